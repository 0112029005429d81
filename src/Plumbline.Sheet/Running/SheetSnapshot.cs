using System.Text;
using Plumbline.Formats;
using Plumbline.Formats.Tables;
using Plumbline.Sheet.Spreadsheets;

namespace Plumbline.Sheet.Running;

/// <summary>
/// Copies cells as they are now into an input for a job, so that typing may go on while the job runs.
/// </summary>
internal static class SheetSnapshot
{
    /// <summary>A range as a table whose lines are the rows of the sheet.</summary>
    /// <param name="name">What the job's notices will call it.</param>
    /// <param name="sheet">The sheet.</param>
    /// <param name="range">The cells, which may reach beyond the sheet.</param>
    public static InputFile Take(string name, CellSheet sheet, SheetRange range)
    {
        // Tables are read from the cells, while readers that tell a format by its text get the same between tabs.
        var cells = new Cells([]);
        var text = new StringBuilder();
        int lastRow = Math.Min(range.Bottom, sheet.RowCount - 1);
        for (int row = 0; row <= lastRow; row++)
        {
            CellValue[] values = row < range.Top ? [] : ValuesOfRow(sheet, row, range);
            AppendRow(cells, values, line: row + 1);
            text.AppendJoin('\t', values.Select(value => Wording.Plain(value.Text))).Append('\n');
        }

        InputFile file = InputFile.FromBytes(name, Encoding.UTF8.GetBytes(text.ToString()));
        return file.WithCells(cells, sheet.Name, range);
    }

    /// <summary>The values of a row within the range, up to the last that is not empty.</summary>
    private static CellValue[] ValuesOfRow(CellSheet sheet, int row, SheetRange range)
    {
        int lastColumn = Math.Min(range.Right, sheet.ColumnCount - 1);
        int count = Math.Max(0, lastColumn - range.Left + 1);
        CellValue[] values = Rows.Map(count, offset => sheet.ValueAt(new(row, range.Left + offset)));
        return values[..(Array.FindLastIndex(values, value => !value.IsEmpty) + 1)];
    }

    private static void AppendRow(Cells cells, CellValue[] values, int line)
    {
        string[] texts = Array.ConvertAll(values, TableText);
        bool isComment = texts.Length > 0 && SheetRange.IsComment(texts[0], texts.Length);
        if (isComment)
            texts[0] = texts[0].TrimStart('#', ' ');

        foreach (string text in texts)
            cells.Append(text);
        cells.EndRow(line, isComment);
    }

    private static string TableText(CellValue value) =>
        value.IsNumber ? (char)Cells.TypedNumber + value.Text : value.Text;
}
