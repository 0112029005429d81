using Plumbline.Numerics;

namespace Plumbline.Trajectories.Preparation;

/// <summary>
/// Finds the epochs that only repeat the fix before them, as where a logger runs faster than its receiver. They would
/// make a staircase of the track, and seem to be free of noise.
/// </summary>
/// <remarks>
/// A track at rest repeats its positions too, and so does one that is written with few digits. But then a change is
/// mostly in one coordinate, or is not followed by a repeat.
/// </remarks>
internal static class HeldFixes
{
    /// <summary>This share of the changes must look like a new fix that is then held.</summary>
    private const double LeastShare = 0.8;

    /// <summary>Fewer changes than these show no habit.</summary>
    private const int FewestChanges = 8;

    /// <summary>A position that lasts this many times as long as is usual is a true standstill, and is kept.</summary>
    private const int LongestHold = 3;

    /// <summary>The epochs without the repeats.</summary>
    /// <param name="track">The track as it was recorded.</param>
    /// <param name="epochs">Some of its epochs, in the order of their times.</param>
    public static int[] Without(Track track, int[] epochs)
    {
        int ChangedAt(int k)
        {
            (int a, int b) = (epochs[k - 1], epochs[k]);
            int inPlan =
                (track.Positions.East[a] != track.Positions.East[b] ? 1 : 0)
                + (track.Positions.North[a] != track.Positions.North[b] ? 1 : 0);
            return track.Heights[a] != track.Heights[b] ? inPlan + 1 : inPlan;
        }

        int[] fixes = Vectors.Where(epochs.Length, k => k == 0 || ChangedAt(k) > 0);
        if (fixes.Length <= FewestChanges || fixes.Length > epochs.Length / (1 + LeastShare) + 1)
            return epochs;

        int[] lengths = Vectors.Build(fixes.Length, f =>
            (f + 1 < fixes.Length ? fixes[f + 1] : epochs.Length) - fixes[f]
        );
        int held = Enumerable.Range(1, fixes.Length - 1).Count(f => lengths[f] > 1 && ChangedAt(fixes[f]) > 1);
        if (held < LeastShare * (fixes.Length - 1))
            return epochs;

        double longest = LongestHold * Vectors.Median(lengths.Select(length => (double)length));
        return [.. fixes.SelectMany((first, f) => epochs[first..(first + (lengths[f] > longest ? lengths[f] : 1))])];
    }
}
