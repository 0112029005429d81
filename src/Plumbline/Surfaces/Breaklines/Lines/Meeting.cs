using Plumbline.Geodesy;

namespace Plumbline.Surfaces.Breaklines.Lines;

/// <summary>A place at which two chains cross or touch, or one meets itself.</summary>
/// <param name="First">The index of one.</param>
/// <param name="FirstStation">Where on that.</param>
/// <param name="Second">The index of the other, which is not lower.</param>
/// <param name="SecondStation">Where on that.</param>
/// <param name="Sine">The sine of the angle between them.</param>
internal sealed record Meeting(int First, double FirstStation, int Second, double SecondStation, double Sine)
{
    public static List<Meeting> AllAmong(IReadOnlyList<Chain> chains, double tolerance)
    {
        (int Chain, int Index)[] owners =
        [
            .. chains.SelectMany((chain, number) => Enumerable.Range(0, chain.SegmentCount).Select(i => (number, i))),
        ];
        var index = SegmentIndex.Of(Array.ConvertAll(owners, owner => chains[owner.Chain].SegmentAt(owner.Index)));

        List<Meeting> meetings = [];
        foreach ((int a, Segment one) in index.Segments.Index())
        {
            bool IsLater(int b) => b > a + 1 || (b == a + 1 && owners[b].Chain != owners[a].Chain);
            foreach (int b in index.Near(one, tolerance).Where(IsLater).Order())
            {
                Segment other = index.Segments[b];
                double sine = Math.Abs(one.Step.Cross(other.Step)) / (one.Step.Length * other.Step.Length);
                foreach ((double share, double otherShare) in Shares(one, other, tolerance))
                    meetings.Add(
                        new(
                            owners[a].Chain,
                            owners[a].Index + share,
                            owners[b].Chain,
                            owners[b].Index + otherShare,
                            sine
                        )
                    );
            }
        }
        return meetings;
    }

    /// <summary>By how much the two differ in height here.</summary>
    public double Step(IReadOnlyList<Chain> chains) =>
        Math.Abs(chains[First].At(FirstStation).Height - chains[Second].At(SecondStation).Height);

    /// <summary>The ends of either segment that lie on the other, or else their crossing.</summary>
    private static IEnumerable<(double, double)> Shares(Segment one, Segment other, double tolerance)
    {
        (double One, double Other)[] ends =
        [
            (0, other.NearestShare(one.Start)),
            (1, other.NearestShare(one.End)),
            (one.NearestShare(other.Start), 0),
            (one.NearestShare(other.End), 1),
        ];
        (double, double)[] touching = Array.FindAll(ends, end =>
            (one.At(end.One) - other.At(end.Other)).Length <= tolerance
        );
        if (touching.Length > 0)
            return touching.Distinct();
        return other.Meet(one.Start, one.Step) is { Steps: <= 1 } crossing ? [crossing] : [];
    }
}
