using System.Text.RegularExpressions;
using Plumbline.Formats.Tables;
using Plumbline.Levelling.FieldBooks;

namespace Plumbline.Formats.Levelling;

/// <summary>
/// Trimble and Zeiss DiNi files in the M5 format, in English or German. Bars divide each record into the name of the
/// format, an address, a block that says what was measured, and three values such as <c>Rb 1.2345 m</c>.
/// </summary>
internal static partial class DiniFile
{
    private const int InformationField = 2;
    private const int FieldsOfRecord = 7;

    /// <summary>What the instrument writes into a measurement that the user has had repeated.</summary>
    private const string Discarded = "#####";

    /// <summary>A method such as BFFB or RVVR has a letter for each reading of a set-up.</summary>
    private const int SightsWhenReadTwice = 4;

    private static readonly Range ValueFields = 3..6;

    /// <summary>Where the information block of a measurement has the name of its point.</summary>
    private static readonly Range PointColumns = 4..12;

    private static readonly (Sight Sight, string English, string German)[] ReadingNames =
    [
        (Sight.Back, "Rb", "Lr"),
        (Sight.Fore, "Rf", "Lv"),
        (Sight.Intermediate, "Rz", "Lz"),
    ];

    public static bool Recognises(string head) => RecordStart().IsMatch(head);

    public static IEnumerable<FieldBookEntry> Entries(InputFile file)
    {
        foreach ((int line, string text) in TextSource.Lines(file))
        {
            if (string.IsNullOrWhiteSpace(text))
                continue;

            string[] fields = text.Split('|');
            if (!Recognises(text.TrimStart()) || fields.Length < FieldsOfRecord)
                throw file.Error(line, $"this is not a whole M5 record: {Wording.Quote(text)}.");
            if (text.Contains(Discarded, StringComparison.Ordinal))
                continue;

            foreach (FieldBookEntry entry in EntriesOf(new(file, line, fields)))
                yield return entry;
        }
    }

    /// <summary>A record of the type TO holds a text, and one of the type KD1 a measurement.</summary>
    private static IEnumerable<FieldBookEntry> EntriesOf(M5Record record)
    {
        if (record.IsOfType("TO") && StartOfLine().Match(record.Information) is { Success: true } start)
            yield return new LineStart { ReadsTwice = start.Groups["method"].Length == SightsWhenReadTwice };
        if (!record.IsOfType("KD1"))
            yield break;

        foreach ((Sight sight, string english, string german) in ReadingNames)
        {
            if (record.Metres(english, german) is { } value)
                yield return new StaffReading(sight, record.PointId, value, record.Line)
                {
                    Distance = record.Metres("HD", "E"),
                };
        }
        if (record.Metres("Z") is { } height)
            yield return new InstrumentHeight(record.PointId, height);
    }

    [GeneratedRegex(@"^For[ _]M5\|")]
    private static partial Regex RecordStart();

    [GeneratedRegex(@"(?:Start-Line|Zugbeginn|Zuganfang)\s*a?(?<method>[BFRV]*)", RegexOptions.IgnoreCase)]
    private static partial Regex StartOfLine();

    private sealed record M5Record(InputFile File, int Line, string[] Fields)
    {
        public string Information => Fields[InformationField];

        public string PointId
        {
            get
            {
                string id = Information.PadRight(PointColumns.End.Value)[PointColumns].Trim();
                return id.Length > 0 ? id : "0";
            }
        }

        public bool IsOfType(string type) => Information.StartsWith(type, StringComparison.Ordinal);

        /// <summary>The first value that has one of these names; null if there is none.</summary>
        public double? Metres(params string[] names)
        {
            foreach (string field in Fields[ValueFields])
            {
                string[] words = field.Split(' ', StringSplitOptions.RemoveEmptyEntries);
                if (words.Length > 0 && names.Contains(words[0]))
                    return MetresOf(words);
            }
            return null;
        }

        private double MetresOf(string[] words)
        {
            if (
                words is [_, string numberText, string unitText]
                && NumberText.Plain(numberText) is { } number
                && Unit.Parse(unitText) is { Quantity: Quantity.Length } unit
            )
                return number * unit.Factor;
            throw File.Error(Line, $"{Wording.Quote(string.Join(' ', words))} is not a number with its unit.");
        }
    }
}
