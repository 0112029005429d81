using System.Text;
using System.Text.RegularExpressions;

namespace Plumbline.Formats.Tables;

/// <summary>
/// Reads a table whose columns are told by their place on the line, as they must be where names hold spaces or cells
/// are blank. A column is a stretch of characters that no blank runs through in all rows of data.
/// </summary>
internal static partial class FixedWidths
{
    /// <summary>A row of data has at least so many numbers, where a title seldom does.</summary>
    private const int FewestNumbers = 2;

    /// <summary>Whether splitting at spaces has put the numbers of some rows into other columns than those of the rest.</summary>
    public static bool AreNeeded(InputFile file, Cells split)
    {
        if (split.Separator != ' ' || !Enumerable.Range(0, split.RowCount).Any(row => !split.IsComment(row)))
            return false;

        TableShape shape = TableShape.Of(file, split);
        int[] usual = shape.NumberColumns;
        if (usual.Length < FewestNumbers)
            return false;

        int width = shape.CommonestWidth();
        bool IsShifted(int row) =>
            split.Width(row) != width
            && !split.IsComment(row)
            && split.NumbersIn(row).Length >= Math.Max(FewestNumbers, usual.Length - 1)
            && shape.CountNumbers(row) < usual.Length;
        return Enumerable.Range(0, split.RowCount).Any(IsShifted);
    }

    /// <summary>Null if the numbers do not stand in columns.</summary>
    /// <param name="text">The text in UTF-8.</param>
    /// <param name="split">The same as it is split at spaces.</param>
    public static Cells? Split(byte[] text, Cells split)
    {
        if (text.AsSpan().Contains((byte)'\t'))
            return null;

        string[] lines = Encoding.UTF8.GetString(text).ReplaceLineEndings("\n").Split('\n');
        int[] data = DataRows(split);
        if (data.Length < 2 || split.Line(split.RowCount - 1) > lines.Length)
            return null;

        string[] dataLines = Array.ConvertAll(data, row => lines[split.Line(row) - 1]);
        List<Field> fields = FieldsOf(dataLines);
        if (fields.Count(field => field.IsNumeric) < FewestNumbers || fields.Any(field => field.JoinsNumbers))
            return null;

        IEnumerable<string> above = Enumerable.Range(0, data[0]).Select(row => lines[split.Line(row) - 1]);
        fields = JoinWords(fields, above.LastOrDefault(NamesRoles));
        return CellsOf(lines, split, fields, data);
    }

    /// <summary>The rows that have nearly as many numbers as most do.</summary>
    private static int[] DataRows(Cells split)
    {
        int[] counts = Rows.Map(split.RowCount, row => split.IsComment(row) ? 0 : split.NumbersIn(row).Length);
        int usual = counts.Where(count => count >= FewestNumbers).CountBy(count => count).MaxBy(pair => pair.Value).Key;
        return Rows.Where(counts.Length, row => counts[row] >= Math.Max(FewestNumbers, usual - 1));
    }

    private static List<Field> FieldsOf(string[] lines)
    {
        var filled = new char[lines.Max(line => line.Length)];
        Array.Fill(filled, ' ');
        foreach (string line in lines)
        {
            for (int at = 0; at < line.Length; at++)
                filled[at] = line[at] == ' ' ? filled[at] : '#';
        }
        return
        [
            .. Word().Matches(new string(filled)).Select(run => Field.Of(run.Index, run.Index + run.Length, lines)),
        ];
    }

    private static bool NamesRoles(string line) =>
        Word().Matches(line).Count(word => Heading.Parse(word.Value).Role is not null) >= FewestNumbers;

    /// <summary>The second words of names may line up by chance. Such a field has no header of its own.</summary>
    private static List<Field> JoinWords(List<Field> fields, string? header)
    {
        HashSet<int> headed = [.. Word().Matches(header ?? "").Select(word => NearestField(word, fields))];
        List<Field> joined = [];
        foreach ((int index, Field field) in fields.Index())
        {
            bool standsAlone = field.IsNumeric || (field.IsFull && (header is null || headed.Contains(index)));
            if (standsAlone || joined is [] or [.., { IsNumeric: true }])
                joined.Add(field);
            else
                joined[^1] = joined[^1] with { End = field.End };
        }
        return joined;
    }

    private static int NearestField(Match word, List<Field> fields) =>
        Enumerable
            .Range(0, fields.Count)
            .MaxBy(i => Math.Min(word.Index + word.Length, fields[i].End) - Math.Max(word.Index, fields[i].Start));

    /// <summary>Text below the last row of data is a footnote.</summary>
    private static Cells CellsOf(string[] lines, Cells split, List<Field> fields, int[] data)
    {
        var cells = new Cells([]);
        for (int row = 0; row < split.RowCount; row++)
        {
            string line = lines[split.Line(row) - 1];
            bool isComment = split.IsComment(row) || (row > data[^1] && split.NumbersIn(row).Length == 0);
            ILookup<int, string> words = Word()
                .Matches(line)
                .Skip(split.IsComment(row) && line.TrimStart() is [_, ' ', ..] ? 1 : 0)
                .ToLookup(word => NearestField(word, fields), word => word.Value);
            if (HeaderSearch.IsRule(split, row))
                continue;
            for (int field = 0; field < fields.Count; field++)
                cells.Append(Cells.OfText(string.Join(' ', words[field])));
            cells.EndRow(split.Line(row), isComment);
        }
        return cells;
    }

    [GeneratedRegex("[^ ]+")]
    private static partial Regex Word();

    /// <param name="Start">Its first character.</param>
    /// <param name="End">The one after its last.</param>
    /// <param name="IsNumeric">Whether most of its cells that are filled are numbers.</param>
    /// <param name="IsFull">Whether all its cells are filled.</param>
    /// <param name="JoinsNumbers">Whether a cell is several numbers, so that the table has no fixed widths after all.</param>
    private sealed record Field(int Start, int End, bool IsNumeric, bool IsFull, bool JoinsNumbers)
    {
        public static Field Of(int start, int end, string[] lines)
        {
            string[] cells = Array.ConvertAll(lines, line => line.PadRight(end)[start..end].Trim());
            int filled = cells.Count(cell => cell.Length > 0);
            bool isNumeric = 2 * cells.Count(cell => NumberText.Plain(cell.Replace(',', '.')) is not null) > filled;
            bool Joins(string cell) =>
                cell.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [_, _, ..] words
                && (isNumeric || words.Count(NumberText.IsNumeric) > 1);
            return new(start, end, isNumeric, filled == cells.Length, cells.Any(Joins));
        }
    }
}
