using System.Runtime.CompilerServices;

namespace Plumbline.Formats.Tables;

/// <summary>
/// Splits UTF-8 text at a known separator, in place. A quote counts only at the start of a cell: within one it is a
/// second of arc or an inch, and a strict CSV parser would swallow the following rows. A row that starts with #, % or
/// // is a comment. Between spaces, so is one that starts with GMT's > or with GLOBK's lone *.
/// </summary>
internal ref struct CellSplitter
{
    private const byte Quote = (byte)'"';
    private const byte Space = (byte)' ';
    private const byte Tab = (byte)'\t';
    private const byte Return = (byte)'\r';
    private const byte Feed = (byte)'\n';

    private readonly byte[] text;
    private readonly Cells cells;

    /// <summary>A space stands for any run of spaces and tabs.</summary>
    private readonly byte separator;

    /// <summary>What is passed over before a cell, beside spaces: tabs, unless they separate.</summary>
    private readonly byte blank;

    /// <summary>The line that has been reached. A quoted cell may carry a row on over several.</summary>
    private int line;

    /// <summary>The index at which that line ends.</summary>
    private int end;

    private CellSplitter(byte[] text, Cells cells, char separator)
    {
        this.text = text;
        this.cells = cells;
        this.separator = (byte)separator;
        blank = separator == '\t' ? Space : Tab;
    }

    /// <param name="text">The text, which becomes the buffer of the cells.</param>
    /// <param name="start">Where to start, which counts as line 1.</param>
    /// <param name="separator">An ASCII character.</param>
    /// <param name="expectedRows">The number of rows to make room for.</param>
    /// <param name="mostRows">It stops after so many lines that are neither blank nor comments.</param>
    public static Cells Split(byte[] text, int start, char separator, int expectedRows = 0, int mostRows = int.MaxValue)
    {
        var cells = new Cells(text, expectedRows) { Separator = separator };
        new CellSplitter(text, cells, separator).SplitRows(start, mostRows);
        return cells;
    }

    /// <summary>The index of the next carriage return or line feed, or else the length of the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int EndOfLine(byte[] text, int from)
    {
        int length = text.AsSpan(from).IndexOfAny(Feed, Return);
        return length < 0 ? text.Length : from + length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SplitRows(int at, int mostRows)
    {
        int rows = 0;
        while (at < text.Length && rows < mostRows)
        {
            line++;
            int firstLine = line;
            end = EndOfLine(text, at);
            at = SkipBlanks(at);
            bool isComment = StartsComment(at);
            if (isComment)
                at = SkipCommentMarks(at);
            else if (at < end)
                rows++;

            while (at < end)
                at = AddCell(SkipBlanks(at), firstLine, isComment) + 1;
            cells.EndRow(firstLine, isComment);
            at = StartOfNextLine();
        }
    }

    /// <summary>
    /// Adds the cell that starts here, and gives the index of the separator after it, or of the line's end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddCell(int start, int firstLine, bool isComment)
    {
        if (start < end && text[start] == Quote)
        {
            bool mayRunOn = !isComment && separator != Space;
            int close = ClosingQuote(start, limit: mayRunOn ? text.Length : end);
            if (close >= 0)
                return AddQuotedCell(start, close, firstLine);
        }

        ReadOnlySpan<byte> rest = text.AsSpan(start..end);
        int length = separator == Space ? rest.IndexOfAny(Space, Tab) : rest.IndexOf(separator);
        int after = length < 0 ? end : start + length;
        AddTrimmed(start, after);
        return after;
    }

    private int AddQuotedCell(int open, int close, int firstLine)
    {
        if (close > end)
            RunOn(open, close, firstLine);
        AddTrimmed(open, Unquote(open, close));

        int after = close + 1;
        while (separator != Space && after < end && text[after] != separator)
            after++;
        return after;
    }

    /// <summary>Carries the row on to the line on which a quote closes.</summary>
    private void RunOn(int open, int close, int firstLine)
    {
        ReadOnlySpan<byte> inside = text.AsSpan(open..close);
        line += Math.Max(inside.Count(Feed), inside.Count(Return));

        // A remark of several lines may hold a separator. With more, the lines look like rows of data.
        if (text.AsSpan(end..close).Count(separator) > 1)
        {
            string message =
                $"the quote on line {firstLine} closes on line {line}, so those lines are read as one row.";
            cells.Warnings.Add(new("quote-joins-lines", message) { Line = firstLine });
        }
        end = EndOfLine(text, close);
    }

    /// <summary>The index of the quote that ends the cell, or −1 if the opening one is just a character.</summary>
    private readonly int ClosingQuote(int open, int limit)
    {
        for (int at = open + 1; at < limit && at - open < Limits.LineBytes; at++)
        {
            if (text[at] != Quote)
                continue;

            ReadOnlySpan<byte> after = text.AsSpan((at + 1)..limit);
            if (after is not [Quote, ..])
                return EndsCell(after) ? at : -1;

            // A doubled quote stands for one.
            at++;
        }
        return -1;
    }

    private readonly bool EndsCell(ReadOnlySpan<byte> after)
    {
        if (separator != Space)
            after = after.TrimStart(Space);
        return after.IsEmpty || after[0] == separator || after[0] is Return or Feed or Tab;
    }

    /// <summary>
    /// Moves a cell's content over its opening quote, with doubled quotes made single, and gives its end.
    /// </summary>
    private readonly int Unquote(int open, int close)
    {
        int to = open;
        int from = open + 1;
        while (from < close)
        {
            byte character = text[from];
            text[to++] = character;
            from += character == Quote ? 2 : 1;
        }
        return to;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void AddTrimmed(int start, int after)
    {
        while (start < after && text[start] <= Space)
            start++;
        while (after > start && text[after - 1] <= Space)
            after--;
        cells.Add(start, after - start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int SkipBlanks(int at)
    {
        while (at < end && (text[at] == Space || text[at] == blank))
            at++;
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool StartsComment(int at) =>
        text.AsSpan(at..end) is [(byte)'#' or (byte)'%', ..] or [(byte)'/', (byte)'/', ..]
        || (
            separator is Space or Tab
            && text.AsSpan(at..end)
                is [(byte)'>', ..]
                    or [(byte)'*']
                    or [(byte)'*', Space or (byte)'*' or (byte)'-', ..]
        );

    private readonly int SkipCommentMarks(int at)
    {
        int length = text.AsSpan(at..end).IndexOfAnyExcept("#%/*>"u8);
        return length < 0 ? end : at + length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int StartOfNextLine() => text.AsSpan(end) is [Return, Feed, ..] ? end + 2 : end + 1;
}
