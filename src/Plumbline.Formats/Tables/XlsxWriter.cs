using MiniExcelLibs;
using MiniExcelLibs.OpenXml;

namespace Plumbline.Formats.Tables;

/// <summary>Writes tables as the sheets of an xlsx workbook. Text is always a string cell, never a formula.</summary>
internal static class XlsxWriter
{
    private const int MostRows = 1_048_575;

    public static void Write(Stream stream, IEnumerable<OutputTable> tables, RunControl control)
    {
        var sheets = new Dictionary<string, object>();
        foreach (OutputTable table in tables)
        {
            if (table.RowCount > MostRows)
                throw new PlumblineException(
                    $"The table '{table.Name}' has {Wording.Count(table.RowCount, "row")}, and an Excel sheet holds 1,048,575. Write a CSV file instead."
                );
            sheets[table.Name] = Rows(table, control);
        }
        stream.SaveAs(
            sheets,
            excelType: ExcelType.XLSX,
            configuration: new OpenXmlConfiguration
            {
                Culture = System.Globalization.CultureInfo.InvariantCulture,
                AutoFilter = false,
            }
        );
    }

    private static IEnumerable<Dictionary<string, object?>> Rows(OutputTable table, RunControl control)
    {
        for (int row = 0; row < table.RowCount; row++)
        {
            if (row % 4096 == 0)
                control.Report("Writing", (double)row / table.RowCount);
            yield return table.Columns.ToDictionary(column => column.Name, column => column[row]);
        }
    }
}
