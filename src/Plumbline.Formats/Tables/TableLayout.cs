namespace Plumbline.Formats.Tables;

/// <summary>Tells the title rows, the header and the data of a table apart.</summary>
internal sealed class TableLayout
{
    private const int SampleRows = 300;

    private static readonly HashSet<string> SummaryLabels = new(
        [
            "total",
            "totals",
            "grand total",
            "sum",
            "summe",
            "gesamt",
            "mean",
            "average",
            "mittel",
            "median",
            "min",
            "max",
            "minimum",
            "maximum",
            "count",
            "rms",
            "stdev",
            "std dev",
        ],
        StringComparer.OrdinalIgnoreCase
    );

    private readonly Cells cells;

    public TableLayout(InputFile file, Cells cells)
    {
        this.cells = cells;
        int[] sample = [.. Enumerable.Range(0, cells.RowCount).Where(row => !cells.IsComment(row)).Take(SampleRows)];
        if (sample.Length == 0)
            throw file.Error($"it is empty: there are no rows of data.");

        // The shape of the data is that of most rows with numbers, the later ones winning a tie against titles.
        (int Row, int[] Numbers)[] filled =
        [
            .. sample.Select(row => (Row: row, Numbers: NumbersIn(row))).Where(row => row.Numbers.Length > 0).Reverse(),
        ];
        int[] shape = filled
            .GroupBy(row => string.Join(' ', row.Numbers))
            .MaxBy(group => group.Count() * (long)group.First().Numbers.Length)
            ?.First()
            .Numbers
            ?? [];
        int Matches(int row) => NumbersIn(row).Intersect(shape).Count();
        int firstFull =
            shape.Length > 0
                ? sample.First(row => Matches(row) == shape.Length)
                : sample[Math.Min(1, sample.Length - 1)];
        int first = shape.Length > 0 ? sample.First(row => Matches(row) >= Math.Max(1, shape.Length - 1)) : firstFull;
        Width = sample
            .Where(row => row >= firstFull)
            .GroupBy(cells.Width)
            .MaxBy(group => (group.Count(), group.Key))!
            .Key;

        int header = FindHeader(first, shape.Length == 0 && sample.Length == 1 ? firstFull + 1 : firstFull, shape);
        if (header >= 0)
        {
            string[] names = HeaderCells(header);
            first = header + 1;
            if (
                first < firstFull
                && cells.Texts(first).All(cell => UnitIn(cell).Length == 0 || Unit.Parse(cell) is not null)
                && (cells.Separator != ' ' || cells.Width(first) == names.Length)
            )
            {
                names =
                [
                    .. names.Select(
                        (name, column) =>
                            UnitIn(cells.Text(header + 1, column)) is [_, ..] unit
                            && !name.EndsWith($"[{unit}]", StringComparison.Ordinal)
                                ? $"{name} [{unit}]"
                                : name
                    ),
                ];
                first++;
            }
            Width = names.Length;
            Headings = [.. names.Select(Heading.Parse)];
        }
        else if (shape.Length == 0)
        {
            first = sample[0];
        }

        foreach (int row in sample.TakeWhile(row => row < (header >= 0 ? header : first)))
        {
            TitleLines.Add(cells.Line(row));
            if (Matches(row) > 0 && cells.Width(row) == Width)
                Warnings.Add(
                    $"line {cells.Line(row)} was taken as a title, though it holds numbers. If it is data, mend it."
                );
        }
        CollectRows(first, header, shape);
        DropSummaries();
        if (Rows.Count == 0)
            throw file.Error($"it has a header but no rows of data.");

        int[] data = [.. Rows.Take(SampleRows)];
        NumericColumns =
        [
            .. Enumerable
                .Range(0, Width)
                .Where(column =>
                    2 * data.Count(row => NumberText.IsNumeric(cells[row, column]))
                    > data.Count(row => NumberText.Parse(cells[row, column], out _) != Spelling.Missing)
                ),
        ];
    }

    public Heading[]? Headings { get; }

    public int Width { get; }

    public int[] NumericColumns { get; }

    /// <summary>The rows of the cells that are data.</summary>
    public List<int> Rows { get; } = [];

    public List<int> TitleLines { get; } = [];

    public List<Notice> Warnings { get; } = [];

    private static string UnitIn(string cell) => cell.Trim('[', ']', '(', ')', '-');

    // A spreadsheet's closing rows of totals would pass for points far from all the others.
    private void DropSummaries()
    {
        while (
            Rows.Count > 1
            && cells.Texts(Rows[^1]).FirstOrDefault(cell => cell.Length > 0)?.TrimEnd(':', '.') is { } label
            && SummaryLabels.Contains(label)
        )
        {
            Warnings.Add(
                $"line {cells.Line(Rows[^1])} ({label}) was skipped as a summary of the rows above. If it is data, give it another id."
            );
            Rows.RemoveAt(Rows.Count - 1);
        }
    }

    private int[] NumbersIn(int row) =>
        [.. Enumerable.Range(0, cells.Width(row)).Where(column => NumberText.IsNumeric(cells[row, column]))];

    private int FindHeader(int first, int firstFull, int[] shape)
    {
        // Words split by spaces line up with the columns only if there are as many.
        bool Fits(string[] names) =>
            names.Length > shape.LastOrDefault() && (cells.Separator != ' ' || names.Length <= Width);
        int Known(int row) =>
            HeaderCells(row) is var names
            && (Fits(names) || (cells.Separator != ' ' && !cells.IsComment(row)))
            && !shape.Any(column => NumberText.IsNumeric(cells[row, column]))
                ? names.Count(name => Heading.Parse(name).Role is not null)
                : 0;
        int[] above = [.. Enumerable.Range(0, firstFull).Reverse().Take(SampleRows)];
        foreach (bool comment in (bool[])[false, true])
        {
            int[] rows = [.. above.Where(row => cells.IsComment(row) == comment && Known(row) >= Math.Min(2, Width))];
            if (rows.Length > 0 && (!comment || cells.Separator != ' ' || 2 * Known(rows[0]) > Width))
                return rows[0];
        }
        int last = above.FirstOrDefault(row => row < first && !cells.IsComment(row) && !IsRule(row), -1);
        return
            last >= 0
            && HeaderCells(last) is var words
            && Fits(words)
            && (cells.Separator != ' ' || words.Length == Width)
            && shape.Count(column => words[column].Length == 0) <= Math.Min(1, shape.Length - 1)
            ? last
            : -1;
    }

    // Between spaces, "dh [mm]" and "Point ID" are one name each.
    private string[] HeaderCells(int row)
    {
        if (cells.Separator != ' ')
            return cells.Texts(row);
        var names = new List<string>();
        foreach (string word in cells.Texts(row))
        {
            if (names.Count > 0 && word is ['[' or '(', ..])
                names[^1] += " " + word;
            else
                names.Add(word);
        }
        for (int i = 1; i < names.Count && names.Count > Width && names.Count < 100; i++)
        {
            if (Heading.Parse($"{names[i - 1]} {names[i]}").Role is null)
                continue;
            names[i - 1] += " " + names[i];
            names.RemoveAt(i);
        }
        return [.. names];
    }

    private bool IsRule(int row) =>
        cells[row, 0] is [(byte)'-' or (byte)'=', (byte)'-' or (byte)'=', ..]
        && cells.Texts(row).All(cell => !cell.AsSpan().ContainsAnyExcept("-=+ "));

    private void CollectRows(int first, int header, int[] shape)
    {
        var commentedOut = new List<int>();
        Rows.Capacity = cells.RowCount;
        for (int row = header >= 0 ? first : 0; row < cells.RowCount; row++)
        {
            if (cells.IsComment(row))
            {
                if (shape.Length > 1 && NumbersIn(row).SequenceEqual(shape))
                    commentedOut.Add(cells.Line(row));
            }
            else if (
                row >= first
                && !IsRule(row)
                && !(
                    header >= 0
                    && cells[row, 0].SequenceEqual(cells[header, 0])
                    && cells.Texts(row).SequenceEqual(cells.Texts(header))
                )
            )
            {
                Rows.Add(row);
            }
        }
        if (commentedOut.Count > 0)
            Warnings.Add(
                $"data that starts with a comment mark was skipped: {Wording.Lines(commentedOut)}. If the mark belongs to an id, put the id in quotes."
            );
    }
}
