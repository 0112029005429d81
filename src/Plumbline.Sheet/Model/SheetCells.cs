using System.Globalization;
using System.Text;
using Radzen.Documents.Spreadsheet;

namespace Plumbline.Sheet.Model;

/// <summary>The cells of a sheet, filled from a table and read back as one.</summary>
internal static class SheetCells
{
    public const int MostCells = 400_000;

    public static Worksheet Fill(Worksheet sheet, string[][] entries)
    {
        sheet.Batch(Put.Block(sheet, new(0, 0), entries).Execute);
        for (int column = 0; column < entries.Select(row => row.Length).DefaultIfEmpty().Max(); column++)
        {
            sheet.Columns[column] = Math.Clamp(
                24
                    + 7.5
                        * entries
                            .Take(200)
                            .Where(row => row.Length > Math.Max(1, column))
                            .Select(row => row[column].Length)
                            .DefaultIfEmpty()
                            .Max(),
                72,
                220
            );
        }
        return sheet;
    }

    public static IEnumerable<Cell> Filled(Worksheet sheet)
    {
        for (int row = 0; row < sheet.RowCount; row++)
        {
            for (int column = 0; column < sheet.ColumnCount; column++)
            {
                if (sheet.Cells.TryGet(row, column, out Cell cell) && (!cell.IsEmpty || cell.Formula is [_, ..]))
                    yield return cell;
            }
        }
    }

    /// <summary>A cell's value as the table reader would find it in a workbook.</summary>
    public static string Text(Worksheet sheet, int row, int column) =>
        !sheet.Cells.TryGet(row, column, out Cell cell) || cell.IsEmpty
            ? ""
            : cell.Value switch
            {
                DateTime time => Formats.Tables.Workbook.TextOf(time),
                double number
                    when cell.GetDisplayText() is ['0', >= '0' and <= '9', ..] shown
                        && shown.All(char.IsAsciiDigit)
                        && double.IsInteger(number) => (char)Cells.TypedNumber + shown,
                double number => (char)Cells.TypedNumber + number.ToString(CultureInfo.InvariantCulture),
                string text => text.Trim().TrimStart((char)Cells.TypedNumber),
                _ => cell.GetDisplayText() ?? "",
            };

    /// <summary>A copy of a block as it is now, as a job's input. Its lines are the sheet's rows.</summary>
    public static InputFile Snapshot(string name, Worksheet sheet, SheetRange range)
    {
        var cells = new Cells([]);
        var plain = new StringBuilder();
        for (int row = 0; row <= Math.Min(range.Bottom, sheet.RowCount - 1); row++, plain.Append('\n'))
        {
            string[] texts =
                row < range.Top
                    ? []
                    :
                    [
                        .. Enumerable
                            .Range(range.Left, Math.Max(0, Math.Min(range.Right + 1, sheet.ColumnCount) - range.Left))
                            .Select(column => Text(sheet, row, column)),
                    ];
            texts = texts[..(Array.FindLastIndex(texts, text => text.Length > 0) + 1)];
            bool isComment = texts.Length > 0 && SheetRange.IsComment(texts[0], texts.Length);
            for (int i = 0; i < texts.Length; i++)
                cells.Append(isComment && i == 0 ? texts[0].TrimStart('#', ' ') : texts[i]);
            cells.EndRow(row + 1, isComment);
            plain.AppendJoin('\t', texts.Select(text => Wording.Plain(text.TrimStart((char)Cells.TypedNumber))));
        }
        return InputFile.FromBytes(name, Encoding.UTF8.GetBytes(plain.ToString())).WithCells(cells, sheet.Name, range);
    }
}
