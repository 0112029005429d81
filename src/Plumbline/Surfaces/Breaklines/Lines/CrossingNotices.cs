using Plumbline.Geodesy;
using static System.FormattableString;

namespace Plumbline.Surfaces.Breaklines.Lines;

/// <summary>Names the breaklines that give one place two heights.</summary>
internal static class CrossingNotices
{
    private const int MostListed = 5;

    /// <param name="chains">The lines, with the walls separated.</param>
    /// <param name="walls">A meeting of each two that were.</param>
    /// <param name="meetings">Those that remain.</param>
    /// <param name="tolerances">What counts as equal.</param>
    /// <param name="frame">The plane of the lines.</param>
    public static IEnumerable<Notice> Of(
        Chain[] chains,
        Meeting[] walls,
        List<Meeting> meetings,
        Tolerances tolerances,
        FlatFrame frame
    )
    {
        string[] Names(IEnumerable<Meeting> some) =>
            [
                .. some.SelectMany(meeting => new[] { meeting.First, meeting.Second })
                    .Distinct()
                    .Select(i => chains[i].Name),
            ];
        string Pair(Meeting meeting) =>
            $"{Wording.Quote(chains[meeting.First].Name)} with "
            + (meeting.First == meeting.Second ? "itself" : Wording.Quote(chains[meeting.Second].Name));
        string Crossing(Meeting meeting)
        {
            Locations at = frame.FromPlane([chains[meeting.First].At(meeting.FirstStation).At]);
            int decimals = at.IsGeographic ? 7 : 2;
            string place = $"{Wording.Fixed(at.East[0], decimals)}, {Wording.Fixed(at.North[0], decimals)}";
            return Invariant($"{Pair(meeting)} (by {Wording.Number(meeting.Step(chains), digits: 2)} at {place})");
        }

        if (walls.Length > 0)
        {
            string message =
                "Breaklines that run along each other cross at different heights. They are taken for the top and the foot "
                + $"of a wall, and set side by side: {Wording.List(walls.Select(Pair), MostListed)}.";
            yield return new("breaklines-form-wall", message)
            {
                Remedy = "If they are no wall, mend them.",
                Ids = Names(walls),
            };
        }

        Meeting[] steps =
        [
            .. meetings
                .Where(meeting => meeting.Step(chains) > tolerances.Height)
                .OrderByDescending(meeting => meeting.Step(chains))
                .DistinctBy(meeting => (meeting.First, meeting.Second)),
        ];
        if (steps.Length > 0)
        {
            string message =
                $"Breaklines cross at different heights: {Wording.List(steps.Select(Crossing), MostListed)}.";
            yield return new("breaklines-cross", $"{message} The surface has their mean there.")
            {
                Remedy = "Check their heights, and the order of their points.",
                Ids = Names(steps),
            };
        }
    }
}
