namespace Plumbline.Geodesy;

/// <summary>
/// Dates as GNSS counts them: in weeks and seconds from the midnight that began Sunday, 1980-01-06. In every
/// <see cref="TimeScale"/> a day counts as 86,400 seconds.
/// </summary>
public static class GpsCalendar
{
    /// <summary>The seconds of a day.</summary>
    public const int SecondsPerDay = 86_400;

    /// <summary>The seconds of a week.</summary>
    public const int SecondsPerWeek = 7 * SecondsPerDay;

    /// <summary>From 1970-01-01, where Unix time starts, to 1980-01-06.</summary>
    internal const int SecondsFromUnixEpoch = 3657 * SecondsPerDay;

    private const int JapanAheadOfUtc = 9 * 3600;

    /// <summary>The days at whose start GPS time went one more second ahead of UTC.</summary>
    private static readonly DateOnly[] LeapDays =
    [
        new(1981, 7, 1),
        new(1982, 7, 1),
        new(1983, 7, 1),
        new(1985, 7, 1),
        new(1988, 1, 1),
        new(1990, 1, 1),
        new(1991, 1, 1),
        new(1992, 7, 1),
        new(1993, 7, 1),
        new(1994, 7, 1),
        new(1996, 1, 1),
        new(1997, 7, 1),
        new(1999, 1, 1),
        new(2006, 1, 1),
        new(2009, 1, 1),
        new(2012, 7, 1),
        new(2015, 7, 1),
        new(2017, 1, 1),
    ];

    internal static DateTime Start => new(1980, 1, 6);

    /// <summary>The seconds from 1980-01-06 to the start of a day.</summary>
    public static long SecondsTo(DateOnly day) =>
        (long)(day.DayNumber - DateOnly.FromDateTime(Start).DayNumber) * SecondsPerDay;

    /// <summary>The seconds that must be added to a time in this scale to give GPS time.</summary>
    /// <param name="scale">The scale.</param>
    /// <param name="when">In seconds from 1980-01-06. Null stands for a time after the last known leap second.</param>
    internal static int LagOf(TimeScale scale, double? when)
    {
        if (scale == TimeScale.Gpst)
            return 0;

        int leapSeconds = LeapDays.Count(day => when is null || SecondsTo(day) <= when);
        return scale == TimeScale.Jst ? leapSeconds - JapanAheadOfUtc : leapSeconds;
    }
}
