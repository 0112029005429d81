using System.Runtime.CompilerServices;

namespace Plumbline.Formats.Tables;

/// <summary>
/// Splits delimited text into <see cref="Cells"/>. A quote counts only at the start of a cell: within one it is a
/// second of arc or an inch, and a strict CSV parser would swallow the following rows.
/// </summary>
internal static class DelimitedText
{
    private const int SampleRows = 300;

    public static Cells Split(TextSource source, char? separator)
    {
        byte[] text = source.Bytes;
        ReadOnlySpan<byte> head = text.AsSpan(text is [(byte)'"', ..] ? 1 : 0);
        if (
            head.Length > 4
            && System.Text.Ascii.EqualsIgnoreCase(head[..4], "sep="u8)
            && head[4] is > 0 and < 128 and not (10 or 13)
        )
        {
            separator ??= (char)head[4];
            text.AsSpan(0, text.AsSpan().IndexOfAny("\r\n"u8) is >= 0 and var end ? end : text.Length).Clear();
        }
        int start = Math.Max(0, text.AsSpan().IndexOfAnyExcept((byte)0));
        return Split(text, start, separator ?? Sniff(text, start), source.LineCount, int.MaxValue);
    }

    // The separator under which most digits fall in numbers, in rows of one shape. Tabs, semicolons and bars are
    // rarely there by chance, so they get a start over spaces, which can also find a number inside an id like "BM 1".
    // A header with a name for every cell of every row counts for more still.
    private static char Sniff(byte[] text, int start)
    {
        (char best, double bestScore) = (',', 0);
        double tabScore = 0;
        bool tabsAmongSpaces = false;
        foreach (
            (char separator, double weight) in (ReadOnlySpan<(char, double)>)
                [('\t', 1.3), (';', 1.3), ('|', 1.3), (' ', 1), (',', 1)]
        )
        {
            byte[] sample = text[..Math.Min(text.Length, 2 * Limits.LineBytes)];
            if (!sample.Contains((byte)separator) && !(separator == ' ' && tabScore > 0))
                continue;
            Cells cells = Split(sample, start, separator, 16, SampleRows);
            var digitsByShape = new Dictionary<int, double> { [0] = 0 };
            for (int row = 0; row < cells.RowCount; row++)
            {
                if (cells.IsComment(row) || cells.Width(row) < 2)
                    continue;
                int last = 0,
                    digits = 0;
                for (int column = 0; column < cells.Width(row); column++)
                {
                    ReadOnlySpan<byte> cell = cells[row, column];
                    if (NumberText.IsNumeric(cell))
                        (last, digits) = (column, digits + Digits(cell));
                    else
                        tabsAmongSpaces |=
                            separator == '\t'
                            && cells.Text(row, column).Split(' ', StringSplitOptions.RemoveEmptyEntries)
                                is [_, _, ..] parts
                            && parts.All(NumberText.IsNumeric);
                }
                digitsByShape[last] = digitsByShape.GetValueOrDefault(last) + digits;
            }
            double score = digitsByShape.Values.Max();
            if (separator == '\t')
                tabScore = score;
            double weighted = score * weight * (FitsItsHeader(cells) ? 3 : 1);
            if (weighted > bestScore || (separator == ' ' && best == '\t' && tabsAmongSpaces && score > tabScore))
                (best, bestScore) = (separator, weighted);
        }
        return best;
    }

    private static bool FitsItsHeader(Cells cells) =>
        Enumerable.Range(0, cells.RowCount).Where(row => !cells.IsComment(row) && cells.Width(row) > 0).ToArray()
            is [var header, _, ..] rows
        && cells.Width(header) >= 3
        && rows.All(row => cells.Width(row) == cells.Width(header))
        && !Enumerable.Range(0, cells.Width(header)).Any(column => NumberText.IsNumeric(cells[header, column]));

    private static int Digits(ReadOnlySpan<byte> cell)
    {
        int digits = 0;
        foreach (byte b in cell)
            digits += char.IsAsciiDigit((char)b) ? 1 : 0;
        return digits;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Cells Split(byte[] text, int at, char separator, int expectedRows, int mostRows)
    {
        var cells = new Cells(text, expectedRows) { Separator = separator };
        byte mark = (byte)separator,
            blank = separator == '\t' ? (byte)' ' : (byte)'\t';
        for (int line = 1, rows = 0; at < text.Length && rows < mostRows; line++)
        {
            int firstLine = line,
                end = EndOfLine(text, at);
            while (at < end && (text[at] == ' ' || text[at] == blank))
                at++;
            bool comment = at < end && (text[at] is (byte)'#' or (byte)'%' || text.AsSpan(at).StartsWith("//"u8));
            if (comment)
                at += text.AsSpan(at..end).IndexOfAnyExcept("#%/"u8) is >= 0 and var length ? length : end - at;
            else if (at < end)
                rows++;
            for (; at < end; at++)
            {
                while (at < end && (text[at] == ' ' || text[at] == blank))
                    at++;
                int start = at;
                if (
                    at < end
                    && text[at] == '"'
                    && ClosingQuote(text.AsSpan(0, comment || mark == ' ' ? end : text.Length), at, mark)
                        is > 0
                            and var close
                )
                {
                    if (close > end)
                    {
                        ReadOnlySpan<byte> inside = text.AsSpan(start..close);
                        line += Math.Max(inside.Count((byte)'\n'), inside.Count((byte)'\r'));
                        if (text.AsSpan(end..close).Count(mark) > 1)
                            cells.Warnings.Add(
                                $"the quote on line {firstLine} closes on line {line}, so those lines are read as one row."
                            );
                        end = EndOfLine(text, close);
                    }
                    AddTrimmed(cells, text, start, Unquote(text, start, close));
                    for (at = close + 1; at < end && text[at] != mark && mark != ' '; )
                        at++;
                    continue;
                }
                ReadOnlySpan<byte> rest = text.AsSpan(at..end);
                at = (mark == ' ' ? rest.IndexOfAny(mark, blank) : rest.IndexOf(mark)) is >= 0 and var found
                    ? at + found
                    : end;
                AddTrimmed(cells, text, start, at);
            }
            cells.EndRow(firstLine, comment);
            at = end + (end + 1 < text.Length && text[end] == '\r' && text[end + 1] == '\n' ? 2 : 1);
        }
        return cells;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndOfLine(byte[] text, int from) =>
        text.AsSpan(from).IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and var found ? from + found : text.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTrimmed(Cells cells, byte[] text, int start, int end)
    {
        while (start < end && text[start] <= ' ')
            start++;
        while (end > start && text[end - 1] <= ' ')
            end--;
        cells.Add(start, end - start);
    }

    /// <summary>The index of the quote that ends the cell, or −1 if the opening one is just a character.</summary>
    private static int ClosingQuote(ReadOnlySpan<byte> text, int open, byte separator)
    {
        for (int at = open + 1; at < text.Length && at - open < Limits.LineBytes; at++)
        {
            if (text[at] != '"')
                continue;
            ReadOnlySpan<byte> after = text[(at + 1)..];
            if (after is [(byte)'"', ..])
            {
                at++;
                continue;
            }
            if (separator != ' ')
                after = after.TrimStart((byte)' ');
            return after.IsEmpty || after[0] == separator || after[0] is (byte)'\r' or (byte)'\n' or (byte)'\t'
                ? at
                : -1;
        }
        return -1;
    }

    private static int Unquote(byte[] text, int open, int close)
    {
        int end = open;
        for (int at = open + 1; at < close; at += text[at] == '"' ? 2 : 1)
            text[end++] = text[at];
        return end;
    }
}
