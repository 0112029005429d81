using System.Globalization;
using ExcelDataReader;

namespace Plumbline.Formats.Tables;

/// <summary>Turns the values of one sheet of a workbook into <see cref="Cells"/>.</summary>
internal static class SheetReader
{
    /// <param name="file">The workbook, whose range says which block to read.</param>
    /// <param name="reader">It stands at the start of the sheet.</param>
    public static SheetContent Read(InputFile file, IExcelDataReader reader)
    {
        if (reader.RowCount > Limits.Rows)
        {
            string name = Wording.Quote(reader.Name);
            throw file.Error("too-large", $"sheet {name} has more than the limit of 20 million rows.", "Split it.");
        }

        var cells = new Cells([]);
        SheetRange range = file.Range;
        var merged = new MergedCells(reader.MergeCells);
        for (int row = 0; row <= range.Bottom && reader.Read(); row++)
        {
            string[] texts = TextsOfRow(reader, range);
            texts = merged.Fill(row, texts, range);
            if (row >= range.Top && texts.Length > 0)
                AddRow(cells, texts, line: row + 1);
        }
        return new(reader.Name, cells);
    }

    private static string[] TextsOfRow(IExcelDataReader reader, SheetRange range)
    {
        int end = Math.Min(reader.FieldCount, range.Right + 1);
        while (end > range.Left && reader.IsDBNull(end - 1))
            end--;
        return Rows.Map(Math.Max(0, end - range.Left), i => CellAt(reader, range.Left + i));
    }

    private static void AddRow(Cells cells, string[] texts, int line)
    {
        bool isComment = SheetRange.IsComment(texts[0], texts.Length);
        cells.Append(isComment ? texts[0].TrimStart('#', ' ') : texts[0]);
        foreach (string text in texts.AsSpan(1))
            cells.Append(text);
        cells.EndRow(line, isComment);
    }

    /// <summary>An error such as #DIV/0! has no value, and is an empty cell.</summary>
    private static string CellAt(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => "",
            string text => Cells.OfText(text),
            DateTime time => Workbook.TextOf(time),
            TimeSpan span => TextOf(span),
            int number => Cells.OfNumber(number),
            double number => Cells.OfNumber(number, double.IsInteger(number) ? ZeroPadding(reader, column) : null),
            object other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>
    /// The cell's format, if it is only zeros. A whole number that is shown as 007 is an id with its zeros.
    /// </summary>
    private static string? ZeroPadding(IExcelDataReader reader, int column)
    {
        string? format = reader.GetNumberFormatString(column);
        return format is ['0', '0', ..] && !format.AsSpan().ContainsAnyExcept('0') ? format : null;
    }

    /// <summary>Hours, which may exceed 24, then minutes and seconds.</summary>
    private static string TextOf(TimeSpan span)
    {
        string sign = span < TimeSpan.Zero ? "-" : "";
        long hours = (long)span.Duration().TotalHours;
        return string.Create(CultureInfo.InvariantCulture, $@"{sign}{hours}:{span:mm\:ss\.fff}");
    }
}
