using System.Collections.Immutable;
using Plumbline.Geodesy;
using Plumbline.Trajectories.Preparation;

namespace Plumbline.Trajectories;

/// <summary>
/// The clock of a track, which counts seconds from its first epoch. It brings other times onto that count, and gives
/// such seconds back in the form in which the track was recorded. It is immutable.
/// </summary>
public sealed class TrackClock
{
    /// <summary>A <see cref="DateTime"/> can hold these seconds from 1980: about the years 80 to 8300.</summary>
    private const double EarliestDate = -6e10;

    /// <inheritdoc cref="EarliestDate"/>
    private const double LatestDate = 2e11;

    /// <summary>
    /// In durations of the track, from its middle. So some time must be within one duration of its ends.
    /// </summary>
    private const double Reach = 1.5;

    /// <summary>When the leap seconds are counted, in seconds from 1980-01-06; null if the track has no date.</summary>
    private readonly double? date;

    private TrackClock(Timeline recorded, double start, double end)
    {
        Form = recorded.Form;
        Scale = recorded.Scale;
        Origin = recorded.Origin;
        Start = start;
        End = end;
        date = recorded.IsDated ? recorded.Origin + recorded.Seconds[0] : null;
    }

    /// <summary>How the track's times were written.</summary>
    public TimeForm Form { get; }

    /// <summary>Their scale; null if it is not known.</summary>
    public TimeScale? Scale { get; }

    internal bool IsDated => date is not null;

    /// <summary>The <see cref="Timeline.Origin"/> of the recorded times.</summary>
    internal long Origin { get; }

    /// <summary>The earliest of the recorded times, at which this clock shows zero.</summary>
    internal double Start { get; }

    /// <summary>The latest of the recorded times.</summary>
    internal double End { get; }

    /// <summary>A time on this clock as the track's <see cref="Timeline.Seconds"/> count it.</summary>
    /// <param name="time">In seconds from the first epoch.</param>
    public double ToRecorded(double time) => Start + time;

    /// <summary>A time on this clock as a date and time in the track's scale, to the microsecond.</summary>
    /// <param name="time">In seconds from the first epoch.</param>
    /// <returns>Null beyond the calendar. If the track has no date, its seconds count from 1980-01-06.</returns>
    public DateTime? ToDateTime(double time)
    {
        double seconds = ToRecorded(time);
        if (Origin + seconds is not (> EarliestDate and < LatestDate))
            return null;

        long microseconds = (long)Math.Round(TimeSpan.MicrosecondsPerSecond * seconds);
        return GpsCalendar.Start.AddSeconds(Origin).AddTicks(TimeSpan.TicksPerMicrosecond * microseconds);
    }

    /// <summary>A time on this clock as a week and its seconds, in the track's scale.</summary>
    /// <param name="time">In seconds from the first epoch.</param>
    /// <returns>If the track has no date, its weeks count from 0.</returns>
    public GpsWeekTime ToWeekTime(double time)
    {
        (long week, long intoWeek) = Math.DivRem(Origin, GpsCalendar.SecondsPerWeek);
        double seconds = intoWeek + ToRecorded(time);
        double furtherWeeks = Math.Floor(seconds / GpsCalendar.SecondsPerWeek);
        return new(week + (long)furtherWeeks, seconds - GpsCalendar.SecondsPerWeek * furtherWeeks);
    }

    /// <summary>
    /// Brings other times onto this clock. Where they or the track lack the day or the week, they get the one that puts
    /// them nearest to it. Bare seconds beside a dated track get the <see cref="TimeReading"/> that puts most inside
    /// it.
    /// </summary>
    /// <param name="times">The other times.</param>
    /// <param name="mismatch">What to do if they name another time scale than the track.</param>
    /// <exception cref="PlumblineException">
    /// The scales differ and are not to be converted (code "bad-file"); the times are dates, and the track's are bare
    /// seconds ("bad-data"); or none of them is near the track ("outside-coverage").
    /// </exception>
    public AlignedTimes Align(Timeline times, ScaleMismatch mismatch = ScaleMismatch.Refuse)
    {
        ArgumentNullException.ThrowIfNull(times);
        int? scaleShift = ScaleShiftOf(times, mismatch);
        double shift = scaleShift ?? 0;
        TimeOffset offset = TimeOffset.Candidates(this, times).MaxBy(candidate => CountInside(times, shift, candidate));

        double middle = (Start + End) / 2;
        if (!times.Seconds.Any(time => Math.Abs(time + shift + offset.Seconds - middle) <= Reach * (End - Start)))
        {
            Notice cause = times.Notice("outside-coverage", "none of its times lies in or near the track.");
            throw new PlumblineException(cause with { Remedy = "Check their form, unit and date." });
        }

        double total = shift + offset.Seconds;
        ImmutableArray<double> seconds = ImmutableArray.CreateRange(times.Seconds, time => time + total - Start);
        return new(seconds, new(times.Scale, scaleShift, offset.Reading), WarningsOfScale(times));
    }

    internal static TrackClock Of(Timeline recorded) => new(recorded, recorded.Seconds.Min(), recorded.Seconds.Max());

    /// <summary>The times that this clock was made from, on this clock.</summary>
    internal AlignedTimes Own(Timeline recorded)
    {
        ImmutableArray<double> seconds = ImmutableArray.CreateRange(recorded.Seconds, time => time - Start);
        return new(seconds, new(Scale, scaleShift: null, reading: null), notices: []);
    }

    private int CountInside(Timeline times, double shift, TimeOffset offset) =>
        times.Seconds.Select(time => time + shift + offset.Seconds).Count(time => time >= Start && time <= End);

    /// <summary>What converts the times to the track's scale; null unless the two name different scales.</summary>
    private int? ScaleShiftOf(Timeline times, ScaleMismatch mismatch)
    {
        if (times.Scale is not { } theirs || Scale is not { } ours || theirs == ours)
            return null;

        int shift = GpsCalendar.LagOf(theirs, date) - GpsCalendar.LagOf(ours, date);
        if (mismatch == ScaleMismatch.Convert)
            return shift;

        string finding =
            $"its times are {theirs.Abbreviation()}, and those of the track {ours.Abbreviation()}: "
            + FormattableString.Invariant($"they differ by {Math.Abs(shift)} s.");
        throw new PlumblineException(times.Notice("bad-file", finding) with { Remedy = "Have them converted." });
    }

    /// <summary>A warning if just one of the two names its scale.</summary>
    private IReadOnlyList<Notice> WarningsOfScale(Timeline times)
    {
        if ((Scale is null) == (times.Scale is null))
            return [];

        string unnamed = Scale is null ? "The track" : times.Source ?? "The other input";
        string named = (Scale ?? times.Scale)!.Value.Abbreviation();
        string message =
            $"{unnamed} names no time scale, and is taken to be in {named}. "
            + "If one is GPS time and the other UTC, every position is 18 s off.";
        return [new("time-scale-assumed", message) { File = Scale is null ? null : times.Source }];
    }
}
