using ExcelDataReader;

namespace Plumbline.Formats.Tables;

/// <summary>Gives every row of a cell that is merged downwards its value, which a workbook holds only in the first.</summary>
/// <param name="ranges">The merged blocks of a sheet.</param>
internal sealed class MergedCells(CellRange[]? ranges)
{
    private readonly ILookup<int, CellRange> byFirstRow = (ranges ?? [])
        .Where(block => block.ToRow > block.FromRow)
        .ToLookup(block => block.FromRow);

    /// <summary>The blocks that reach the present row.</summary>
    private readonly List<(int Column, int LastRow, string Text)> open = [];

    /// <summary>A row with those values. It must be given every row in turn. A blank row stays blank.</summary>
    /// <param name="row">Its number, from 0.</param>
    /// <param name="texts">Its own cells, from the left of the range.</param>
    /// <param name="range">The block of the sheet that is read.</param>
    public string[] Fill(int row, string[] texts, SheetRange range)
    {
        open.RemoveAll(block => block.LastRow < row);
        foreach (CellRange block in byFirstRow[row])
        {
            int column = block.FromColumn - range.Left;
            if (column >= 0 && column < texts.Length)
                open.Add((column, block.ToRow, texts[column]));
        }
        if (open.Count == 0 || texts.Length == 0)
            return texts;

        int width = Math.Max(texts.Length, open.Max(block => block.Column) + 1);
        string[] filled = Rows.Map(width, column => texts.ElementAtOrDefault(column) ?? "");
        foreach ((int column, _, string text) in open)
            filled[column] = text;
        return filled;
    }
}
