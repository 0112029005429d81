namespace Plumbline.Formats.Tables;

/// <summary>Which rows of a table are its title, its header and its data.</summary>
/// <param name="Headings">One for each column; null without a header.</param>
/// <param name="Width">The number of columns.</param>
/// <param name="NumericColumns">The columns that mostly hold numbers or angles.</param>
/// <param name="Rows">The rows of the cells that are data.</param>
/// <param name="TitleLines">The lines above the header or the data, other than comments.</param>
/// <param name="Warnings">The lines that were left out and may be data. The messages do not yet name the file.</param>
internal sealed record TableLayout(
    Heading[]? Headings,
    int Width,
    int[] NumericColumns,
    List<int> Rows,
    int[] TitleLines,
    List<Notice> Warnings
)
{
    /// <summary>A table is judged by so many rows: more than any title has, and few enough to cost no time.</summary>
    public const int SampleRows = 300;

    /// <summary>What a closing row of a spreadsheet may start with, in English and German.</summary>
    private static readonly HashSet<string> SummaryLabels = new(
        [
            .. "total, totals, grand total, sum, summe, gesamt, count".Split(", "),
            .. "mean, average, mittel, median, min, max, minimum, maximum, rms, stdev, std dev".Split(", "),
        ],
        StringComparer.OrdinalIgnoreCase
    );

    /// <exception cref="PlumblineException">There are no rows of data.</exception>
    public static TableLayout Of(InputFile file, Cells cells)
    {
        TableShape shape = TableShape.Of(file, cells);
        int dataWidth = shape.CommonestWidth();
        TableHeader? header = new HeaderSearch(cells, shape, dataWidth).Find();
        int width = header?.Headings.Length ?? dataWidth;
        int first = header?.NextRow ?? FirstRowWithoutHeader(shape);

        int[] titles = [.. shape.Sample.TakeWhile(row => row < (header?.Row ?? first))];
        IEnumerable<int> doubtful = titles.Where(row => shape.CountNumbers(row) > 0 && cells.Width(row) == width);
        List<Notice> warnings = [.. doubtful.Select(row => TitleHoldsNumbers(cells.Line(row)))];
        WarnOfDataInComments(cells, shape, from: header?.NextRow ?? 0, warnings);

        List<int> rows = DataRows(cells, first, header);
        DropSummaries(cells, rows, warnings);
        if (rows.Count == 0)
            throw file.Error($"it has a header but no rows of data.");

        int[] titleLines = Array.ConvertAll(titles, cells.Line);
        return new(header?.Headings, width, MostlyNumeric(cells, rows, width), rows, titleLines, warnings);
    }

    /// <summary>The layout of cells whose first row is the header, and whose other rows are all data.</summary>
    public static TableLayout Headed(InputFile file, Cells cells)
    {
        List<int> rows = [.. Enumerable.Range(1, cells.RowCount - 1)];
        if (rows.Count == 0)
            throw file.Error($"it holds no points.");

        Heading[] headings = Array.ConvertAll(cells.Texts(0), Heading.Parse);
        return new(
            headings,
            headings.Length,
            MostlyNumeric(cells, rows, headings.Length),
            rows,
            TitleLines: [],
            Warnings: []
        );
    }

    /// <summary>In a table of text, nothing tells a title from the data.</summary>
    private static int FirstRowWithoutHeader(TableShape shape) =>
        shape.NumberColumns.Length > 0 ? shape.FirstDataRow : shape.Sample[0];

    private static List<int> DataRows(Cells cells, int first, TableHeader? header)
    {
        var rows = new List<int>(cells.RowCount);
        for (int row = first; row < cells.RowCount; row++)
        {
            if (cells.IsComment(row) || HeaderSearch.IsRule(cells, row))
                continue;

            // Files that have been joined repeat their header.
            if (header is null || !AreAlike(cells, row, header.Row))
                rows.Add(row);
        }
        return rows;
    }

    /// <summary>The first cells are compared first, which settles nearly every row without making a string.</summary>
    private static bool AreAlike(Cells cells, int row, int other) =>
        cells[row, 0].SequenceEqual(cells[other, 0]) && cells.Texts(row).SequenceEqual(cells.Texts(other));

    private static Notice TitleHoldsNumbers(int line) =>
        new("title-holds-numbers", $"line {line} was taken as a title, though it holds numbers.")
        {
            Remedy = "If it is data, mend it.",
            Line = line,
        };

    private static void WarnOfDataInComments(Cells cells, TableShape shape, int from, List<Notice> warnings)
    {
        // Any remark may hold one number.
        if (shape.NumberColumns.Length < 2)
            return;

        List<int> lines = [];
        for (int row = from; row < cells.RowCount; row++)
        {
            if (cells.IsComment(row) && cells.NumbersIn(row).SequenceEqual(shape.NumberColumns))
                lines.Add(cells.Line(row));
        }
        if (lines.Count == 0)
            return;

        string message = $"data that starts with a comment mark was skipped: {Wording.Lines(lines)}.";
        const string Remedy = "If the mark belongs to an id, put the id in quotes.";
        warnings.Add(new("data-in-comment", message) { Remedy = Remedy, Line = lines[0] });
    }

    /// <summary>A spreadsheet's closing rows of totals would pass for points far from all the others.</summary>
    private static void DropSummaries(Cells cells, List<int> rows, List<Notice> warnings)
    {
        while (rows.Count > 1 && SummaryLabelOf(cells, rows[^1]) is { } label)
        {
            int line = cells.Line(rows[^1]);
            string message = $"line {line} ({label}) was skipped as a summary of the rows above.";
            const string Remedy = "If it is data, give it another id.";
            warnings.Add(
                new("summary-row-skipped", message)
                {
                    Remedy = Remedy,
                    Line = line,
                    Ids = [label],
                }
            );
            rows.RemoveAt(rows.Count - 1);
        }
    }

    private static string? SummaryLabelOf(Cells cells, int row)
    {
        string? label = cells.Texts(row).FirstOrDefault(cell => cell.Length > 0)?.TrimEnd(':', '.');
        return label is not null && SummaryLabels.Contains(label) ? label : null;
    }

    /// <summary>The columns in which more than half of the values that are present are numbers or angles.</summary>
    private static int[] MostlyNumeric(Cells cells, List<int> rows, int width)
    {
        int[] sample = [.. rows.Take(SampleRows)];
        bool IsMostlyNumeric(int column)
        {
            int numeric = sample.Count(row => NumberText.IsNumeric(cells[row, column]));
            int present = sample.Count(row => NumberText.Parse(cells[row, column], out _) != Spelling.Missing);
            return 2 * numeric > present;
        }

        return [.. Enumerable.Range(0, width).Where(IsMostlyNumeric)];
    }
}
