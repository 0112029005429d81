using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;

namespace Plumbline.Formats.Tables;

/// <summary>Reads one sheet of an xlsx or xls workbook. Formulas give their stored results and are never run.</summary>
internal static class Workbook
{
    public static bool Recognises(InputFile file) =>
        file.Head(4) is [(byte)'P', (byte)'K', 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];

    /// <summary>The named sheet, or else the only one that holds a table.</summary>
    public static (Cells Cells, string Note) Read(InputFile file, string? sheet, string option = "--sheet") =>
        file.Parse("an Excel workbook", () =>
        {
            using IExcelDataReader reader = Open(file);
            var names = new List<string>();
            var filled = new List<(Cells Cells, string Name)>();
            do
            {
                names.Add(reader.Name);
                bool wanted = sheet is null
                    ? reader.VisibleState is null or "visible"
                    : sheet.Equals(reader.Name, StringComparison.OrdinalIgnoreCase);
                if (wanted && ReadSheet(file, reader) is var cells && (sheet is not null || cells.RowCount > 0))
                    filled.Add((cells, reader.Name));
            } while (reader.NextResult());

            if (filled.Count > 1 && filled.Where(s => HoldsNumbers(s.Cells)).ToList() is [_, ..] tables)
                filled = tables;
            if (filled.Count == 0 && sheet is not null)
                throw file.Error($"there is no sheet {Wording.Quote(sheet)}. Its sheets are {Wording.List(names)}.");
            if (filled.Count == 0)
                throw file.Error($"it is empty: there are no rows of data.");
            if (filled.Count > 1)
                filled[0]
                    .Cells.Warnings.Add(
                        $"sheet {Wording.Quote(filled[0].Name)} was read, and not {Wording.List(filled.Skip(1).Select(s => Wording.Quote(s.Name)), conjunction: "or")}. {option} picks another."
                    );
            return (filled[0].Cells, $"sheet {Wording.Quote(filled[0].Name)}");
        });

    public static string[] SheetNames(InputFile file) => file.Parse("an Excel workbook", () =>
        {
            using IExcelDataReader reader = Open(file);
            List<string> names = [reader.Name];
            while (reader.NextResult())
                names.Add(reader.Name);
            return names.ToArray();
        });

    private static IExcelDataReader Open(InputFile file)
    {
        if (file.Head(1) is [(byte)'P'])
            RequireSize(file);

        // This registers the code pages, which the configuration's constructor already needs.
        System.Text.Encoding western = TextSource.Western;
        return ExcelReaderFactory.CreateReader(file.Open(), new() { FallbackEncoding = western });
    }

    /// <summary>A date cell in ISO form. A spreadsheet keeps a time of day as one on the day before its calendar starts.</summary>
    public static string TextOf(DateTime time) =>
        time.ToString(
            time.Year < 1900 || time.Date == new DateTime(1904, 1, 1) ? "HH:mm:ss.FFF"
                : time.TimeOfDay == default ? "yyyy-MM-dd"
                : "yyyy-MM-ddTHH:mm:ss.FFF",
            CultureInfo.InvariantCulture
        );

    public static bool HoldsNumbers(Cells cells) =>
        Enumerable.Range(0, Math.Min(300, cells.RowCount)).Any(row => cells.Texts(row).Count(NumberText.IsNumeric) > 1);

    private static void RequireSize(InputFile file)
    {
        using var zip = new ZipArchive(file.Open());
        double unpacked = zip.Entries.Sum(entry => (double)entry.Length);
        if (unpacked > Limits.UnpackedBytes)
            throw file.Error($"it unpacks to {unpacked / 1e9:0.0} GB, and the limit is 2 GB. Save the sheet as CSV.");
    }

    private static Cells ReadSheet(InputFile file, IExcelDataReader reader)
    {
        var cells = new Cells([]);
        if (reader.RowCount > Limits.Rows)
            throw file.Error(
                $"sheet {Wording.Quote(reader.Name)} has more than the limit of 20 million rows. Split it."
            );
        SheetRange range = file.Range;
        int columns = Math.Min(reader.FieldCount, range.Right + 1);
        for (int line = 1; line <= range.Bottom + 1 && reader.Read(); line++)
        {
            if (line <= range.Top)
                continue;
            int width = columns;
            while (width > 0 && reader.IsDBNull(width - 1))
                width--;
            bool comment =
                width > range.Left
                && reader.GetValue(range.Left) is string first
                && SheetRange.IsComment(first, width - range.Left);
            for (int column = range.Left; column < width; column++)
                cells.Append(
                    comment && column == range.Left ? Text(reader, column).TrimStart('#', ' ') : Text(reader, column)
                );
            cells.EndRow(line, comment);
        }
        return cells;
    }

    private static string Text(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => "", // also an error such as #DIV/0!
            string text => text.Trim().TrimStart((char)Cells.TypedNumber),
            DateTime time => TextOf(time),
            TimeSpan span => string.Create(
                CultureInfo.InvariantCulture,
                $"{(span < default(TimeSpan) ? "-" : "")}{(long)span.Duration().TotalHours}:{span:mm\\:ss\\.fff}"
            ),

            // A whole number shown as 007 is an id with its zeros.
            double number
                when double.IsInteger(number)
                    && reader.GetNumberFormatString(column) is ['0', '0', ..] format
                    && !format.AsSpan().ContainsAnyExcept('0') => (char)Cells.TypedNumber
                + number.ToString(format, CultureInfo.InvariantCulture),
            var other => (other is double or int ? $"{(char)Cells.TypedNumber}" : "")
                + Convert.ToString(other, CultureInfo.InvariantCulture),
        };
}
