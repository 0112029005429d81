namespace Plumbline.Formats.Tables;

/// <summary>What the data of a table looks like and where it starts, as its first rows tell.</summary>
internal sealed class TableShape
{
    private readonly Cells cells;

    private TableShape(Cells cells, int[] sample, int[] numberColumns)
    {
        this.cells = cells;
        Sample = sample;
        NumberColumns = numberColumns;
    }

    /// <summary>The first rows that are not comments. There is at least one.</summary>
    public int[] Sample { get; }

    /// <summary>The columns in which a typical row of data holds numbers; none in a table of text.</summary>
    public int[] NumberColumns { get; }

    /// <summary>
    /// The first row that has all those numbers. In a table of text it is the second row, if there is one.
    /// </summary>
    public int FirstFullRow =>
        NumberColumns.Length > 0 ? FirstWithNumbers(NumberColumns.Length) : Sample[Math.Min(1, Sample.Length - 1)];

    /// <summary>The first row that lacks at most one of those numbers, and is taken for data too.</summary>
    public int FirstDataRow =>
        NumberColumns.Length > 0 ? FirstWithNumbers(Math.Max(1, NumberColumns.Length - 1)) : FirstFullRow;

    /// <summary>The shape of the data is that of the rows which together hold most numbers.</summary>
    /// <exception cref="PlumblineException">There are no rows but comments.</exception>
    public static TableShape Of(InputFile file, Cells cells)
    {
        IEnumerable<int> rows = Enumerable.Range(0, cells.RowCount).Where(row => !cells.IsComment(row));
        int[] sample = [.. rows.Take(TableLayout.SampleRows)];
        if (sample.Length == 0)
            throw file.Error($"it is empty: there are no rows of data.");

        // The rows are taken from the last, so that in a tie the data wins against a title.
        IEnumerable<int[]>? commonest = Enumerable
            .Reverse(sample)
            .Select(cells.NumbersIn)
            .Where(columns => columns.Length > 0)
            .GroupBy(columns => string.Join(' ', columns))
            .MaxBy(alike => alike.Sum(columns => (long)columns.Length));
        return new(cells, sample, commonest?.First() ?? []);
    }

    /// <summary>In how many of the <see cref="NumberColumns"/> a row holds a number.</summary>
    public int CountNumbers(int row) => NumberColumns.Count(column => NumberText.IsNumeric(cells[row, column]));

    /// <summary>The commonest width of the rows of data, or the greatest of equally common ones.</summary>
    public int CommonestWidth()
    {
        int first = FirstFullRow;
        IEnumerable<int> widths = Sample.Where(row => row >= first).Select(cells.Width);
        return widths.GroupBy(width => width).OrderByDescending(alike => alike.Key).MaxBy(alike => alike.Count())!.Key;
    }

    private int FirstWithNumbers(int least) => Sample.First(row => CountNumbers(row) >= least);
}
