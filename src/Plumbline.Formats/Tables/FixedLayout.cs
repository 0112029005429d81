using System.Text.RegularExpressions;

namespace Plumbline.Formats.Tables;

/// <summary>The columns of a table of fixed widths. Each is a stretch that no blank runs through in all rows of data.</summary>
internal sealed partial class FixedLayout
{
    private readonly List<FixedField> fields;

    private FixedLayout(List<FixedField> fields) => this.fields = fields;

    /// <summary>Null if the numbers do not stand in columns, or not under their headers.</summary>
    /// <param name="lines">The rows of data.</param>
    /// <param name="header">The line that names them, if one does.</param>
    public static FixedLayout? Of(string[] lines, string? header)
    {
        List<FixedField> stretches = StretchesOf(lines);
        if (stretches.Count < 2 || stretches.Exists(field => field.JoinsNumbersIn(lines)))
            return null;
        if (header is null)
            return new(
                Joined(stretches, (i, previous) => !previous.IsNumericIn(lines) && !stretches[i].IsNumericIn(lines))
            );

        // A name or an angle may have a space at one place in all rows. Its parts then share one header.
        Match[] words = Word().Matches(header).ToArray();
        HashSet<int> headed = [.. words.Select(word => Nearest(word, stretches))];
        bool IsHeaded(FixedField field) =>
            headed.Any(i => stretches[i].Start >= field.Start && stretches[i].End <= field.End);
        var layout = new FixedLayout(Joined(stretches, (i, previous) => !headed.Contains(i) || !IsHeaded(previous)));
        layout.AddEmptyColumns(words);
        return layout.Split(header).Any(NamesSeveral) ? null : layout;
    }

    /// <summary>The cells of any line. A word belongs to the column that it overlaps most.</summary>
    public string[] Split(string line)
    {
        ILookup<int, string> words = Word().Matches(line).ToLookup(word => Nearest(word, fields), word => word.Value);
        return Rows.Map(fields.Count, field => string.Join(' ', words[field]));
    }

    private static List<FixedField> StretchesOf(string[] lines)
    {
        var filled = new char[lines.Max(line => line.Length)];
        Array.Fill(filled, ' ');
        foreach (string line in lines)
        {
            for (int at = 0; at < line.Length; at++)
                filled[at] = line[at] == ' ' ? filled[at] : '#';
        }
        return [.. Word().Matches(new string(filled)).Select(run => new FixedField(run.Index, run.Index + run.Length))];
    }

    /// <summary>Joins each stretch that passes a test to the column before it, if only one blank lies between them.</summary>
    private static List<FixedField> Joined(List<FixedField> stretches, Func<int, FixedField, bool> continues)
    {
        List<FixedField> joined = [stretches[0]];
        for (int i = 1; i < stretches.Count; i++)
        {
            if (stretches[i].Start == joined[^1].End + 1 && continues(i, joined[^1]))
                joined[^1] = joined[^1] with { End = stretches[i].End };
            else
                joined.Add(stretches[i]);
        }
        return joined;
    }

    private static int Nearest(Match word, List<FixedField> fields) =>
        Enumerable.Range(0, fields.Count).MaxBy(i => fields[i].Overlap(word));

    private static bool NamesSeveral(string cell) =>
        Heading.Parse(cell).Role is null
        && cell.Split(' ').Count(word => Heading.Parse(word) is { Role: not null, Name.Length: > 0 }) > 1;

    [GeneratedRegex("[^ ]+")]
    private static partial Regex Word();

    /// <summary>A header with nothing below it, beside a column that has another, is that of an empty column.</summary>
    private void AddEmptyColumns(Match[] words)
    {
        bool StandsAlone(Match word) =>
            fields[Nearest(word, fields)] is var field
            && field.Overlap(word) < -1
            && words.Any(other => field.Overlap(other) > 0);

        fields.AddRange([
            .. words.Where(StandsAlone).Select(word => new FixedField(word.Index, word.Index + word.Length)),
        ]);
        fields.Sort((one, other) => one.Start.CompareTo(other.Start));
    }
}
