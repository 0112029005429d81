using System.Text.RegularExpressions;
using Plumbline.Levelling.FieldBooks;

namespace Plumbline.Formats.Levelling;

/// <summary>The files of Trimble's and Zeiss's DiNi levels, in English or German, as M5 or as a listing.</summary>
internal sealed partial class DiniFile
{
    /// <summary>What the instrument writes into a measurement that the user has had repeated.</summary>
    private const string Discarded = "#####";

    /// <summary>A method such as BFFB or RVVR has a letter for each reading of a set-up.</summary>
    private const int SightsWhenReadTwice = 4;

    private static readonly (Sight Sight, string English, string German)[] ReadingNames =
    [
        (Sight.Back, "Rb", "Lr"),
        (Sight.Fore, "Rf", "Lv"),
        (Sight.Intermediate, "Rz", "Lz"),
    ];

    private readonly List<FieldBookEntry> entries = [];

    /// <summary>A reading outside any line, which is a backsight only if intermediate sights follow it.</summary>
    private DiniRecord? single;

    public static bool Recognises(string head) => DiniRecord.IsM5(head) || ListedReading().IsMatch(head);

    public static InstrumentRecord Read(InputFile file, string head)
    {
        bool isM5 = DiniRecord.IsM5(head);
        var reader = new DiniFile();
        bool isInFeet = false;
        foreach ((int line, string text) in TextSource.Lines(file).Where(line => !string.IsNullOrWhiteSpace(line.Text)))
        {
            DiniRecord record = isM5 ? DiniRecord.OfM5(file, line, text) : DiniRecord.OfListing(file, line, text);
            isInFeet |= record.IsInFeet;
            if (!text.Contains(Discarded, StringComparison.Ordinal))
                reader.Add(record);
        }
        return new(isM5 ? "Trimble DiNi M5" : "Trimble DiNi listing", reader.entries, isInFeet);
    }

    private static StaffReading ReadingOf(DiniRecord record, Sight sight, double value) =>
        new(sight, record.PointId, value, record.Line) { Distance = record.Metres("HD", "E") };

    private static double? SingleReadingOf(DiniRecord record) => record.Metres("R", "L");

    [GeneratedRegex(@"(?:Start-Line|Zugbeginn|Zuganfang)\s*a?(?<method>[BFRV]*)", RegexOptions.IgnoreCase)]
    private static partial Regex StartOfLine();

    [GeneratedRegex(@"^ *[0-9]+ [^|\n]* (Rb|Lr) +-?[0-9]+\.[0-9]+( m| ft)? +(HD|E) ", RegexOptions.Multiline)]
    private static partial Regex ListedReading();

    private void Add(DiniRecord record)
    {
        if (StartOfLine().Match(record.Text) is { Success: true } start)
            entries.Add(new LineStart { ReadsTwice = start.Groups["method"].Length == SightsWhenReadTwice });
        if (SingleReadingOf(record) is not null)
        {
            single = record;
            return;
        }

        foreach ((Sight sight, string english, string german) in ReadingNames)
        {
            if (record.Metres(english, german) is not { } value)
                continue;
            if (sight == Sight.Intermediate && single is not null)
                StartFrom(single);
            single = null;
            entries.Add(ReadingOf(record, sight, value));
        }
        AddHeight(record);
    }

    private void StartFrom(DiniRecord backsight)
    {
        entries.Add(new LineStart());
        AddHeight(backsight);
        entries.Add(ReadingOf(backsight, Sight.Back, SingleReadingOf(backsight)!.Value));
    }

    private void AddHeight(DiniRecord record)
    {
        if (record.Metres("Z") is { } height)
            entries.Add(new InstrumentHeight(record.PointId, height));
    }
}
