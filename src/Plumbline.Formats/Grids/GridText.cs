using System.Globalization;
using System.Text;

namespace Plumbline.Formats.Grids;

/// <summary>Reads the lines and numbers of a text grid as a stream, so that a global model is never in memory.</summary>
internal sealed class GridText(InputFile file) : IDisposable
{
    private readonly StreamReader reader = new(file.Open(), TextSource.WideEncoding(file.Head(400)) ?? Encoding.UTF8);
    private readonly char[] word = new char[64];
    private int next = 1;

    /// <summary>The line of what was read last.</summary>
    public int Line { get; private set; }

    /// <summary>Writes the rows of one band from the north, with ten significant digits.</summary>
    public static void WriteRows(TextWriter writer, OutputGrid grid, int band, string unknown)
    {
        Span<char> digits = stackalloc char[32];
        for (int row = grid.Geometry.Rows - 1; row >= 0; row--)
        {
            foreach (double value in grid.Row(band, row))
            {
                writer.Write(' ');
                writer.Write(
                    double.IsFinite(value)
                    && value.TryFormat(digits, out int length, "G10", CultureInfo.InvariantCulture)
                        ? digits[..length]
                        : unknown
                );
            }
            writer.Write('\n');
        }
    }

    public string? ReadLine()
    {
        Line = next;
        var line = new StringBuilder();
        int c;
        while ((c = Read()) is >= 0 and not '\n')
        {
            if (line.Append((char)c).Length > Limits.LineBytes)
                throw file.Error(Line, $"the line is longer than the limit of 1 MB. Check that this is a grid file.");
        }
        return c < 0 && line.Length == 0 ? null : line.ToString();
    }

    /// <summary>The next run of characters between spaces; empty at the end.</summary>
    public ReadOnlySpan<char> ReadWord()
    {
        int c,
            length = 0;
        while ((c = Read()) is >= 0 and <= ' ') { }
        Line = next;
        for (; c > ' '; c = Read())
        {
            if (length == word.Length)
                throw file.Error(Line, $"{Wording.Quote(new(word))} is not a number.");
            word[length++] = (char)c;
        }
        return word.AsSpan(0, length);
    }

    public double Number(ReadOnlySpan<char> text) =>
        NumberText.Plain(text)
        ?? (
            text.Equals("nan", StringComparison.OrdinalIgnoreCase)
                ? double.NaN
                : throw (
                    text.IsEmpty
                        ? file.Error(Line, $"the file ends before all its values. Was it cut short?")
                        : file.Error(Line, $"{Wording.Quote(new(text))} is not a number.")
                )
        );

    /// <summary>Reads all nodes, row by row from the north, and requires the file to end there.</summary>
    /// <param name="columns">Of the file.</param>
    /// <param name="rows">Of the file.</param>
    /// <param name="open">Makes the window, once the file is known to be long enough.</param>
    /// <param name="convert">Turns a number into a value, or into NaN.</param>
    /// <param name="first">The first word, if it has been read already.</param>
    public Grid ReadNodes(
        int columns,
        int rows,
        Func<GridWindow> open,
        Func<double, double> convert,
        string? first = null
    )
    {
        if ((long)columns * rows > reader.BaseStream.Length)
            throw file.Error(
                $"its header gives {columns} x {rows} nodes, more than the file can hold. Was it cut short?"
            );
        GridWindow window = open();
        for (int row = rows - 1; row >= 0; row--)
        {
            bool wanted = window.WantsRows(row, 1);
            for (int column = 0; column < columns; column++, first = null)
            {
                ReadOnlySpan<char> text = first is null ? ReadWord() : first;
                if (wanted || text.IsEmpty)
                    window.Set(column, row, convert(Number(text)));
            }
        }
        return ReadWord().IsEmpty
            ? window.Grid
            : throw file.Error(Line, $"there are more values than the {columns} x {rows} that the header gives.");
    }

    public void Dispose() => reader.Dispose();

    private int Read()
    {
        int c = reader.Read();
        if (c == '\r')
            c = reader.Peek() == '\n' ? reader.Read() : '\n';
        if (c == '\n')
            next++;
        return c;
    }
}
