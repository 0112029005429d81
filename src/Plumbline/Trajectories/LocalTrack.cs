using System.Collections.Immutable;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Trajectories.Preparation;

namespace Plumbline.Trajectories;

/// <summary>
/// A track that is ready for a fit, as <see cref="Track.ToLocal"/> gives it. Its positions are metres east, north and
/// up in one <see cref="Frame"/>, and its times are seconds on one <see cref="Clock"/> and ascend. It is immutable.
/// </summary>
public sealed class LocalTrack
{
    /// <summary>Times within a microsecond are the same time. It absorbs the rounding of a change of clock.</summary>
    internal const double TimeTolerance = 1e-6;

    /// <summary>In intervals. One or two missing epochs are bridged well, and three or more make a gap.</summary>
    private const double LongestStep = 3.5;

    /// <summary>The median of so many steps serves as well as that of all, which would have to be sorted.</summary>
    private const int MostStepsSampled = 5000;

    internal LocalTrack(
        TrackFrame frame,
        TrackClock clock,
        TimeAlignment alignment,
        ImmutableArray<double> times,
        Enu<ImmutableArray<double>> positions,
        Enu<ImmutableArray<double>>? sigmas
    )
    {
        Frame = frame;
        Clock = clock;
        Alignment = alignment;
        Times = times;
        Positions = positions;
        Sigmas = sigmas;
        Interval = MedianStep(times);
    }

    /// <summary>What the positions count from.</summary>
    public TrackFrame Frame { get; }

    /// <summary>What the times count from.</summary>
    public TrackClock Clock { get; }

    /// <summary>The time of each epoch, in seconds.</summary>
    public ImmutableArray<double> Times { get; }

    /// <summary>The position of each epoch, in metres.</summary>
    public Enu<ImmutableArray<double>> Positions { get; }

    /// <summary>
    /// The stated sigmas, all above zero; null if there are none. One that was zero is the smallest of its column that
    /// was not, and one that was missing is the median. A column that had none holds ones.
    /// </summary>
    public Enu<ImmutableArray<double>>? Sigmas { get; }

    /// <summary>How the recorded times were brought onto the clock.</summary>
    public TimeAlignment Alignment { get; }

    /// <summary>The warnings about its times, and about epochs that were sorted or left out.</summary>
    public IReadOnlyList<Notice> Notices { get; internal init; } = [];

    /// <summary>The number of epochs.</summary>
    public int Count => Times.Length;

    /// <summary>The seconds from the first epoch to the last.</summary>
    public double Duration => Times[^1] - Times[0];

    /// <summary>The usual seconds from one epoch to the next; NaN if there is only one.</summary>
    public double Interval { get; }

    /// <summary>The position of one epoch, in metres.</summary>
    public Enu<double> PositionOf(int epoch) => new(Positions.East[epoch], Positions.North[epoch], Positions.Up[epoch]);

    /// <summary>Brings another track into the frame and onto the clock of this one, to check a fit with.</summary>
    /// <param name="other">The other track.</param>
    /// <param name="mismatch">What to do if the two name different time scales.</param>
    /// <exception cref="PlumblineException">
    /// Only one of the two has longitudes and latitudes, and no system links them (code "undetermined"); or
    /// <see cref="TrackClock.Align"/> refuses the times.
    /// </exception>
    public LocalTrack Adopt(Track other, ScaleMismatch mismatch = ScaleMismatch.Refuse)
    {
        ArgumentNullException.ThrowIfNull(other);
        Frame.RequireLinkTo(other);
        return EpochOrder.Arrange(other, Clock.Align(other.Times, mismatch), Frame, Clock);
    }

    /// <summary>The times within the track that are whole multiples of a step on the receiver's own clock.</summary>
    /// <param name="rate">The steps in a second.</param>
    /// <exception cref="PlumblineException">There are more such times than an array can hold.</exception>
    public ImmutableArray<double> Ticks(double rate)
    {
        double count = CountTicks(rate);
        if (count > Array.MaxLength)
            throw new PlumblineException(new Notice("too-large", "This rate gives too many times."));

        double firstTick = FirstTick(rate);
        return Vectors.Build((int)count, k => (firstTick + k) / rate - Clock.Start).Freeze();
    }

    /// <summary>How many times <see cref="Ticks"/> would give. It may be none, or beyond any integer type.</summary>
    /// <param name="rate">The steps in a second.</param>
    public double CountTicks(double rate)
    {
        if (!(rate > 0 && double.IsFinite(rate)))
            throw new ArgumentOutOfRangeException(nameof(rate), "The rate must be a positive number.");

        double lastTick = Math.Floor((Clock.Start + Times[^1]) * rate + TimeTolerance);
        return lastTick - FirstTick(rate) + 1;
    }

    /// <summary>Whether a time lies from the first epoch to the last.</summary>
    internal bool Covers(double time) => time >= Times[0] - TimeTolerance && time <= Times[^1] + TimeTolerance;

    /// <summary>Whether a time lies between two epochs that are unusually far apart.</summary>
    internal bool HasGapAt(double time)
    {
        int before = EpochBefore(time);
        if (before < 0 || before == Count - 1)
            return false;
        return time > Times[before] + TimeTolerance && Times[before + 1] - Times[before] > LongestStep * Interval;
    }

    /// <summary>The last epoch at or before a time; −1 if there is none.</summary>
    internal int EpochBefore(double time)
    {
        int found = Array.BinarySearch(Times.Unwrap(), time);
        return found >= 0 ? found : ~found - 1;
    }

    /// <summary>Some of the epochs, whose numbers ascend.</summary>
    internal LocalTrack Take(int[] epochs)
    {
        ImmutableArray<double> Part(ImmutableArray<double> column) => Vectors.Take(column.Unwrap(), epochs).Freeze();
        return new(Frame, Clock, Alignment, Part(Times), Positions.Map(Part), Sigmas?.Map(Part));
    }

    private static double MedianStep(ImmutableArray<double> times)
    {
        int steps = Math.Max(0, times.Length - 1);
        int sampled = Math.Min(steps, MostStepsSampled);
        int[] starts = Vectors.Build(sampled, k => (int)((long)k * steps / sampled));
        return Vectors.Median(starts.Select(i => times[i + 1] - times[i]));
    }

    private double FirstTick(double rate) => Math.Ceiling((Clock.Start + Times[0]) * rate - TimeTolerance);
}
