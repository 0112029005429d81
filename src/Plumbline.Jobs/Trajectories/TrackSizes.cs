using System.Collections.Immutable;
using Plumbline.Formats;
using Plumbline.Formats.Tables;
using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Requests;
using Plumbline.Trajectories;

namespace Plumbline.Jobs.Trajectories;

/// <summary>Like <see cref="BareSizes"/>, for the sigmas of a track.</summary>
internal static class TrackSizes
{
    /// <summary>
    /// White noise alone gives second differences whose median size is 1.65 sigma, and motion only adds to them. A
    /// sigma of so many times that median is thus over ten times what the track can hold.
    /// </summary>
    private const double MostSecondDifferences = 7;

    public static void RefuseSlips(Request request, LocalTrack track)
    {
        if (!request.Has(CollocationSettings.NoiseSigma) && !request.Has(CollocationSettings.SignalSigma))
            return;

        ImmutableArray<double>[] axes = [track.Positions.East, track.Positions.North, track.Positions.Up];
        FieldSizes.RefuseSigmas(request, axes.MaxBy(axis => axis.Max() - axis.Min()), Unit.Metre);

        // A drive's range is kilometres, which says nothing of its noise.
        if (request.BareNumber(CollocationSettings.NoiseSigma) is { } noise and >= SigmaColumn.AbsurdForHeight)
        {
            if (noise > MostSecondDifferences * axes.Max(TypicalSecondDifference))
                throw request.UnitNeeded(CollocationSettings.NoiseSigma, "m", "far more than the epochs scatter", "mm");
        }
    }

    private static double TypicalSecondDifference(ImmutableArray<double> x) =>
        SigmaColumn.TypicalOf(Rows.Map(Math.Max(0, x.Length - 2), i => Math.Abs(x[i] - 2 * x[i + 1] + x[i + 2])));
}
