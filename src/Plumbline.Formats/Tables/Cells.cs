using System.Globalization;
using System.Text;

namespace Plumbline.Formats.Tables;

/// <summary>
/// Rows of text cells, before anything is known of their meaning. The cells are ranges of one UTF-8 buffer, so
/// millions of rows cost no object each. Blank rows and trailing empty cells are left out.
/// </summary>
/// <param name="text">The buffer: a whole text for <see cref="Add"/>, or an empty one for <see cref="Append"/>.</param>
/// <param name="expectedRows">The number of rows to make room for.</param>
internal sealed class Cells(byte[] text, int expectedRows = 16)
{
    /// <summary>
    /// Starts a cell that a spreadsheet held as a number, whose decimal mark is therefore not in doubt.
    /// </summary>
    public const byte TypedNumber = 1;

    /// <summary>The longest tables are lists of two coordinates and a value.</summary>
    private const int ExpectedWidth = 3;

    private readonly List<Extent> extents = new(ExpectedWidth * expectedRows);
    private readonly List<RowEnd> rows = new(expectedRows);
    private int appendedBytes;

    public int RowCount => rows.Count;

    /// <summary>The separator of a text, where a space stands for any run of blanks; null in a spreadsheet.</summary>
    public char? Separator { get; init; }

    /// <summary>What looked wrong in reading the cells. The messages do not yet name the file.</summary>
    public List<Notice> Warnings { get; } = [];

    /// <summary>A cell in UTF-8. It is empty beyond the end of its row.</summary>
    public ReadOnlySpan<byte> this[int row, int column]
    {
        get
        {
            int index = FirstCell(row) + column;
            if (index >= rows[row].NextCell)
                return default;

            Extent cell = extents[index];
            return text.AsSpan(cell.Start, cell.Length);
        }
    }

    /// <summary>The cell for a value that its file holds as a number.</summary>
    public static string OfNumber(double value, string? format = null) =>
        (char)TypedNumber + value.ToString(format, CultureInfo.InvariantCulture);

    /// <summary>The cell for a value that its file holds as text.</summary>
    public static string OfText(string value) => value.Trim().TrimStart((char)TypedNumber);

    /// <summary>The number of cells in a row, up to the last that is filled.</summary>
    public int Width(int row) => rows[row].NextCell - FirstCell(row);

    /// <summary>The line of the file on which a row starts, or its row of the sheet, from 1.</summary>
    public int Line(int row) => Math.Abs(rows[row].SignedLine);

    /// <summary>Whether the row started with a comment mark, which is not among its cells.</summary>
    public bool IsComment(int row) => rows[row].SignedLine < 0;

    public string Text(int row, int column) => Encoding.UTF8.GetString(this[row, column].TrimStart(TypedNumber));

    public string[] Texts(int row) => Rows.Map(Width(row), column => Text(row, column));

    /// <summary>The columns in which a row holds a number or an angle.</summary>
    public int[] NumbersIn(int row) => Rows.Where(Width(row), column => NumberText.IsNumeric(this[row, column]));

    /// <summary>The same cells without the rows up to a line.</summary>
    public Cells Below(int line)
    {
        if (RowCount == 0 || Line(0) > line)
            return this;

        var below = new Cells(text) { Separator = Separator };
        below.Warnings.AddRange(Warnings);
        foreach (int row in Enumerable.Range(0, RowCount).Where(row => Line(row) > line))
        {
            below.extents.AddRange(extents[FirstCell(row)..rows[row].NextCell]);
            below.EndRow(Line(row), IsComment(row));
        }
        return below;
    }

    /// <summary>Adds a row by copying its cells.</summary>
    public void AppendRow(int line, params IEnumerable<string> cells)
    {
        foreach (string cell in cells)
            Append(cell);
        EndRow(line);
    }

    /// <summary>Adds a cell that lies in the buffer already.</summary>
    public void Add(int start, int length) => extents.Add(new(start, length));

    /// <summary>Adds a cell by copying it into a buffer that started empty.</summary>
    public void Append(string cell)
    {
        long needed = (long)appendedBytes + Encoding.UTF8.GetByteCount(cell);
        if (needed > Limits.UnpackedBytes)
        {
            const string Message = "The sheet holds more than the limit of 2 GB of text.";
            throw new PlumblineException(new Notice("too-large", Message) { Remedy = "Split it." });
        }
        if (needed > text.Length)
            Array.Resize(ref text, (int)Math.Min(Limits.UnpackedBytes, 2 * needed));

        int length = Encoding.UTF8.GetBytes(cell, text.AsSpan(appendedBytes));
        Add(appendedBytes, length);
        appendedBytes += length;
    }

    /// <summary>Makes a row of the cells that were added since the last, unless all are empty.</summary>
    public void EndRow(int line, bool isComment = false)
    {
        int first = FirstCell(rows.Count);
        while (extents.Count > first && extents[^1].Length == 0)
            extents.RemoveAt(extents.Count - 1);
        if (extents.Count > first)
            rows.Add(new(extents.Count, isComment ? -line : line));
    }

    private int FirstCell(int row) => row == 0 ? 0 : rows[row - 1].NextCell;

    /// <summary>Where a cell lies in the buffer.</summary>
    private readonly record struct Extent(int Start, int Length);

    /// <param name="NextCell">The index of the first cell of the next row.</param>
    /// <param name="SignedLine">The row's line, negated for a comment, which keeps a row to eight bytes.</param>
    private readonly record struct RowEnd(int NextCell, int SignedLine);
}
