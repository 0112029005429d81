using System.Collections.Immutable;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Trajectories.Preparation;

/// <summary>Puts a track's epochs in the order of their times, keeping the first of any that share a time or a fix.</summary>
internal static class EpochOrder
{
    /// <summary>Epochs that are closer than this, in seconds, are one epoch recorded twice.</summary>
    private const double ShortestStep = 1e-7;

    /// <param name="track">The epochs as they were recorded.</param>
    /// <param name="times">Their times on the clock.</param>
    /// <param name="frame">The frame to bring them into.</param>
    /// <param name="clock">The clock.</param>
    public static LocalTrack Arrange(Track track, AlignedTimes times, TrackFrame frame, TrackClock clock)
    {
        List<Notice> notices = [.. times.Notices];
        int[]? kept = WithoutHeldFixes(track, EpochsToKeep(times.Seconds, track.Times, notices), notices);
        ImmutableArray<double> Kept(ImmutableArray<double> column) =>
            kept is null ? column : Vectors.Take(column.Unwrap(), kept).Freeze();

        Enu<ImmutableArray<double>> positions = frame.PositionsOf(track).Map(Kept);
        Enu<ImmutableArray<double>>? sigmas = StatedSigmas.Complete(track.Sigmas?.Map(Kept));
        return new(frame, clock, times.Alignment, Kept(times.Seconds), positions, sigmas) { Notices = [.. notices] };
    }

    private static int[]? WithoutHeldFixes(Track track, int[]? kept, List<Notice> notices)
    {
        int[] epochs = kept ?? Vectors.Build(track.Count, i => i);
        int[] fixes = HeldFixes.Without(track, epochs);
        if (fixes.Length == epochs.Length)
            return kept;

        string repeats = Wording.Count(epochs.Length - fixes.Length, "epoch");
        string finding =
            $"{repeats} left out for repeating the position before, as from a logger that runs faster than its receiver.";
        notices.Add(track.Times.Notice("held-fixes", finding));
        return fixes;
    }

    /// <summary>Null if all are kept as they stand, which is usual, and saves a copy of every column.</summary>
    private static int[]? EpochsToKeep(ImmutableArray<double> times, Timeline recorded, List<Notice> notices)
    {
        IEnumerable<double> steps = Enumerable.Range(1, times.Length - 1).Select(i => times[i] - times[i - 1]);
        if (steps.All(step => step > ShortestStep))
            return null;

        int[] order = Vectors.Build(times.Length, i => i);
        if (steps.Any(step => step < 0))
        {
            order = [.. order.OrderBy(i => times[i])];
            const string Finding = "the epochs are not in the order of their times, and were sorted.";
            notices.Add(recorded.Notice("epochs-sorted", Finding));
        }

        int[] kept = [.. order.Where((epoch, k) => k == 0 || times[epoch] - times[order[k - 1]] > ShortestStep)];
        if (kept.Length < order.Length)
        {
            string repeats = Wording.Count(order.Length - kept.Length, "epoch");
            notices.Add(recorded.Notice("repeated-epochs", $"{repeats} with the time of an earlier one left out."));
        }
        return kept;
    }
}
