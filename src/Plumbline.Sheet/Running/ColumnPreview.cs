using Plumbline.Formats;
using Plumbline.Formats.Tables;
using Plumbline.Jobs.Requests;

namespace Plumbline.Sheet.Running;

/// <summary>Finds the roles that a job will give the columns of a sheet, before it is run.</summary>
internal static class ColumnPreview
{
    /// <summary>Enough rows to tell the roles by, and few enough to be read again after every edit.</summary>
    private const int RowsRead = 300;

    /// <summary>The only options that bear on the roles.</summary>
    private static readonly string[] ReadingOptions = [CommonOptions.Columns.Name, CommonOptions.DecimalMark.Name];

    /// <summary>The columns of a source; null if it is no cells, or the job finds no table in it.</summary>
    public static ColumnMap? Of(Session session, string source)
    {
        if (session.SheetOf(source) is not { } sheet)
            return null;

        SheetRange range = InputFile.PartOf(source).Range;
        SheetRange firstRows = range with { Bottom = Math.Min(range.Bottom, range.Top + RowsRead) };
        Dictionary<string, string[]> arguments = session
            .Setup.Arguments()
            .Where(argument => ReadingOptions.Contains(argument.Key))
            .ToDictionary();
        JobCall call = JobCall.Of(session.Setup.Job, SheetSnapshot.Take(source, sheet, firstRows), arguments);
        try
        {
            // A job that is cancelled from the start reads its input, and stops where it would begin to compute.
            call.Run(progress: null, new CancellationToken(canceled: true)).Dispose();
        }
        catch (Exception e) when (e is PlumblineException or UsageException or OperationCanceledException)
        {
            // What is wrong with the data is for a real run to tell.
        }
        return call.MainColumns;
    }
}
