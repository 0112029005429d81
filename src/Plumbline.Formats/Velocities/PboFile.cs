using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Velocities;

/// <summary>
/// The velocity files of the Plate Boundary Observatory: a preamble, a header that starts with Dot#, and rows of a
/// station's code, its long name and numbers. They are turned into a table with an ordinary header.
/// </summary>
internal static class PboFile
{
    /// <summary>The header is looked for in so many bytes, which is well past the preamble.</summary>
    private const int HeadLength = 1 << 14;

    /// <summary>The code and the long name come before the numbers.</summary>
    private const int NameColumns = 2;

    /// <summary>The first number is the reference epoch, as yyyyMMddHHmmss.</summary>
    private const int EpochDigits = 14;

    /// <summary>The numbers that are read, by PBO's name and by the header that gives their role and unit.</summary>
    private static readonly (string Name, string Header)[] Wanted =
    [
        ("Ref_Elong", "lon"),
        ("Ref_Nlat", "lat"),
        ("dE/dt", "ve [m/yr]"),
        ("dN/dt", "vn [m/yr]"),
        ("dU/dt", "vu [m/yr]"),
        ("SEd", "se [m/yr]"),
        ("SNd", "sn [m/yr]"),
        ("SUd", "su [m/yr]"),
        ("Rne", "corr"),
    ];

    public static bool Recognises(InputFile file) =>
        TextSource.Head(file, HeadLength).Contains("Dot#", StringComparison.Ordinal) && !Workbook.Recognises(file);

    public static Table Read(InputFile file)
    {
        var cells = new Cells([]);
        Header? header = null;
        foreach ((int line, string text) in TextSource.Lines(file))
        {
            string[] words = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (IsHeader(words))
            {
                header = ReadHeader(words, file, line);
                AppendHeader(cells);
            }
            else if (header is not null && IsStation(words))
            {
                if (!IsWhole(words, header))
                    throw file.Error(line, $"this is not a whole row of the PBO format.");
                AppendStation(cells, words, header);
            }
            cells.EndRow(line);
        }

        Table table = Table.Of(file, cells);
        table.AddNote("read as PBO");
        return table;
    }

    private static bool IsHeader(string[] words) => words is ["*Dot#" or "#Dot#", _, ..] && words.Contains("dN/dt");

    /// <summary>A line that is neither blank nor a comment.</summary>
    private static bool IsStation(string[] words) => words.Length > 0 && words[0][0] is not ('*' or '#');

    private static Header ReadHeader(string[] words, InputFile file, int line)
    {
        int[] columns = Array.ConvertAll(Wanted, wanted => Array.IndexOf(words, wanted.Name));
        if (columns.Contains(-1))
            throw file.Error(line, $"this header lacks a column of the PBO format.");
        return new(words.Length - NameColumns, Array.ConvertAll(columns, column => words.Length - column));
    }

    /// <summary>A row that was cut short would have its numbers taken for others, which the epoch gives away.</summary>
    private static bool IsWhole(string[] words, Header header)
    {
        if (words.Length <= header.NumberCount)
            return false;
        string[] numbers = words[^header.NumberCount..];
        return numbers.All(word => NumberText.Plain(word) is not null) && numbers[0].Length == EpochDigits;
    }

    private static void AppendHeader(Cells cells)
    {
        cells.Append("id");
        foreach ((_, string header) in Wanted)
            cells.Append(header);
    }

    private static void AppendStation(Cells cells, string[] words, Header header)
    {
        cells.Append(words[0]);
        foreach (int fromEnd in header.WantedFromEnd)
            cells.Append((char)Cells.TypedNumber + words[^fromEnd]);
    }

    /// <summary>The long name may be empty or hold spaces, so a row's numbers are counted from its end.</summary>
    private sealed record Header(int NumberCount, int[] WantedFromEnd);
}
