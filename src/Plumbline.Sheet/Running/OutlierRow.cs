using Plumbline.Formats.Tables;
using Plumbline.Jobs.Results;
using Plumbline.Sheet.Spreadsheets;

namespace Plumbline.Sheet.Running;

/// <summary>A row of a sheet that a job has flagged as an outlier, and that the user can therefore exclude.</summary>
/// <param name="Name">The point's id, or the two ends of a levelled line.</param>
/// <param name="Sheet">The name of the sheet.</param>
/// <param name="FirstCell">The row's first cell within the job's range, where a '#' leaves the row out.</param>
internal sealed record OutlierRow(string Name, string Sheet, CellAddress FirstCell)
{
    /// <summary>Those of a result, in the order of its tables. The lines of attached files cannot be edited.</summary>
    public static IEnumerable<OutlierRow> In(Result result) => result.Tables.SelectMany(InTable);

    private static IEnumerable<OutlierRow> InTable(OutputTable table)
    {
        if (table.Source is null || table["outlier"] is not { } isOutlier)
            yield break;

        for (int row = 0; row < table.RowCount; row++)
        {
            if (isOutlier[row] is true && table.Source(row) is ({ Cells: not null } file, int line))
                yield return new(NameOf(table, row), file.Sheet!, new(line - 1, file.Range.Left));
        }
    }

    private static string NameOf(OutputTable table, int row)
    {
        string name = table["id"]?[row] as string ?? $"{table["from"]![row]} to {table["to"]![row]}";
        return Wording.Shorten(name);
    }
}
