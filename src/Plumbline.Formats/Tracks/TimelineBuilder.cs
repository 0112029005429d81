using Plumbline.Geodesy;

namespace Plumbline.Formats.Tracks;

/// <summary>
/// Gathers times that each come as a midnight or the start of a week, and seconds from that. They count from the first
/// time's start, since seconds from 1980 in one double would not hold a tenth of a microsecond.
/// </summary>
internal sealed class TimelineBuilder
{
    /// <summary>A GPS week is below this, which lies in the 39th century.</summary>
    private const int WeekLimit = 100_000;

    private readonly GrowingColumn seconds = new();
    private long? origin;

    public int Count => seconds.Count;

    public static bool IsPossibleWeek(double week) => week is >= 0 and < WeekLimit;

    public void Add(TimeStamp stamp) => Add(stamp.Midnight, stamp.Seconds);

    public void Add(GpsWeekTime time) => Add(time.Week * GpsCalendar.SecondsPerWeek, time.Seconds);

    public Timeline Build(InputFile file, TimeForm form, TimeScale? scale) =>
        new(seconds.ToColumn(), form, scale, origin ?? 0) { Source = file.Name };

    private void Add(long start, double further)
    {
        origin ??= start;
        seconds.Add(start - origin.Value + further);
    }
}
