using Plumbline.Levelling.FieldBooks;

namespace Plumbline.Formats.Levelling;

/// <summary>The levelling in Leica's GSI-8 and GSI-16.</summary>
internal static class GsiFile
{
    private const string DistanceIndex = "32";
    private const string HeightIndex = "83";

    /// <summary>The method "check and adjust", whose readings test the instrument and level nothing.</summary>
    private const string PegTest = "10";

    private static readonly (string Index, Sight Sight, bool IsSecond)[] ReadingWords =
    [
        ("331", Sight.Back, IsSecond: false),
        ("335", Sight.Back, IsSecond: true),
        ("332", Sight.Fore, IsSecond: false),
        ("336", Sight.Fore, IsSecond: true),
        ("333", Sight.Intermediate, IsSecond: false),
    ];

    public static bool Recognises(string head) => GsiBlock.Starts(head);

    public static InstrumentRecord Read(InputFile file)
    {
        List<FieldBookEntry> entries = [];
        bool isPegTest = false;
        bool isInFeet = false;
        foreach (GsiBlock block in GsiBlock.AllIn(file))
        {
            if (block.Method is { } method)
            {
                isPegTest = method == PegTest;
                entries.Add(new LineStart());
            }
            else if (block.IsOfPoint && !isPegTest)
            {
                entries.AddRange(EntriesOf(block));
                isInFeet |= ReadingWords.Any(word => block.IsInFeet(word.Index));
            }
        }
        return new("Leica GSI", entries, isInFeet);
    }

    private static IEnumerable<FieldBookEntry> EntriesOf(GsiBlock block)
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
}
