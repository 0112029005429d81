using System.Globalization;
using System.Text.RegularExpressions;
using Plumbline.Levelling.FieldBooks;

namespace Plumbline.Formats.Levelling;

/// <summary>
/// The levelling in Leica's GSI-8 and GSI-16. Each line is a block of words of fixed width. A word has its index in
/// the first places, then the code of its unit, a sign, and 8 or 16 characters of data, as in <c>331.08+00123456</c>.
/// </summary>
internal static partial class GsiFile
{
    private const int UnitPlace = 5;
    private const int SignPlace = 6;

    /// <summary>The width of a word of GSI-8, with the space after it.</summary>
    private const int NarrowWord = 16;

    /// <summary>The same for GSI-16, whose blocks start with an asterisk.</summary>
    private const int WideWord = 24;

    private const string PointIndex = "11";
    private const string CodeIndex = "41";
    private const string DistanceIndex = "32";
    private const string HeightIndex = "83";

    private static readonly (string Index, Sight Sight, bool IsSecond)[] ReadingWords =
    [
        ("331", Sight.Back, IsSecond: false),
        ("335", Sight.Back, IsSecond: true),
        ("332", Sight.Fore, IsSecond: false),
        ("336", Sight.Fore, IsSecond: true),
        ("333", Sight.Intermediate, IsSecond: false),
    ];

    public static bool Recognises(string head) => FirstWord().IsMatch(head);

    public static IEnumerable<FieldBookEntry> Entries(InputFile file)
    {
        foreach ((int line, string raw) in TextSource.Lines(file))
        {
            string trimmed = raw.Trim();
            string text = trimmed.TrimStart('*');
            if (text.Length == 0)
                continue;
            if (!Recognises(text))
                throw file.Error(line, $"this is not a GSI block: {Wording.Quote(text)}.");

            // A code block with a question mark names the method of the line that starts with it.
            if (text.StartsWith(CodeIndex, StringComparison.Ordinal) && text.Contains('?'))
                yield return new LineStart();
            if (!text.StartsWith(PointIndex, StringComparison.Ordinal))
                continue;

            Block block = Block.Split(file, line, text, trimmed.StartsWith('*') ? WideWord : NarrowWord);
            foreach (FieldBookEntry entry in EntriesOf(block))
                yield return entry;
        }
    }

    private static IEnumerable<FieldBookEntry> EntriesOf(Block block)
    {
        foreach ((string index, Sight sight, bool isSecond) in ReadingWords)
        {
            if (block.Metres(index) is not { } value)
                continue;
            yield return new StaffReading(sight, block.PointId, value, block.Line)
            {
                Distance = block.Metres(DistanceIndex),
                IsSecond = isSecond,
            };
        }
        if (block.Metres(HeightIndex) is { } height)
            yield return new InstrumentHeight(block.PointId, height);
    }

    [GeneratedRegex(@"^\*?[0-9]{2}[0-9.]{4}[+-].{8}")]
    private static partial Regex FirstWord();

    /// <summary>The words of one measurement, of which the first names its point.</summary>
    private sealed record Block(InputFile File, int Line, string[] Words)
    {
        /// <summary>The name without the zeros that fill its word.</summary>
        public string PointId
        {
            get
            {
                string id = Words[0][(SignPlace + 1)..].Trim().TrimStart('0');
                return id.Length > 0 ? id : "0";
            }
        }

        public static Block Split(InputFile file, int line, string text, int width)
        {
            string[] words = [.. text.Chunk(width).Select(word => new string(word))];
            if (Array.Find(words, word => !IsWhole(word, width)) is { } broken)
                throw file.Error(line, $"the word {Wording.Quote(broken)} is cut short or out of place.");
            return new(file, line, words);
        }

        /// <summary>The length in the word of this index; null if there is no such word.</summary>
        public double? Metres(string index)
        {
            if (Array.Find(Words, word => word.StartsWith(index, StringComparison.Ordinal)) is not { } found)
                return null;

            double lastDigit = MetresOfLastDigit(found[UnitPlace])
                ?? throw File.Error(Line, $"the word {Wording.Quote(found)} has a unit that is no length.");
            if (!long.TryParse(found[SignPlace..], NumberStyles.Integer, CultureInfo.InvariantCulture, out long count))
                throw File.Error(Line, $"the word {Wording.Quote(found)} does not hold a number.");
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
    }
}
