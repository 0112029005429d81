using System.Buffers;
using System.Globalization;
using System.Text;

namespace Plumbline.Formats.Tables;

/// <summary>Writes RFC 4180 CSV in UTF-8, with decimal points and every digit that a number has.</summary>
internal static class CsvWriter
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static void Write(Stream stream, OutputTable table, RunControl control)
    {
        using var writer = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true);

        // Without a byte-order mark Excel garbles all but ASCII. With one some scripts stumble, so it is there only if needed.
        if (
            table.Columns.Any(column =>
                !Ascii.IsValid(column.Name)
                || (
                    column is TextColumn
                    && Enumerable
                        .Range(0, table.RowCount)
                        .Any(row => column[row] is string text && !Ascii.IsValid(text))
                )
            )
        )
            writer.Write('\uFEFF');
        writer.Write(string.Join(',', table.Columns.Select(column => Escape(column.Name))));
        Span<char> digits = stackalloc char[32];
        for (int row = 0; row < table.RowCount; row++)
        {
            if (row % 65536 == 0)
                control.Report("Writing", (double)row / table.RowCount);
            for (int i = 0; i < table.Columns.Count; i++)
            {
                writer.Write(i == 0 ? '\n' : ',');
                if (table.Columns[i] is not NumberColumn numbers)
                {
                    writer.Write(
                        table.Columns[i][row] switch
                        {
                            string text => Escape(text),
                            true => "true",
                            false => "false",
                            _ => "",
                        }
                    );
                }
                else if (
                    numbers.Value(row) + 0.0 is var value
                    && double.IsFinite(value)
                    && value.TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture)
                )
                {
                    writer.Write(digits[..length]);
                }
            }
        }
        writer.Write('\n');
    }

    // A spreadsheet runs a cell that starts with one of these as a formula, unless an apostrophe comes first.
    private static string Escape(string text)
    {
        if (text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && NumberText.Plain(text.Replace(',', '.')) is null)
            text = "'" + text;
        return text.AsSpan().ContainsAny(NeedQuotes) || text is ['#' or '%' or '/', ..]
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }
}
