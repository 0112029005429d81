namespace Plumbline.Jobs.Results;

/// <summary>A table as people read it: rounded, and cut to a length that keeps its notable rows.</summary>
internal sealed class TableView
{
    public TableView(OutputTable table, int most)
    {
        IEnumerable<int> all = Enumerable.Range(0, table.RowCount);
        Rows =
        [
            .. all.Where(row => table.IsNotable?.Invoke(row) == true)
                .Take(table.IsNotable is null ? 0 : most)
                .Union(all)
                .Take(most)
                .Order(),
        ];
        Columns = [.. table.Columns.Where(column => Rows.Any(row => column[row] is not null))];
        Omission =
            Rows.Length < table.RowCount
                ? $"{Rows.Length} of {table.RowCount:N0} rows are shown; CSV, xlsx and JSON outputs hold them all."
                : null;
    }

    public int[] Rows { get; }

    /// <summary>Those that have any value in the rows shown.</summary>
    public Column[] Columns { get; }

    public string? Omission { get; }

    public static string Heading(Column column) =>
        Wording.Shorten(column is NumberColumn { Unit: { } unit } ? $"{column.Name} [{unit}]" : column.Name);

    /// <summary>Negative decimals stand for that many significant digits.</summary>
    public static string Cell(Column column, int row) =>
        column[row] switch
        {
            double value when ((NumberColumn)column).Decimals is var decimals => decimals < 0
                ? Wording.Number(value, -decimals)
                : Wording.Fixed(value, decimals),
            string text => Wording.Shorten(text, 100),
            bool flag => flag ? "yes" : "no",
            _ => "-",
        };
}
