namespace Plumbline.Jobs.Results;

/// <summary>Numbers that look tidy on an axis or in a legend.</summary>
internal static class RoundNumbers
{
    /// <summary>1, 2 or 5 times a power of ten, whichever divides a range into about so many intervals.</summary>
    public static double Step(double range, double intervals)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(range / intervals)));
        double nearest = (range / intervals / decade) switch
        {
            < 1.5 => 1,
            < 3.5 => 2,
            < 7.5 => 5,
            _ => 10,
        };
        return decade * nearest;
    }
}
