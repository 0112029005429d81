using System.Globalization;

namespace Plumbline.Geodesy.Systems;

/// <summary>Finds a system by its name, and suggests some for a name or a code that is not known.</summary>
internal static class EpsgSearch
{
    private const int MostSuggestions = 5;

    /// <summary>A name that is less like the wanted one is no help.</summary>
    private const double LeastLikeness = 0.3;

    private static readonly string[] UsualDatums = ["WGS 84", "ETRS89", "NAD83"];

    private static IEnumerable<EpsgRow> Current => EpsgTable.All.Where(row => !row.IsRetired);

    /// <summary>The system of this whole name, or the only one whose projection has it; else null.</summary>
    public static EpsgRow? Named(string name)
    {
        string key = Names.Key(name);
        EpsgRow[] byProjection =
        [
            .. Current.Where(row => row.Kind == EpsgRow.Projected && Names.Key(ProjectionName(row)) == key),
        ];
        return Current.FirstOrDefault(row => Names.Key(row.Name) == key)
            ?? (byProjection is [EpsgRow only] ? only : null);
    }

    /// <summary>Those that have all the words of a name come first, and among them those of the most used datums.</summary>
    public static string? SuggestionsFor(string name)
    {
        string[] words = Names.Words(name);
        double Score(EpsgRow row) =>
            Math.Max(Names.Likeness(name, row.Name), Names.Likeness(name, ProjectionName(row)) / 2)
            + (words.Length > 0 && words.All(Names.Key(row.Name).Contains) ? Familiarity(row) : 0);

        IEnumerable<(EpsgRow Row, double Score)> scored = Current
            .Where(row => row.Kind != EpsgRow.Compound)
            .Select(row => (row, Score(row)));
        return Listed(
            scored.Where(one => one.Score > LeastLikeness).OrderByDescending(one => one.Score).Select(one => one.Row)
        );
    }

    /// <summary>The codes that a slip of one digit, or a swap of two, would turn into this one.</summary>
    public static string? SuggestionsFor(int code)
    {
        static string Digits(int number) => number.ToString(CultureInfo.InvariantCulture);
        static bool LacksOne(string shorter, string longer) =>
            shorter.Length + 1 == longer.Length
            && Enumerable.Range(0, longer.Length).Any(at => longer.Remove(at, 1) == shorter);

        string typed = Digits(code);
        bool IsSlip(string meant) =>
            LacksOne(typed, meant)
            || LacksOne(meant, typed)
            || (
                meant.Length == typed.Length
                && meant.Zip(typed).Count(pair => pair.First != pair.Second) switch
                {
                    1 => true,
                    2 => meant.Order().SequenceEqual(typed.Order()),
                    _ => false,
                }
            );
        return Listed(
            Current
                .Where(row => row.Kind == EpsgRow.Projected && IsSlip(Digits(row.Code)))
                .OrderByDescending(row => Digits(row.Code).AsSpan().CommonPrefixLength(typed))
        );
    }

    private static int Familiarity(EpsgRow row) => UsualDatums.Contains(row.Name.Split(" / ")[0]) ? 2 : 1;

    private static string ProjectionName(EpsgRow row) => row.Name.Split(" / ")[^1];

    private static string? Listed(IEnumerable<EpsgRow> rows)
    {
        string[] names = [.. rows.Take(MostSuggestions).Select(row => $"{row.Code} ({row.Name})")];
        return names.Length == 0 ? null : $"Do you mean {Wording.List(names, conjunction: "or")}?";
    }
}
