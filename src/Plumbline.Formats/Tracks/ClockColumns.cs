using System.Globalization;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Trajectories;

namespace Plumbline.Formats.Tracks;

/// <summary>Writes times in the form in which their track was recorded.</summary>
internal static class ClockColumns
{
    /// <summary>
    /// Seconds are rounded to nanoseconds, which hides the rounding of their count from the first epoch.
    /// </summary>
    private const int RoundedDecimals = 9;

    private const int ShownDecimals = 3;

    /// <summary>The column "time", and the column "week" if the track has weeks.</summary>
    /// <param name="clock">The track's clock.</param>
    /// <param name="timeOf">The time of a row, on that clock.</param>
    public static Column[] Of(TrackClock clock, Func<int, double> timeOf) =>
        clock.Form switch
        {
            TimeForm.Calendar => [Stamps(row => clock.ToDateTime(timeOf(row)), "yyyy-MM-ddTHH:mm:ss.ffffff")],
            TimeForm.OfDay => [Stamps(row => clock.ToDateTime(timeOf(row)), "HH:mm:ss.ffffff")],
            TimeForm.Week =>
            [
                Seconds(row => clock.ToWeekTime(timeOf(row)).Seconds),
                new NumberColumn("week", row => clock.ToWeekTime(timeOf(row)).Week, Unit: null, Decimals: 0),
            ],
            _ => [Seconds(row => clock.ToRecorded(timeOf(row)))],
        };

    private static NumberColumn Seconds(Func<int, double> secondsOf) =>
        new("time", row => Math.Round(secondsOf(row), RoundedDecimals), "s", ShownDecimals);

    private static TextColumn Stamps(Func<int, DateTime?> timeOf, string format) =>
        new("time", row => timeOf(row) is { } time ? Stamp(time, format) : null);

    /// <summary>To the microsecond, or to the millisecond where that is exact.</summary>
    private static string Stamp(DateTime time, string format)
    {
        string text = time.ToString(format, CultureInfo.InvariantCulture);
        return time.Microsecond == 0 ? text[..^3] : text;
    }
}
