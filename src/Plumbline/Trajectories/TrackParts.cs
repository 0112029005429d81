using System.Collections.Immutable;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Trajectories.Fitting;

namespace Plumbline.Trajectories;

/// <summary>
/// Every epoch of a track as the sum of trend, signal and noise: equation 1 of Harmening, Paffenholz and Alkhatib. All is
/// in metres. It is immutable.
/// </summary>
public sealed class TrackParts
{
    private TrackParts() { }

    /// <summary>The line or the circle.</summary>
    public Enu<ImmutableArray<double>> Trend { get; private init; }

    /// <summary>What is correlated in time. On a circle it is error of the receiver; on a line, motion as well.</summary>
    public Enu<ImmutableArray<double>> Signal { get; private init; }

    /// <summary>The rest.</summary>
    public Enu<ImmutableArray<double>> Noise { get; private init; }

    internal static TrackParts Of(TrackSolution solution, RunControl control)
    {
        static ImmutableArray<double> Less(IReadOnlyList<double> a, double[] b) =>
            Vectors.Build(b.Length, i => a[i] - b[i]).Freeze();

        double[] times = solution.Track.Times.Unwrap();
        Enu<double[]> smooth = solution.Follow(times, control).Map(axis => axis.Positions);
        Enu<double[]> trend = Enu.Build(axis => solution.TrendAt(times, axis));
        return new()
        {
            Signal = Enu.Build(axis => Less(smooth[axis], trend[axis])),
            Noise = Enu.Build(axis => Less(solution.Track.Positions[axis], smooth[axis])),
            Trend = trend.Map(column => column.Freeze()),
        };
    }
}
