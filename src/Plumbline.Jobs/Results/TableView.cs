using Plumbline.Formats.Tables;

namespace Plumbline.Jobs.Results;

/// <summary>A table as people read it: rounded, and cut to a length that keeps its notable rows.</summary>
/// <param name="Rows">The rows to show, in the table's order.</param>
/// <param name="Columns">The columns that have any value in those rows.</param>
/// <param name="Omission">Says that rows are left out, if any are.</param>
internal sealed record TableView(int[] Rows, Column[] Columns, string? Omission)
{
    private const int LongestCell = 100;

    public static TableView Of(OutputTable table, int mostRows)
    {
        IEnumerable<int> all = Enumerable.Range(0, table.RowCount);
        IEnumerable<int> notable = table.IsNotable is null ? [] : all.Where(table.IsNotable);
        int[] rows = [.. notable.Union(all).Take(mostRows).Order()];
        Column[] columns = [.. table.Columns.Where(column => rows.Any(row => column[row] is not null))];
        if (rows.Length == table.RowCount)
            return new(rows, columns, Omission: null);

        string omission =
            $"{rows.Length} of {table.RowCount:N0} rows are shown; CSV, xlsx and JSON outputs hold them all.";
        return new(rows, columns, omission);
    }

    public static string Heading(Column column) =>
        Wording.Shorten(Figure.Labelled(column.Name, (column as NumberColumn)?.Unit));

    public static string Cell(Column column, int row) =>
        column[row] switch
        {
            double value => Rounded(value, ((NumberColumn)column).Decimals),
            string text => Wording.Shorten(text, LongestCell),
            true => "yes",
            false => "no",
            _ => "-",
        };

    /// <summary>Negative decimals stand for that many significant digits.</summary>
    private static string Rounded(double value, int decimals) =>
        decimals < 0 ? Wording.Number(value, -decimals) : Wording.Fixed(value, decimals);
}
