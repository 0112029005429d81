using System.Text;

namespace Plumbline.Formats.Tables;

/// <summary>
/// Rows of text cells, before anything is known of their meaning. The cells are ranges of one UTF-8 buffer, so
/// millions of rows cost no object each. Blank rows and trailing empty cells are left out.
/// </summary>
internal sealed class Cells(byte[] text, int expectedRows = 16)
{
    /// <summary>Starts a cell that a spreadsheet held as a number, whose decimal mark is therefore not in doubt.</summary>
    public const byte TypedNumber = 1;

    private readonly List<(int Start, int Length)> ranges = new(3 * expectedRows);
    private readonly List<(int End, int Line)> rows = new(expectedRows); // a comment's line is negative
    private int appended;

    public int RowCount => rows.Count;

    /// <summary>The separator of delimited text: a space for any run of spaces and tabs, and null in a spreadsheet.</summary>
    public char? Separator { get; init; }

    public List<Notice> Warnings { get; } = [];

    public ReadOnlySpan<byte> this[int row, int column]
    {
        get
        {
            int index = First(row) + column;
            return index < rows[row].End ? text.AsSpan(ranges[index].Start, ranges[index].Length) : default;
        }
    }

    public static string OfNumber(double value) =>
        (char)TypedNumber + value.ToString(System.Globalization.CultureInfo.InvariantCulture);

    public int Width(int row) => rows[row].End - First(row);

    public int Line(int row) => Math.Abs(rows[row].Line);

    public bool IsComment(int row) => rows[row].Line < 0;

    public string Text(int row, int column) => Encoding.UTF8.GetString(this[row, column].TrimStart(TypedNumber));

    public string[] Texts(int row) => [.. Enumerable.Range(0, Width(row)).Select(column => Text(row, column))];

    /// <summary>Adds a cell that lies in the buffer already.</summary>
    public void Add(int start, int length) => ranges.Add((start, length));

    /// <summary>Adds a cell by copying it into a buffer that started empty.</summary>
    public void Append(string cell)
    {
        long needed = (long)appended + Encoding.UTF8.GetByteCount(cell);
        if (needed > Limits.UnpackedBytes)
            throw new PlumblineException("The sheet holds more than the limit of 2 GB of text. Split it.");
        if (needed > text.Length)
            Array.Resize(ref text, (int)Math.Min(Limits.UnpackedBytes, 2 * needed));
        int length = Encoding.UTF8.GetBytes(cell, text.AsSpan(appended));
        Add(appended, length);
        appended += length;
    }

    public void EndRow(int line, bool isComment = false)
    {
        int first = First(rows.Count);
        while (ranges.Count > first && ranges[^1].Length == 0)
            ranges.RemoveAt(ranges.Count - 1);
        if (ranges.Count > first)
            rows.Add((ranges.Count, isComment ? -line : line));
    }

    private int First(int row) => row == 0 ? 0 : rows[row - 1].End;
}
