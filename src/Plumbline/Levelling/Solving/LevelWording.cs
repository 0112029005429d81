namespace Plumbline.Levelling.Solving;

/// <summary>Pieces of the messages about levelling.</summary>
internal static class LevelWording
{
    /// <summary>How many lines or parts a message names. The notice's ids, and the results, have them all.</summary>
    public const int MostListed = 5;

    /// <summary>Lists of long items, such as routes, are kept shorter than others.</summary>
    public const int MostLongItems = 3;

    public static string Millimetres(double metres) => $"{Wording.Number(1000 * metres, digits: 2)} mm";

    public static string EpochPrefix(string? epoch) => epoch is null ? "" : $"Epoch {Wording.Shorten(epoch)}: ";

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

    /// <summary>Gives a notice the marks of some lines, and the place of the first.</summary>
    public static Notice About(Notice notice, IReadOnlyList<LevelLine> lines) =>
        notice with
        {
            File = lines[0].File,
            Line = lines[0].LineNumber,
            Ids = MarksOf(lines),
        };

    /// <summary>A line's name, with its place and a remark in brackets, as far as there are any.</summary>
    public static string Describe(LevelLine line, string? remark = null)
    {
        string? number = line.LineNumber is null ? null : $"line {line.LineNumber}";
        string?[] parts = [Path.GetFileName(line.File), number, remark];
        string details = string.Join(", ", parts.OfType<string>());
        return details.Length == 0 ? line.Name : $"{line.Name} ({details})";
    }

    public static IReadOnlyList<string> MarksOf(IEnumerable<LevelLine> lines) => MarkNumbers.Of(lines).Ids;
}
