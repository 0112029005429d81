using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Trajectories.Preparation;

/// <summary>One way to make other times count from the same origin as a track's recorded times.</summary>
/// <param name="Seconds">What to add to them.</param>
/// <param name="Reading">What they are taken to mean, if they could mean several things.</param>
internal readonly record struct TimeOffset(double Seconds, TimeReading? Reading = null)
{
    /// <summary>The seconds that LAS takes off GPS time, to keep more of its decimals.</summary>
    private const double GpsTimeAdjustment = 1e9;

    /// <summary>The ways that the two forms allow, with the most likely first.</summary>
    public static TimeOffset[] Candidates(TrackClock clock, Timeline times)
    {
        if (clock.IsDated && times.Form == TimeForm.Seconds)
            return ReadingsOfBareSeconds(clock);
        if (clock.IsDated && times.IsDated)
            return [new(times.Origin - clock.Origin)];
        return [WithoutBothDates(clock, times)];
    }

    private static TimeOffset WithoutBothDates(TrackClock clock, Timeline times) =>
        (clock.Form, times.Form) switch
        {
            (TimeForm.Seconds, TimeForm.Calendar) => throw DatesBesideBareSeconds(times),
            (TimeForm.Seconds, TimeForm.Week) => NearestCycle(clock, times, GpsCalendar.SecondsPerWeek),
            (TimeForm.Seconds, _) or (_, TimeForm.Seconds) => new(Seconds: 0),
            (TimeForm.OfDay, _) or (_, TimeForm.OfDay) => NearestCycle(clock, times, GpsCalendar.SecondsPerDay),

            // Both have seconds of a week, and one or both lack its number.
            _ => NearestCycle(clock, times, GpsCalendar.SecondsPerWeek),
        };

    private static TimeOffset[] ReadingsOfBareSeconds(TrackClock clock)
    {
        double firstEpoch = clock.Origin + clock.Start;
        double StartOfCycle(int period) => period * Math.Floor(firstEpoch / period) - clock.Origin;
        return
        [
            new(StartOfCycle(GpsCalendar.SecondsPerWeek), TimeReading.SecondsOfWeek),
            new(StartOfCycle(GpsCalendar.SecondsPerDay), TimeReading.SecondsOfDay),
            new(-clock.Origin, TimeReading.SecondsSince1980),
            new(-clock.Origin - GpsCalendar.SecondsFromUnixEpoch, TimeReading.SecondsSince1970),
            new(clock.Start, TimeReading.SecondsFromFirstEpoch),
            new(GpsTimeAdjustment - clock.Origin, TimeReading.AdjustedGpsTime),
        ];
    }

    /// <summary>
    /// Moves the times by the whole days or weeks that bring their median nearest to the track's middle.
    /// </summary>
    private static TimeOffset NearestCycle(TrackClock clock, Timeline times, int period)
    {
        double distance = (clock.Start + clock.End) / 2 + clock.Origin - times.Origin - Vectors.Median(times.Seconds);
        return new(period * Math.Round(distance / period) + times.Origin - clock.Origin);
    }

    private static PlumblineException DatesBesideBareSeconds(Timeline times)
    {
        Notice cause = times.Notice("bad-data", "its times are dates, and those of the track are bare seconds.");
        return new(cause with { Remedy = "Give both in one form." });
    }
}
