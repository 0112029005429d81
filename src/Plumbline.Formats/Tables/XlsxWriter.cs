using System.Globalization;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;

namespace Plumbline.Formats.Tables;

/// <summary>Writes tables as the sheets of an xlsx workbook. Text is always a string cell, never a formula.</summary>
internal static class XlsxWriter
{
    /// <summary>The rows of an Excel sheet, less one for the header.</summary>
    private const int MostRows = (1 << 20) - 1;

    /// <summary>Often enough for a progress bar to move, and seldom enough to cost nothing.</summary>
    private const int RowsBetweenReports = 1 << 12;

    public static void Write(Stream stream, IEnumerable<OutputTable> tables, RunControl control)
    {
        var sheets = new Dictionary<string, object>();
        foreach (OutputTable table in tables)
        {
            RequireRoom(table);
            sheets[table.Name] = RowsOf(table, control);
        }

        var configuration = new OpenXmlConfiguration { Culture = CultureInfo.InvariantCulture, AutoFilter = false };
        stream.SaveAs(sheets, excelType: ExcelType.XLSX, configuration: configuration);
    }

    private static void RequireRoom(OutputTable table)
    {
        if (table.RowCount <= MostRows)
            return;

        string rows = Wording.Count(table.RowCount, "row");
        string message = $"The table '{table.Name}' has {rows}, and an Excel sheet holds 1,048,575.";
        throw new PlumblineException(new Notice("too-large", message) { Remedy = "Write a CSV file instead." });
    }

    /// <summary>Each row is made only when it is written.</summary>
    private static IEnumerable<Dictionary<string, object?>> RowsOf(OutputTable table, RunControl control)
    {
        for (int row = 0; row < table.RowCount; row++)
        {
            if (row % RowsBetweenReports == 0)
                control.Report("Writing", (double)row / table.RowCount);
            yield return table.Columns.ToDictionary(column => column.Name, column => column[row]);
        }
    }
}
