using System.Collections.Immutable;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Trajectories.Fitting;

namespace Plumbline.Trajectories;

/// <summary>
/// A trajectory at some times, as columns in the order of those times. What the method does not give is NaN. It is
/// immutable.
/// </summary>
public sealed class TrackMotion
{
    private readonly LocalTrack track;

    private TrackMotion(
        LocalTrack track,
        ImmutableArray<double> times,
        Enu<AxisMotion> motion,
        IReadOnlyList<Notice> notices
    )
    {
        this.track = track;
        Times = times;
        Positions = motion.Map(axis => axis.Positions.Freeze());
        Sigmas = motion.Map(axis => axis.Sigmas.Freeze());
        Velocities = motion.Map(axis => axis.Velocities.Freeze());
        Notices = notices;
    }

    /// <summary>The times, in seconds from the first epoch.</summary>
    public ImmutableArray<double> Times { get; }

    /// <summary>The positions in the track's frame, in metres.</summary>
    public Enu<ImmutableArray<double>> Positions { get; }

    /// <summary>
    /// The errors of the interpolation, in metres. An error of the track that lasts for many epochs, such as a wrong
    /// fix, cannot be told from motion, and is not in them. On a circle, see <see cref="TotalSigmaOf"/>.
    /// </summary>
    public Enu<ImmutableArray<double>> Sigmas { get; }

    /// <summary>
    /// In metres a second. On a circle the signal is error and no motion, so they are the trend's alone.
    /// </summary>
    public Enu<ImmutableArray<double>> Velocities { get; }

    /// <summary>The warnings about times outside the track and in its gaps.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>The number of times.</summary>
    public int Count => Times.Length;

    private Enu<double>? CorrelatedSigmas { get; init; }

    /// <summary>The position at the time with this index, in metres.</summary>
    public Enu<double> PositionOf(int index) => new(Positions.East[index], Positions.North[index], Positions.Up[index]);

    /// <summary>
    /// The direction of travel at the time with this index, in degrees clockwise from north; NaN at rest.
    /// </summary>
    public double HeadingOf(int index)
    {
        double east = Velocities.East[index];
        double north = Velocities.North[index];
        if (east == 0 && north == 0)
            return double.NaN;
        return (double.RadiansToDegrees(Math.Atan2(east, north)) + 360) % 360;
    }

    /// <summary>
    /// The error of a position as that of the antenna, in metres: with the receiver's correlated error. It is NaN unless
    /// a circle tells that error from motion.
    /// </summary>
    public double TotalSigmaOf(EnuAxis axis, int index) =>
        double.Hypot(Sigmas[axis][index], CorrelatedSigmas?[axis] ?? double.NaN);

    /// <summary>Whether the time with this index lies before the first epoch or after the last.</summary>
    public bool IsOutside(int index) => !track.Covers(Times[index]);

    /// <summary>Whether the time with this index lies where three or more epochs in a row are missing.</summary>
    public bool IsInGap(int index) => track.HasGapAt(Times[index]);

    /// <summary>Computes the median of √(σ_east² + σ_north²), in metres; NaN if there are no sigmas.</summary>
    public double MedianHorizontalSigma() => Vectors.Median(Sigmas.East.Zip(Sigmas.North, double.Hypot));

    internal static TrackMotion Of(
        LocalTrack track,
        ImmutableArray<double> times,
        Enu<AxisMotion> motion,
        Enu<double>? correlatedSigmas
    ) => new(track, times, motion, [.. WarningsOf(track, times)]) { CorrelatedSigmas = correlatedSigmas };

    private static IEnumerable<Notice> WarningsOf(LocalTrack track, ImmutableArray<double> times)
    {
        int outside = times.Count(time => !track.Covers(time));
        if (outside > 0)
        {
            string count = Wording.Count(outside, "time");
            yield return new("times-outside", $"Outside the track, and so extrapolated or without a value: {count}.");
        }

        int inGaps = times.Count(track.HasGapAt);
        if (inGaps > 0)
            yield return new("times-in-gaps", $"In gaps of the track: {Wording.Count(inGaps, "time")}.");
    }
}
