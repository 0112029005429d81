using Plumbline.Geodesy;

namespace Plumbline.Formats.Tracks;

/// <summary>A time of day that is written as one number, hhmmss.ss, and so looks like seconds.</summary>
internal static class PackedClock
{
    private const int Minute = 100;
    private const int Hour = 100 * Minute;

    /// <summary>A minute's last 40 numbers never show, so a step across its end is this much too long.</summary>
    private const int Jump = Minute - 60;

    /// <summary>The longest true step, in seconds, by which a jump is recognised.</summary>
    private const int LongestStep = 5;

    /// <summary>
    /// Whether all values are possible clocks, and they jump as a clock does. One jump could be a gap, so it counts
    /// only in UTC, which is what NMEA writes in this way.
    /// </summary>
    public static bool Recognises(double[] values, TimeScale? scale)
    {
        if (!values.All(IsPossible))
            return false;

        if (values.Zip(values.Skip(1), IsJumpOfHour).Contains(true))
            return true;

        int jumps = values.Zip(values.Skip(1), IsJump).Count(isJump => isJump);
        return jumps >= (scale == TimeScale.Utc ? 1 : 2);
    }

    public static double ToSeconds(double value) =>
        3600 * Math.Floor(value / Hour) + 60 * Math.Floor(value % Hour / Minute) + value % Minute;

    private static bool IsPossible(double value) =>
        value is >= 0 and < 24 * Hour && value % Hour < 60 * Minute && value % Minute < 60;

    /// <summary>A gap is hardly ever just this long and at just this place, so one is proof enough.</summary>
    private static bool IsJumpOfHour(double before, double after) =>
        after - before - Jump * (Minute + 1) is > 0 and < LongestStep && after % Hour < before % Hour;

    private static bool IsJump(double before, double after) =>
        after - before is > Jump and < Jump + LongestStep && after % Minute < before % Minute;
}
