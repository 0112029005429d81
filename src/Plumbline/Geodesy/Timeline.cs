using System.Collections.Immutable;
using Plumbline.Numerics;

namespace Plumbline.Geodesy;

/// <summary>
/// Times as they were recorded, in any order. They are held as seconds from an origin near them, which keeps their
/// digits. It is immutable.
/// </summary>
public sealed class Timeline
{
    /// <summary>
    /// Bare seconds start again only if they fall back by a whole day or week, less at most this gap.
    /// </summary>
    private const int LongestGapAtRollover = 3600;

    /// <summary>
    /// With this, the step from one time to the next is taken to lie between three quarters of a period back and a
    /// quarter ahead. So times that are merely out of order are not put a period later.
    /// </summary>
    private const double RolloverBias = 0.25;

    /// <summary>Creates the times from their column.</summary>
    /// <param name="seconds">The times, in seconds from the origin.</param>
    /// <param name="form">How they were written.</param>
    /// <param name="scale">Their scale; null if it is not known.</param>
    /// <param name="origin">
    /// For the forms that have a date, the seconds from 1980-01-06 to the origin, in the same scale. Otherwise 0.
    /// </param>
    /// <exception cref="ArgumentException">
    /// There is no time, or an origin is given for times without a date.
    /// </exception>
    /// <exception cref="PlumblineException">A time is not a finite number.</exception>
    public Timeline(
        IEnumerable<double> seconds,
        TimeForm form = TimeForm.Seconds,
        TimeScale? scale = null,
        long origin = 0
    )
    {
        ArgumentNullException.ThrowIfNull(seconds);
        Seconds = seconds.ToImmutableArray();
        Form = form;
        Scale = scale;
        Origin = origin;

        if (!Enum.IsDefined(form) || !Enum.IsDefined(scale ?? default))
            throw new ArgumentException("The form or the scale is not a known one.");
        if (origin != 0 && !IsDated)
            throw new ArgumentException("Times without a date have no origin.", nameof(origin));
        if (Seconds.IsEmpty)
            throw new ArgumentException("There must be at least one time.", nameof(seconds));
        if (!Seconds.All(double.IsFinite))
            throw new PlumblineException(new Notice("bad-value", "A time is not a finite number."));
    }

    /// <summary>The times, in seconds from the <see cref="Origin"/>.</summary>
    public ImmutableArray<double> Seconds { get; }

    /// <summary>How they were written.</summary>
    public TimeForm Form { get; }

    /// <summary>Their scale; null if it is not known.</summary>
    public TimeScale? Scale { get; }

    /// <summary>The seconds from 1980-01-06 to where they count from; 0 if they have no date.</summary>
    public long Origin { get; }

    /// <summary>The name of the file that they come from, for notices; null if there is none.</summary>
    public string? Source { get; init; }

    /// <summary>The number of times.</summary>
    public int Count => Seconds.Length;

    internal bool IsDated => Form is TimeForm.Week or TimeForm.Calendar;

    /// <summary>Gathers dates and times.</summary>
    /// <param name="times">As a clock in that scale shows them. Their <see cref="DateTime.Kind"/> is not used.</param>
    /// <param name="scale">Their scale; null if it is not known.</param>
    public static Timeline FromDates(IEnumerable<DateTime> times, TimeScale? scale)
    {
        ArgumentNullException.ThrowIfNull(times);
        DateTime[] all = [.. times];
        DateTime midnight = all.FirstOrDefault().Date;
        long origin = GpsCalendar.SecondsTo(DateOnly.FromDateTime(midnight));
        return new(all.Select(time => (time - midnight).TotalSeconds), TimeForm.Calendar, scale, origin);
    }

    /// <summary>
    /// The same times, but counting on where they start again from zero at the end of a day or a week. Bare seconds are
    /// taken for such times if they all lie within a day or a week, and fall back from its end to its start.
    /// </summary>
    public Timeline Unwrapped()
    {
        if (Period() is not { } period)
            return this;

        double[] seconds = [.. Seconds];
        for (int i = 1; i < seconds.Length; i++)
            seconds[i] += period * Math.Round((seconds[i - 1] - seconds[i]) / period - RolloverBias);
        return new(seconds.Freeze(), Form, Scale, Origin) { Source = Source };
    }

    /// <summary>
    /// A finding about these times or their track. Its message starts with the file's name, if known.
    /// </summary>
    internal Notice Notice(string code, string finding)
    {
        if (Source is null)
            return new(code, char.ToUpperInvariant(finding[0]) + finding[1..]);
        return new(code, $"{Source}: {finding}") { File = Source };
    }

    /// <summary>The seconds after which these times start again; null if they never do.</summary>
    private int? Period() =>
        Form switch
        {
            TimeForm.OfDay => GpsCalendar.SecondsPerDay,
            TimeForm.OfWeek => GpsCalendar.SecondsPerWeek,
            TimeForm.Seconds when RollsOverAt(GpsCalendar.SecondsPerDay) => GpsCalendar.SecondsPerDay,
            TimeForm.Seconds when RollsOverAt(GpsCalendar.SecondsPerWeek) => GpsCalendar.SecondsPerWeek,
            _ => null,
        };

    private bool RollsOverAt(int period)
    {
        bool FallsBack(int i) => Seconds[i - 1] - Seconds[i] > period - LongestGapAtRollover;
        return Seconds.All(time => time >= 0 && time <= period) && Enumerable.Range(1, Count - 1).Any(FallsBack);
    }
}
