using System.Text.RegularExpressions;

namespace Plumbline.Formats.Levelling;

/// <summary>Trimble and Zeiss DiNi files in the M5 format, in English or German.</summary>
internal static partial class DiniFile
{
    public static bool Recognises(string head) => Start().IsMatch(head);

    public static FieldBook Read(InputFile file, List<Notice> warnings)
    {
        var book = new FieldBook(file, "Trimble DiNi M5", warnings);
        bool readsTwice = false;
        foreach ((int line, string text) in TextSource.Lines(file))
        {
            if (text.Trim().Length == 0)
                continue;
            string[] fields = text.Split('|');
            if (!Recognises(text.TrimStart()) || fields.Length < 7)
                throw file.Error(line, $"this is not a whole M5 record: {Wording.Quote(text)}.");
            if (text.Contains("#####", StringComparison.Ordinal))
                continue;
            if (
                fields[2].StartsWith("TO", StringComparison.Ordinal)
                && NewLine().Match(fields[2]) is { Success: true } start
            )
            {
                book.StartLine();
                readsTwice = start.Groups[1].Length == 4;
            }
            if (!fields[2].StartsWith("KD1", StringComparison.Ordinal))
                continue;

            string[][] values =
            [
                .. fields[3..6].Select(field => field.Split(' ', StringSplitOptions.RemoveEmptyEntries)),
            ];
            double Value(params string[] names) =>
                Array.Find(values, value => names.Contains(value.FirstOrDefault())) is not { } found ? double.NaN
                : found is [_, var number, var unit]
                && NumberText.Plain(number)
                    * (Unit.Parse(unit) is { Quantity: Quantity.Length } known ? known.Factor : null)
                    is { } metres
                    ? metres
                : throw file.Error(line, $"{Wording.Quote(string.Join(' ', found))} is not a number with its unit.");
            string id = fields[2].PadRight(12)[4..12].Trim() is [_, ..] name ? name : "0";
            foreach (
                (Sight sight, double reading) in (ReadOnlySpan<(Sight, double)>)
                    [(Sight.Back, Value("Rb", "Lr")), (Sight.Fore, Value("Rf", "Lv")), (Sight.Side, Value("Rz", "Lz"))]
            )
            {
                if (!double.IsNaN(reading))
                    book.Add(sight, new(id, reading, Value("HD", "E"), line), readsTwice && book.AwaitsSecond(sight));
            }
            book.NoteHeight(id, Value("Z"));
        }
        return book;
    }

    [GeneratedRegex(@"^For[ _]M5\|")]
    private static partial Regex Start();

    [GeneratedRegex(@"(?:Start-Line|Zugbeginn|Zuganfang)\s*a?([BFRV]*)", RegexOptions.IgnoreCase)]
    private static partial Regex NewLine();
}
