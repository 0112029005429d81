using Plumbline.Formats;
using Plumbline.Jobs;

namespace Plumbline.Sheet.Running;

/// <summary>Why a job failed.</summary>
/// <param name="Message">The whole message, in the panel's terms.</param>
/// <param name="Blamed">The cell or row that is to blame, if one is.</param>
internal sealed record JobFault(string Message, BlamedCell? Blamed = null)
{
    /// <summary>Describes what a job threw.</summary>
    /// <param name="error">What it threw.</param>
    /// <param name="job">The job.</param>
    /// <param name="sources">Its inputs by name, if it came as far as having any.</param>
    public static JobFault Of(Exception error, Job job, IReadOnlyDictionary<string, InputFile>? sources)
    {
        if (error is OperationCanceledException)
            return new("Cancelled.");

        string message = OptionFields.Reword(Explain(error), job);
        if (error is not PlumblineException { Notice: { File: { } name, Line: { } line } notice })
            return new(message);
        if (sources?.GetValueOrDefault(name) is not { Sheet: { } sheet } cells)
            return new(message);

        // A notice counts from 1: its lines in the whole sheet, and its columns within the range.
        int? column = cells.Range.Left + notice.Column - 1;
        return new(message, new(sheet, line - 1, column, WithoutPlace(message, name)));
    }

    /// <summary>What the user is told of any exception.</summary>
    public static string Explain(Exception error)
    {
        if (error is PlumblineException or UsageException or IOException)
            return error.Message;
        string cause = $"{error.GetType().Name}: {error.Message}";
        return $"This is a fault in Plumbline, not in your data ({cause}). Please report it.";
    }

    /// <summary>
    /// Drops the file, line and column with which a message starts, as the cell is named in their stead.
    /// </summary>
    private static string WithoutPlace(string message, string file)
    {
        const string EndOfPlace = ": ";
        int end = message.IndexOf(EndOfPlace, StringComparison.Ordinal);
        bool startsWithPlace = end >= 0 && message.StartsWith(file, StringComparison.Ordinal);
        return startsWithPlace ? message[(end + EndOfPlace.Length)..] : message;
    }
}
