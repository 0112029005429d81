using ExcelDataReader;

namespace Plumbline.Formats.Tables;

/// <summary>
/// Gives the rows of data beside a label that is merged downwards that label, which a workbook holds only in the first.
/// A merged measurement was made once, and is not repeated.
/// </summary>
/// <param name="ranges">The merged blocks of a sheet.</param>
internal sealed class MergedCells(CellRange[]? ranges)
{
    private readonly ILookup<int, CellRange> byFirstRow = (ranges ?? [])
        .Where(block => block.ToRow > block.FromRow)
        .ToLookup(block => block.FromRow);

    /// <summary>The labels that reach the present row.</summary>
    private readonly List<(int Column, int LastRow, string Text)> open = [];

    /// <summary>The columns whose header makes even their numbers labels.</summary>
    private readonly HashSet<int> labelColumns = [];

    /// <summary>A row with those labels. It must be given every row in turn.</summary>
    /// <param name="row">Its number, from 0.</param>
    /// <param name="texts">Its own cells, from the left of the range.</param>
    /// <param name="range">The block of the sheet that is read.</param>
    public string[] Fill(int row, string[] texts, SheetRange range)
    {
        if (byFirstRow.Count == 0)
            return texts;

        bool isData = texts.Any(NumberText.IsNumeric);
        if (!isData)
            labelColumns.UnionWith(Rows.Where(texts.Length, column => IsLabelHeader(texts[column])));

        open.RemoveAll(block => block.LastRow < row);
        foreach (CellRange block in byFirstRow[row])
        {
            int column = block.FromColumn - range.Left;
            if (
                column >= 0
                && column < texts.Length
                && (labelColumns.Contains(column) || !NumberText.IsNumeric(texts[column]))
            )
                open.Add((column, block.ToRow, texts[column]));
        }
        return isData && open.Count > 0 ? WithLabels(texts) : texts;
    }

    private static bool IsLabelHeader(string text) =>
        Heading.Parse(text).Role is Role.Id or Role.From or Role.To or Role.Epoch;

    private string[] WithLabels(string[] texts)
    {
        int width = Math.Max(texts.Length, open.Max(block => block.Column) + 1);
        string[] filled = Rows.Map(width, column => texts.ElementAtOrDefault(column) ?? "");
        foreach ((int column, _, string text) in open)
            filled[column] = text;
        return filled;
    }
}
