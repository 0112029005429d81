using System.Buffers;
using System.Globalization;
using System.Text;

namespace Plumbline.Formats.Tables;

/// <summary>Writes RFC 4180 CSV in UTF-8, with decimal points and every digit that a number has.</summary>
internal static class CsvWriter
{
    private const int BufferCharacters = 1 << 16;

    /// <summary>Often enough for a progress bar to move, and seldom enough to cost nothing.</summary>
    private const int RowsBetweenReports = 1 << 16;

    /// <summary>Semicolons and tabs are among these, since a spreadsheet may take them for separators.</summary>
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static void Write(Stream stream, OutputTable table, RunControl control)
    {
        using var writer = new StreamWriter(stream, bufferSize: BufferCharacters, leaveOpen: true);

        // Without a byte-order mark Excel garbles all but ASCII. With one some scripts stumble, so it is there only if
        // it is needed.
        if (!table.Columns.All(column => IsAscii(column, table.RowCount)))
            writer.Write('\uFEFF');
        writer.Write(string.Join(',', table.Columns.Select(column => Escape(column.Name))));

        Span<char> digits = stackalloc char[NumberText.LongestDouble];
        for (int row = 0; row < table.RowCount; row++)
        {
            if (row % RowsBetweenReports == 0)
                control.Report("Writing", (double)row / table.RowCount);
            for (int i = 0; i < table.Columns.Count; i++)
            {
                writer.Write(i == 0 ? '\n' : ',');
                Column column = table.Columns[i];
                writer.Write(
                    column is NumberColumn numbers ? Format(numbers.NumberAt(row), digits) : Text(column[row])
                );
            }
        }
        writer.Write('\n');
    }

    private static bool IsAscii(Column column, int rowCount)
    {
        if (!Ascii.IsValid(column.Name))
            return false;
        return column is not TextColumn texts
            || Enumerable.Range(0, rowCount).All(row => Ascii.IsValid(texts.Value(row)));
    }

    /// <summary>The part of the buffer that holds the number, which is none for an undefined one.</summary>
    private static ReadOnlySpan<char> Format(double? value, Span<char> buffer)
    {
        if (value is { } number && number.TryFormat(buffer, out int length, provider: CultureInfo.InvariantCulture))
            return buffer[..length];
        return [];
    }

    private static string Text(object? cell) =>
        cell switch
        {
            string text => Escape(text),
            true => "true",
            false => "false",
            _ => "",
        };

    private static string Escape(string text)
    {
        // A spreadsheet runs a cell that starts with one of these as a formula, unless an apostrophe comes first.
        if (text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && NumberText.Plain(text.Replace(',', '.')) is null)
            text = $"'{text}";

        bool looksLikeComment = text is ['#' or '%' or '/', ..];
        if (looksLikeComment || text.AsSpan().ContainsAny(NeedQuotes))
            return $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        return text;
    }
}
