namespace Plumbline.Levelling.Solving;

/// <summary>Pieces of the messages about levelling.</summary>
internal static class LevelWording
{
    /// <summary>How many lines or parts a message names. The notice's ids, and the results, have them all.</summary>
    public const int MostListed = 5;

    public static string Millimetres(double metres) => $"{Wording.Number(1000 * metres, digits: 2)} mm";

    public static string EpochPrefix(string epoch) => $"Epoch {Wording.Shorten(epoch)}: ";

    /// <summary>A finding whose message starts with its place, as far as that is known.</summary>
    /// <param name="code">Its code.</param>
    /// <param name="file">The name of the file.</param>
    /// <param name="line">The line of that file.</param>
    /// <param name="finding">A sentence that starts in lower case.</param>
    public static Notice At(string code, string? file, int? line, string finding)
    {
        string message = (file, line) switch
        {
            (not null, not null) => $"{file}, line {line}: {finding}",
            (not null, null) => $"{file}: {finding}",
            (null, not null) => $"Line {line}: {finding}",
            _ => char.ToUpperInvariant(finding[0]) + finding[1..],
        };
        return new(code, message) { File = file, Line = line };
    }

    /// <summary>The error for a line that cannot be used.</summary>
    public static PlumblineException BadLine(LevelLine line, FormattableString fault, string? remedy = null)
    {
        Notice notice = At("bad-line", line.File, line.LineNumber, FormattableString.Invariant(fault));
        return new(notice with { Remedy = remedy, Ids = MarksOf([line]) });
    }

    public static IReadOnlyList<string> MarksOf(IEnumerable<LevelLine> lines) => MarkNumbers.Of(lines).Ids;
}
