using Plumbline.Formats.Tables;
using Plumbline.Sheet.Spreadsheets;

namespace Plumbline.Sheet.Components;

/// <summary>
/// How the other panels of one page reach its cells. Where the page shows none, or the sheet is gone, nothing happens.
/// </summary>
internal sealed class PageCells(Session session)
{
    private CellGrid? grid;

    public void Attach(CellGrid shown) => grid = shown;

    /// <summary>The grid of the next worksheet may have been attached already.</summary>
    public void Detach(CellGrid gone)
    {
        if (grid == gone)
            grid = null;
    }

    /// <summary>Ends the typing in a cell, and keeps what was typed.</summary>
    public async Task AcceptTyping()
    {
        if (grid is not null)
            await grid.AcceptTyping();
    }

    /// <summary>Shows a sheet, and enters rows from a corner on, in one step that can be undone.</summary>
    public async Task Enter(CellSheet sheet, CellAddress corner, string[][] entries)
    {
        if (grid is not null)
            await grid.Enter(sheet, corner, entries);
    }

    /// <summary>Selects one cell, or without a column a whole row.</summary>
    public async Task Select(string sheetName, int row, int? column)
    {
        if (grid is not null && session.Book.Find(sheetName) is { } sheet)
            await grid.Select(sheet, row, column);
    }

    /// <summary>Selects the row of a sheet from which a row of a result's table comes.</summary>
    public async Task SelectSourceOf(OutputTable table, int row)
    {
        if (table.Source?.Invoke(row) is ({ Sheet: { } sheetName }, int line))
            await Select(sheetName, line - 1, column: null);
    }
}
