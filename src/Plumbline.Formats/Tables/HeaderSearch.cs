namespace Plumbline.Formats.Tables;

/// <summary>
/// Finds the header among the rows above the data. It is the nearest row that names two roles, or else the nearest
/// comment that does, or else the row just above the data if its words line up with the columns.
/// </summary>
/// <param name="cells">The table.</param>
/// <param name="shape">What its data looks like.</param>
/// <param name="width">The number of cells in a row of data.</param>
internal sealed class HeaderSearch(Cells cells, TableShape shape, int width)
{
    /// <summary>One known word may be there by chance, as in the title "Survey of point 12".</summary>
    private const int LeastKnownNames = 2;

    /// <summary>A line of more words than this is prose, and is not worth joining into names.</summary>
    private const int MostWordsToJoin = 99;

    /// <summary>Between spaces, cells are only words, which need not line up with the columns.</summary>
    private bool IsSplitAtSpaces => cells.Separator == ' ';

    /// <summary>Whether a row is a line of dashes or equals signs, as under a header.</summary>
    public static bool IsRule(Cells cells, int row) =>
        cells[row, 0] is [(byte)'-' or (byte)'=', (byte)'-' or (byte)'=', ..]
        && cells.Texts(row).All(cell => !cell.AsSpan().ContainsAnyExcept("-=+ "));

    /// <summary>Null if the table has no header.</summary>
    public TableHeader? Find()
    {
        // One row of text alone may be a header without any data.
        bool isLoneText = shape.NumberColumns.Length == 0 && shape.Sample.Length == 1;
        int firstFull = shape.FirstFullRow;
        int below = isLoneText ? firstFull + 1 : firstFull;
        int[] upwards = Rows.Map(Math.Min(below, TableLayout.SampleRows), i => below - 1 - i);
        if ((RowWithRoles(upwards) ?? CommentWithRoles(upwards) ?? RowThatLinesUp(upwards)) is not { } row)
            return null;

        string[] names = NamesIn(row);
        if (row > 0 && !IsSplitAtSpaces && !cells.IsComment(row - 1) && cells.Line(row - 1) == cells.Line(row) - 1)
            names = UpperHeader.Complete(names, cells.Texts(row - 1));

        int next = row + 1;
        if (next < firstFull && HoldsUnits(next, names.Length))
            return new(row, next + 1, Rows.Map(names.Length, column => WithUnit(names[column], next, column)));
        return new(row, next, Array.ConvertAll(names, Heading.Parse));
    }

    private static string UnitIn(string cell) => cell.Trim('[', ']', '(', ')', '-');

    private static int? First(int[] rows, Predicate<int> test)
    {
        int index = Array.FindIndex(rows, test);
        return index < 0 ? null : rows[index];
    }

    private int? RowWithRoles(int[] upwards) => First(upwards, row => !cells.IsComment(row) && NamesRoles(row));

    /// <summary>A comment between spaces may be any sentence, so most of the columns must be known in it.</summary>
    private int? CommentWithRoles(int[] upwards)
    {
        if (First(upwards, row => cells.IsComment(row) && NamesRoles(row)) is not { } comment)
            return null;
        return !IsSplitAtSpaces || 2 * CountKnownNames(comment) > width ? comment : null;
    }

    private int? RowThatLinesUp(int[] upwards)
    {
        int firstData = shape.FirstDataRow;
        if (First(upwards, row => row < firstData && !cells.IsComment(row) && !IsRule(cells, row)) is not { } above)
            return null;

        string[] names = NamesIn(above);
        if (!SpansNumbers(names) || (IsSplitAtSpaces && names.Length != width))
            return null;

        // One column of numbers, such as an index, may go without a name, unless it is the only one.
        int unnamed = shape.NumberColumns.Count(column => names[column].Length == 0);
        return unnamed <= 1 && unnamed < shape.NumberColumns.Length ? above : null;
    }

    private bool NamesRoles(int row) => CountKnownNames(row) >= Math.Min(LeastKnownNames, width);

    /// <summary>The names of roles in a row; 0 for a row that cannot be the header.</summary>
    private int CountKnownNames(int row)
    {
        string[] names = NamesIn(row);
        bool mustSpanNumbers = IsSplitAtSpaces || cells.IsComment(row);
        if ((mustSpanNumbers && !SpansNumbers(names)) || shape.CountNumbers(row) > 0)
            return 0;
        return names.Count(name => Heading.Parse(name).Role is not null);
    }

    /// <summary>
    /// Whether the names reach to the last column of numbers, and as words do not outnumber the columns.
    /// </summary>
    private bool SpansNumbers(string[] names) =>
        names.Length > shape.NumberColumns.LastOrDefault() && (!IsSplitAtSpaces || names.Length <= width);

    private string[] NamesIn(int row)
    {
        string[] texts = cells.IsComment(row) ? WithoutLabel(cells.Texts(row)) : cells.Texts(row);
        return IsSplitAtSpaces ? JoinWords(texts) : texts;
    }

    /// <summary>A comment may introduce the names, as in "# Columns: lon lat".</summary>
    private string[] WithoutLabel(string[] texts)
    {
        if (!IsSplitAtSpaces)
            return [texts[0][(texts[0].LastIndexOf(':') + 1)..].Trim(), .. texts[1..]];

        int label = Array.FindIndex(texts, word => word.EndsWith(':') || word == "=");
        return label >= 0 && texts.Length > width ? texts[(label + 1)..] : texts;
    }

    /// <summary>"dh [mm]" is one name. So is "Point ID", as long as there are more names than columns.</summary>
    private string[] JoinWords(string[] words)
    {
        List<string> names = [];
        foreach (string word in words)
        {
            if (names.Count > 0 && word is ['[' or '(', ..])
                names[^1] += $" {word}";
            else
                names.Add(word);
        }

        for (int i = 1; i < names.Count && names.Count > width && names.Count <= MostWordsToJoin; i++)
        {
            string pair = $"{names[i - 1]} {names[i]}";
            if (Heading.Parse(pair).Role is null)
                continue;
            names[i - 1] = pair;
            names.RemoveAt(i);
        }
        return [.. names];
    }

    private bool HoldsUnits(int row, int nameCount) =>
        cells.Texts(row).All(cell => UnitIn(cell).Length == 0 || Unit.Parse(cell) is not null)
        && (!IsSplitAtSpaces || cells.Width(row) == nameCount);

    private Heading WithUnit(string name, int unitRow, int column)
    {
        string unit = UnitIn(cells.Text(unitRow, column));
        bool addsUnit = Unit.Parse(unit) is not null && !name.EndsWith($"[{unit}]", StringComparison.Ordinal);
        return Heading.Parse(addsUnit ? $"{name} [{unit}]" : name);
    }
}
