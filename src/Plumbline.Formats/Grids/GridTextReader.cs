using System.Text;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>
/// Reads the lines and numbers of a text grid as a stream, so that a global model is never in memory.
/// </summary>
internal sealed class GridTextReader(InputFile file) : IDisposable
{
    /// <summary>Far more characters than any number or keyword has.</summary>
    private const int LongestWord = 64;

    private readonly StreamReader reader = new(file.Open(), TextSource.WideEncoding(file) ?? Encoding.UTF8);
    private readonly char[] word = new char[LongestWord];
    private int wordLength;
    private bool isWordPutBack;
    private int nextLine = 1;

    /// <summary>The line of what was read last.</summary>
    public int Line { get; private set; }

    /// <summary>The rest of the line; null at the end of the file.</summary>
    public string? ReadLine()
    {
        Line = nextLine;
        var line = new StringBuilder();
        int c = Read();
        for (; c is >= 0 and not '\n'; c = Read())
        {
            line.Append((char)c);
            if (line.Length > Limits.LineBytes)
            {
                const string Remedy = "Check that this is a grid file.";
                throw file.Error("too-large", Line, $"the line is longer than the limit of 1 MB.", Remedy);
            }
        }
        return c < 0 && line.Length == 0 ? null : line.ToString();
    }

    /// <summary>
    /// The next run of characters between blanks, valid until the next is read. It is empty at the end.
    /// </summary>
    public ReadOnlySpan<char> ReadWord()
    {
        if (!isWordPutBack)
            wordLength = FillWord();
        isWordPutBack = false;
        return word.AsSpan(0, wordLength);
    }

    /// <summary>Lets the last word be read once more.</summary>
    public void PutBack() => isWordPutBack = true;

    public double ReadNumber() => NumberOf(ReadWord());

    /// <summary>The word that was read last as a number, which may be NaN.</summary>
    public double NumberOf(ReadOnlySpan<char> text)
    {
        if (NumberText.Plain(text) is { } number)
            return number;
        if (
            text.Contains(',')
            && NumberText.Plain(text.ToString().Replace(',', '.')) is { } withComma
            && text[^1] != ','
        )
            return withComma;
        if (text.Equals("nan", StringComparison.OrdinalIgnoreCase))
            return double.NaN;
        if (text.IsEmpty)
            throw file.Error(Line, $"the file ends before all its values. Was it cut short?");
        throw NotANumber(text);
    }

    /// <summary>Reads all nodes, row by row from the north, and requires the file to end there.</summary>
    /// <param name="whole">The nodes that the header gives.</param>
    /// <param name="choose">Gives the region that is needed of them.</param>
    /// <param name="convert">Turns a number into a value, or into NaN.</param>
    /// <param name="fromSouth">Whether the rows start in the south, and not in the north.</param>
    public Grid ReadNodes(GridGeometry whole, RegionChoice choose, Func<double, double> convert, bool fromSouth = false)
    {
        string size = $"{whole.Columns} x {whole.Rows}";
        if ((long)whole.Columns * whole.Rows > reader.BaseStream.Length)
            throw file.Error($"its header gives {size} nodes, more than the file can hold. Was it cut short?");

        GridWindow window = GridWindow.Open(file, whole, choose);
        for (int count = 0; count < whole.Rows; count++)
        {
            int row = fromSouth ? count : whole.Rows - 1 - count;

            // The words of the other rows are only counted, which saves parsing them.
            bool isWanted = window.WantsRows(row, 1);
            for (int column = 0; column < whole.Columns; column++)
            {
                ReadOnlySpan<char> text = ReadWord();
                if (isWanted || text.IsEmpty)
                    window.Set(column, row, convert(NumberOf(text)));
            }
        }

        if (!ReadWord().IsEmpty)
            throw file.Error(Line, $"there are more values than the {size} that the header gives.");
        return window.ToGrid();
    }

    public void Dispose() => reader.Dispose();

    private PlumblineException NotANumber(ReadOnlySpan<char> text) =>
        file.Error(Line, $"{Wording.Quote(text.ToString())} is not a number.");

    /// <summary>Reads the next word into the buffer, and gives its length.</summary>
    private int FillWord()
    {
        int c = Read();
        while (c is >= 0 and <= ' ')
            c = Read();
        Line = nextLine;

        int length = 0;
        for (; c > ' '; c = Read())
        {
            if (length == word.Length)
                throw NotANumber(word);
            word[length++] = (char)c;
        }
        return length;
    }

    /// <summary>The next character, with a line feed for any end of a line, or −1 at the end of the file.</summary>
    private int Read()
    {
        int c = reader.Read();
        if (c == '\r')
            c = reader.Peek() == '\n' ? reader.Read() : '\n';
        if (c == '\n')
            nextLine++;
        return c;
    }
}
