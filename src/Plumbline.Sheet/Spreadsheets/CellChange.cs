namespace Plumbline.Sheet.Spreadsheets;

/// <summary>Something to be entered into one cell.</summary>
/// <param name="Sheet">The cell's sheet.</param>
/// <param name="Address">The cell.</param>
/// <param name="Entry">
/// As it would be typed: a number, a formula after '=', text after an apostrophe, or nothing to clear the cell.
/// </param>
internal readonly record struct CellChange(CellSheet Sheet, CellAddress Address, string Entry)
{
    /// <summary>
    /// Rows of entries, from a corner on. Short rows are filled up, and so clear what lies beside them.
    /// </summary>
    public static List<CellChange> Block(CellSheet sheet, CellAddress corner, string[][] entries)
    {
        int width = WidthOf(entries);
        List<CellChange> changes = [];
        for (int row = 0; row < entries.Length; row++)
        {
            for (int column = 0; column < width; column++)
                changes.Add(new(sheet, corner.Offset(row, column), entries[row].ElementAtOrDefault(column) ?? ""));
        }
        return changes;
    }

    /// <summary>The length of the longest row.</summary>
    public static int WidthOf(string[][] entries) => entries.Select(row => row.Length).DefaultIfEmpty().Max();
}
