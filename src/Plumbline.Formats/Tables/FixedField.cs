using System.Text.RegularExpressions;

namespace Plumbline.Formats.Tables;

/// <summary>A stretch of characters that holds one column in every row of a table.</summary>
/// <param name="Start">Its first character.</param>
/// <param name="End">The one after its last.</param>
internal sealed record FixedField(int Start, int End)
{
    /// <summary>The characters that it shares with a word, or less than none by as many as lie between them.</summary>
    public int Overlap(Match word) => Math.Min(word.Index + word.Length, End) - Math.Max(word.Index, Start);

    public string CellOf(string line) => line.PadRight(End)[Start..End].Trim();

    /// <summary>Whether most of its cells that are filled are numbers.</summary>
    public bool IsNumericIn(string[] lines)
    {
        string[] filled = [.. lines.Select(CellOf).Where(cell => cell.Length > 0)];
        return 2 * filled.Count(cell => NumberText.Plain(cell.Replace(',', '.')) is not null) > filled.Length;
    }

    /// <summary>Whether a cell is several numbers, so that the table has no fixed widths after all.</summary>
    public bool JoinsNumbersIn(string[] lines)
    {
        bool isNumeric = IsNumericIn(lines);
        IEnumerable<string[]> cells = lines.Select(line =>
            CellOf(line).Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );
        return cells.Any(words => words.Length > 1 && (isNumeric || words.Count(NumberText.IsNumeric) > 1));
    }
}
