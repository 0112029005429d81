using Plumbline.Geodesy;

namespace Plumbline.Formats.Tracks;

/// <summary>
/// The running time of an NMEA log. Most sentences have only a time of day, and a date may come late or never. So it
/// counts from the midnight before the first sentence, and the first date tells which midnight that was.
/// </summary>
internal sealed class NmeaClock
{
    private double? now;

    /// <summary>The seconds from 1980-01-06 to that midnight; null until a sentence has had a date.</summary>
    public long? Origin { get; private set; }

    /// <summary>Moves on to the next sentence, and returns its seconds from the origin.</summary>
    /// <param name="clock">Its seconds since midnight.</param>
    /// <param name="date">Its date, if it has one.</param>
    public double Advance(double clock, DateOnly? date)
    {
        // Past midnight the clock starts again, and the count goes on.
        double days = now is { } last ? Math.Round((last - clock) / GpsCalendar.SecondsPerDay) : 0;
        double time = clock + GpsCalendar.SecondsPerDay * days;
        if (date is { } day)
        {
            long midnight = GpsCalendar.SecondsTo(day);
            Origin ??= midnight - GpsCalendar.SecondsPerDay * (long)days;
            time = midnight - Origin.Value + clock;
        }

        now = time;
        return time;
    }
}
