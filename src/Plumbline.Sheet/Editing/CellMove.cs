using Plumbline.Sheet.Spreadsheets;

namespace Plumbline.Sheet.Editing;

/// <summary>A cut and its paste.</summary>
/// <param name="Book">The book in which it happens.</param>
/// <param name="Source">The sheet that the cells leave.</param>
/// <param name="Block">Where they were in it.</param>
/// <param name="Target">The sheet that they go to, which may be the same.</param>
/// <param name="Shift">How their addresses change.</param>
internal sealed record CellMove(CellBook Book, CellSheet Source, CellBlock Block, CellSheet Target, CellShift Shift)
{
    /// <summary>Whether all of these cells move. A reference to cells of which only some do stays as it is.</summary>
    public bool Takes(CellSheet sheet, CellBlock cells) => sheet == Source && Block.Contains(cells);
}
