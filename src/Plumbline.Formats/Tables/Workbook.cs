using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Plumbline.Formats.Archives;

namespace Plumbline.Formats.Tables;

/// <summary>Reads one sheet of an xlsx or xls workbook. Formulas give their stored results and are never run.</summary>
internal static class Workbook
{
    private const string Format = "an Excel workbook";

    /// <summary>A number with the format of a time comes as a date within so many days of the calendar's start.</summary>
    private const int LongestClock = 31;

    /// <summary>The days from which Excel's two calendars count.</summary>
    private static readonly DateTime[] CalendarStarts = [new(1904, 1, 1), new(1899, 12, 31)];

    /// <summary>An xls file is an OLE compound document.</summary>
    private static ReadOnlySpan<byte> OleSignature => [0xD0, 0xCF, 0x11, 0xE0];

    public static bool Recognises(InputFile file) =>
        StartsWith(file, Archive.ZipSignature) || StartsWith(file, OleSignature);

    /// <summary>The named sheet, or else the first visible one that holds a table.</summary>
    /// <param name="file">The workbook.</param>
    /// <param name="sheet">The name of the sheet, in any case.</param>
    /// <param name="sheetSetting">What advice calls the setting that picks a sheet, if there is one.</param>
    public static SheetContent Read(InputFile file, string? sheet, string? sheetSetting = null) =>
        file.Parse(Format, () => sheet is null ? ReadFirstTable(file, sheetSetting) : ReadNamed(file, sheet));

    public static string[] SheetNames(InputFile file) =>
        file.Parse(Format, () => Sheets(file).Select(sheet => sheet.Name).ToArray());

    /// <summary>A date, a time of day, or both, in ISO form.</summary>
    public static string TextOf(DateTime time)
    {
        if (time.Year < 1900)
            return time.ToString("HH:mm:ss.FFF", CultureInfo.InvariantCulture);
        foreach (TimeSpan clock in CalendarStarts.Select(start => time - start))
        {
            // Past midnight the hours count on.
            if (clock.TotalDays is >= 0 and < LongestClock)
                return string.Create(CultureInfo.InvariantCulture, $"{(int)clock.TotalHours:00}:{time:mm:ss.FFF}");
        }

        string format = time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFF";
        return time.ToString(format, CultureInfo.InvariantCulture);
    }

    /// <summary>Whether one of the first rows holds two numbers, which tells a table from a sheet of notes.</summary>
    public static bool HoldsNumbers(Cells cells) =>
        Enumerable
            .Range(0, Math.Min(TableLayout.SampleRows, cells.RowCount))
            .Any(row => cells.Texts(row).Count(NumberText.IsNumeric) > 1);

    private static bool StartsWith(InputFile file, ReadOnlySpan<byte> signature) =>
        signature.SequenceEqual(file.Head(signature.Length));

    private static SheetContent ReadNamed(InputFile file, string name)
    {
        List<string> names = [];
        foreach (IExcelDataReader sheet in Sheets(file))
        {
            if (name.Equals(sheet.Name, StringComparison.OrdinalIgnoreCase))
                return SheetReader.Read(file, sheet);
            names.Add(sheet.Name);
        }
        throw file.Error($"there is no sheet {Wording.Quote(name)}. Its sheets are {Wording.List(names)}.");
    }

    private static SheetContent ReadFirstTable(InputFile file, string? sheetSetting)
    {
        SheetContent[] filled =
        [
            .. Sheets(file)
                .Where(sheet => sheet.VisibleState is null or "visible")
                .Select(sheet => SheetReader.Read(file, sheet))
                .Where(sheet => sheet.Cells.RowCount > 0),
        ];
        if (filled.Length == 0)
            throw file.Error($"it is empty: there are no rows of data.");

        SheetContent[] tables = [.. filled.Where(sheet => HoldsNumbers(sheet.Cells))];
        SheetContent[] candidates = tables.Length > 0 ? tables : filled;
        if (candidates.Length > 1)
            candidates[0].Cells.Warnings.Add(OtherSheets(candidates, sheetSetting ?? $"{file.Name}#NAME"));
        return candidates[0];
    }

    private static Notice OtherSheets(SheetContent[] candidates, string sheetSetting)
    {
        string[] names = Array.ConvertAll(candidates, sheet => Wording.Quote(sheet.Name));
        string others = Wording.List(names[1..], conjunction: "or");
        return new("other-sheets", $"sheet {names[0]} was read, and not {others}.")
        {
            Remedy = $"{sheetSetting} picks another.",
        };
    }

    /// <summary>One reader, as it stands at the start of each sheet in turn.</summary>
    private static IEnumerable<IExcelDataReader> Sheets(InputFile file)
    {
        if (StartsWith(file, Archive.ZipSignature))
            RequireUnpackedSize(file);

        // This registers the code pages, which the configuration's constructor already needs.
        Encoding western = TextSource.Western;
        using Stream stream = file.Open();
        using IExcelDataReader reader = ExcelReaderFactory.CreateReader(stream, new() { FallbackEncoding = western });
        do
        {
            yield return reader;
        } while (reader.NextResult());
    }

    private static void RequireUnpackedSize(InputFile file)
    {
        using var zip = new ZipArchive(file.Open());
        double unpacked = zip.Entries.Sum(entry => (double)entry.Length);
        if (unpacked > Limits.UnpackedBytes)
        {
            const string Remedy = "Save the sheet as CSV.";
            throw file.Error(
                "too-large",
                $"it unpacks to {Limits.Gigabytes(unpacked)}, and the limit is 2 GB.",
                Remedy
            );
        }
    }
}
