namespace Plumbline.Levelling.Solving;

/// <summary>
/// Holds the heights that an instrument started its lines from against each other, through the adjusted network. They
/// disagree where a reused name has joined two jobs, or a height was mistyped.
/// </summary>
internal static class StartHeightCheck
{
    /// <summary>In metres. Heights that were carried from line to line without an adjustment differ by less.</summary>
    private const double Tolerance = 0.1;

    public static IEnumerable<Notice> Of(LevelSurvey survey, NumberedNetwork network, IReadOnlyList<double> heights)
    {
        // Zero, and any height that several marks start from, is a default.
        LevelMark[] starts =
        [
            .. survey
                .StartHeights.Where(start => start.Height != 0 && network.Marks.Contains(start.Id))
                .Distinct()
                .GroupBy(start => start.Height)
                .Where(alike => alike.Count() == 1)
                .SelectMany(alike => alike),
        ];
        if (starts.Length < 2)
            yield break;

        double Shift(LevelMark start) => heights[network.Marks[start.Id]] - start.Height!.Value;
        foreach (HashSet<int> part in network.Graph.Parts().Select(part => part.ToHashSet()))
        {
            LevelMark[] own = Array.FindAll(starts, start => part.Contains(network.Marks[start.Id]));
            if (Array.Find(own, start => Math.Abs(Shift(start) - Shift(own[0])) > Tolerance) is { } odd)
                yield return Disagreement(own[0], odd, Math.Abs(Shift(odd) - Shift(own[0])));
        }
    }

    private static Notice Disagreement(LevelMark first, LevelMark odd, double metres)
    {
        static string Describe(LevelMark start) =>
            $"{Wording.Shorten(start.Id)} at {Wording.Fixed(start.Height!.Value, 3)} m";

        string message =
            $"The instrument started from {Describe(first)} and from {Describe(odd)}, "
            + $"which the lines contradict by {Wording.Number(metres)} m.";
        return new("start-heights-differ", message)
        {
            Remedy = "If these are separate jobs that share a name, adjust each alone.",
            Ids = [.. new[] { first.Id, odd.Id }.Distinct()],
        };
    }
}
