namespace Plumbline.Formats.Tables;

/// <summary>Dates as a spreadsheet holds them, and as it shows them once their format is lost: days since 1899-12-30.</summary>
internal static class ExcelSerial
{
    /// <summary>The years 1970 to 2064. Other numbers are more likely something else.</summary>
    private const double Earliest = 25_569;

    /// <inheritdoc cref="Earliest"/>
    private const double Latest = 60_000;

    public static bool MayBe(double number) => number is >= Earliest and <= Latest;

    /// <summary>The date in ISO form, to the millisecond; null for any other text.</summary>
    public static string? ToIso(string text) =>
        NumberText.Plain(text.Replace(',', '.')) is { } days && MayBe(days)
            ? Workbook.TextOf(DateTime.FromOADate(days))
            : null;
}
