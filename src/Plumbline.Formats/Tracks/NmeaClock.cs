using Plumbline.Geodesy;

namespace Plumbline.Formats.Tracks;

/// <summary>
/// The running time of an NMEA log. Most sentences have only a time of day, and a date may come late or never. So the
/// times are settled when the whole log is known: days that pass between two dates pass in the longest gap.
/// </summary>
internal sealed class NmeaClock
{
    /// <summary>In seconds. A clock that falls back by less is out of order, and by more has passed a midnight.</summary>
    private const double LongestStepBack = 3600;

    /// <summary>The seconds of each tick from the first midnight, with as few days between them as can be.</summary>
    private readonly List<double> running = [];

    /// <summary>The ticks that have a date, each with what makes its running time one since 1980.</summary>
    private readonly List<(int Tick, long Offset)> dated = [];

    /// <summary>The seconds from 1980-01-06 to the midnight that the times count from; null without any date.</summary>
    public long? Origin => dated.Count == 0 ? null : dated[0].Offset;

    /// <summary>Moves on to the next sentence, and returns its tick. Sentences in a row with one time share theirs.</summary>
    /// <param name="clock">Its seconds since midnight.</param>
    /// <param name="date">Its date, if it has one.</param>
    public int Advance(double clock, DateOnly? date)
    {
        double last = running.Count == 0 ? clock : running[^1];
        long midnight =
            GpsCalendar.SecondsPerDay
            * (long)Math.Ceiling((last - LongestStepBack - clock) / GpsCalendar.SecondsPerDay);
        if (running.Count == 0 || midnight + clock != last)
            running.Add(midnight + clock);

        int tick = running.Count - 1;
        if (date is { } day)
            dated.Add((tick, GpsCalendar.SecondsTo(day) - midnight));
        return tick;
    }

    /// <summary>The seconds of each tick from the <see cref="Origin"/>.</summary>
    public double[] Times()
    {
        double[] times = [.. running];
        int start = 0;
        for (int i = 0; i < dated.Count; i++)
        {
            bool isLast = i == dated.Count - 1;
            int end = isLast ? times.Length : AfterLongestGap(dated[i].Tick, dated[i + 1].Tick);
            for (; start < end; start++)
                times[start] += dated[i].Offset - dated[0].Offset;
        }
        return times;
    }

    private int AfterLongestGap(int before, int after) =>
        after == before
            ? after
            : Enumerable.Range(before + 1, after - before).MaxBy(tick => Math.Abs(running[tick] - running[tick - 1]));
}
