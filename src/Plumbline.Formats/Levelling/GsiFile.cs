using System.Globalization;
using System.Text.RegularExpressions;

namespace Plumbline.Formats.Levelling;

/// <summary>The levelling in Leica's GSI-8 and GSI-16: words of fixed width, each with its index, unit, sign and data.</summary>
internal static partial class GsiFile
{
    public static bool Recognises(string head) => Start().IsMatch(head);

    public static FieldBook Read(InputFile file, List<Notice> warnings)
    {
        var book = new FieldBook(file, "Leica GSI", warnings);
        foreach ((int line, string raw) in TextSource.Lines(file))
        {
            string text = raw.Trim();
            int width = text.StartsWith('*') ? 24 : 16;
            text = text.TrimStart('*');
            if (text.Length == 0)
                continue;
            if (!Start().IsMatch(text))
                throw file.Error(line, $"this is not a GSI block: {Wording.Quote(text)}.");
            if (text.StartsWith("41", StringComparison.Ordinal) && text.Contains('?'))
                book.StartLine();
            if (!text.StartsWith("11", StringComparison.Ordinal))
                continue;

            string[] words = [.. text.Chunk(width).Select(word => new string(word))];
            if (
                words.FirstOrDefault(word =>
                    word.Length < width - 1 || word[6] is not ('+' or '-') || (word.Length == width && word[^1] != ' ')
                ) is
                { } broken
            )
            {
                throw file.Error(line, $"the word {Wording.Quote(broken)} is cut short or out of place.");
            }
            double Value(string index) =>
                Array.Find(words, word => word.StartsWith(index, StringComparison.Ordinal)) is { } word
                    ? Metres(file, line, word)
                    : double.NaN;
            string id = words[0][7..].Trim().TrimStart('0') is [_, ..] name ? name : "0";
            foreach (
                (string index, Sight sight, bool isSecond) in (ReadOnlySpan<(string, Sight, bool)>)
                    [
                        ("331", Sight.Back, false),
                        ("335", Sight.Back, true),
                        ("332", Sight.Fore, false),
                        ("336", Sight.Fore, true),
                        ("333", Sight.Side, false),
                    ]
            )
            {
                if (Value(index) is var reading && !double.IsNaN(reading))
                    book.Add(sight, new(id, reading, Value("32"), line), isSecond);
            }
            book.NoteHeight(id, Value("83"));
        }
        return book;
    }

    private static double Metres(InputFile file, int line, string word)
    {
        double unit = word[5] switch
        {
            '0' or '.' => 1e-3,
            '6' => 1e-4,
            '8' => 1e-5,
            '1' => 0.3048e-3,
            '7' => 0.3048e-4,
            _ => throw file.Error(line, $"the word {Wording.Quote(word)} has a unit that is no length."),
        };
        return long.TryParse(word[6..], NumberStyles.Integer, CultureInfo.InvariantCulture, out long count)
            ? count * unit
            : throw file.Error(line, $"the word {Wording.Quote(word)} does not hold a number.");
    }

    [GeneratedRegex(@"^\*?[0-9]{2}[0-9.]{4}[+-].{8}")]
    private static partial Regex Start();
}
