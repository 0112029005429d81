using System.Globalization;
using System.Text.RegularExpressions;

namespace Plumbline.Formats.Levelling;

/// <summary>
/// One line of Leica's GSI-8 or GSI-16, which is words of fixed width. A word has its index in the first places, then
/// the code of its unit, a sign, and 8 or 16 characters of data, as in <c>331.08+00123456</c>.
/// </summary>
internal sealed partial class GsiBlock
{
    private const int UnitPlace = 5;
    private const int SignPlace = 6;

    /// <summary>The width of a word of GSI-8, with the space after it.</summary>
    private const int NarrowWord = 16;

    /// <summary>The same for GSI-16, whose blocks start with an asterisk.</summary>
    private const int WideWord = 24;

    private const string PointIndex = "11";
    private const string CodeIndex = "41";

    private readonly InputFile file;
    private readonly string[] words;

    private GsiBlock(InputFile file, int line, string[] words)
    {
        this.file = file;
        this.words = words;
        Line = line;
    }

    public int Line { get; }

    /// <summary>Whether it is a measurement, whose first word names its point.</summary>
    public bool IsOfPoint => words[0].StartsWith(PointIndex, StringComparison.Ordinal);

    /// <summary>The name without the zeros that fill its word.</summary>
    public string PointId => words[0][(SignPlace + 1)..].Trim().TrimStart('0') is [_, ..] id ? id : "0";

    /// <summary>The number of the method of levelling that starts here, as in <c>410001+?......1</c>; else null.</summary>
    public string? Method =>
        words[0].StartsWith(CodeIndex, StringComparison.Ordinal)
        && words[0].IndexOf('?', StringComparison.Ordinal) is >= 0 and int mark
            ? words[0][(mark + 1)..].Trim('.', ' ')
            : null;

    public static bool Starts(string text) => FirstWord().IsMatch(text);

    public static IEnumerable<GsiBlock> AllIn(InputFile file)
    {
        foreach ((int line, string raw) in TextSource.Lines(file))
        {
            string trimmed = raw.Trim();
            string text = trimmed.TrimStart('*');
            if (text.Length == 0)
                continue;
            if (!Starts(text))
                throw file.Error(line, $"this is not a GSI block: {Wording.Quote(text)}.");

            int width = trimmed.StartsWith('*') ? WideWord : NarrowWord;
            var block = new GsiBlock(file, line, [.. text.Chunk(width).Select(word => new string(word))]);
            if (block.IsOfPoint && Array.Find(block.words, word => !IsWhole(word, width)) is { } broken)
                throw file.Error(line, $"the word {Wording.Quote(broken)} is cut short or out of place.");
            yield return block;
        }
    }

    public bool Has(string index) => Word(index) is not null;

    public bool IsInFeet(string index) => Word(index)?[UnitPlace] is '1' or '7';

    /// <summary>The length in the word of this index; null if there is no such word, or it is only dashes.</summary>
    public double? Metres(string index)
    {
        if (Word(index) is not { } found || found.TrimEnd().EndsWith("--", StringComparison.Ordinal))
            return null;

        double lastDigit = MetresOfLastDigit(found[UnitPlace])
            ?? throw file.Error(Line, $"the word {Wording.Quote(found)} has a unit that is no length.");
        if (!long.TryParse(found[SignPlace..], NumberStyles.Integer, CultureInfo.InvariantCulture, out long count))
            throw file.Error(Line, $"the word {Wording.Quote(found)} does not hold a number.");
        return count * lastDigit;
    }

    /// <summary>The last word of a block may lack its space.</summary>
    private static bool IsWhole(string word, int width)
    {
        bool endsRightly = word.Length == width - 1 || (word.Length == width && word[^1] == ' ');
        return endsRightly && word[SignPlace] is '+' or '-';
    }

    private static double? MetresOfLastDigit(char unit) =>
        unit switch
        {
            '0' or '.' => 1e-3,
            '6' => 1e-4,
            '8' => 1e-5,

            // These are a thousandth and a ten-thousandth of a foot.
            '1' => 0.3048e-3,
            '7' => 0.3048e-4,
            _ => null,
        };

    [GeneratedRegex(@"^\*?[0-9]{2}[0-9.]{4}[+-].{8}")]
    private static partial Regex FirstWord();

    private string? Word(string index) => Array.Find(words, word => word.StartsWith(index, StringComparison.Ordinal));
}
