namespace Plumbline.Sheet.Spreadsheets;

/// <summary>Chooses the width of a column from its entries. All sizes are in CSS pixels.</summary>
internal static class ColumnWidths
{
    /// <summary>About the width of a digit in the cells' font.</summary>
    private const double PerCharacter = 7.5;

    private const double Padding = 24;

    /// <summary>Room to type an ordinary number into an empty column.</summary>
    private const double Narrowest = 72;

    /// <summary>A long remark is cut off, so that the other columns stay in view.</summary>
    private const double Widest = 220;

    /// <summary>The first rows are enough to tell, and a long table is not read again for each column.</summary>
    private const int RowsMeasured = 200;

    public static double Fit(string[][] entries, int column)
    {
        // A row of one cell is a title or a remark, and is not measured.
        int longest = entries
            .Take(RowsMeasured)
            .Where(row => row.Length > 1 && column < row.Length)
            .Select(row => row[column].Length)
            .DefaultIfEmpty()
            .Max();
        return Math.Clamp(Padding + PerCharacter * longest, Narrowest, Widest);
    }
}
