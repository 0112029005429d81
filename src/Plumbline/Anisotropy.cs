namespace Plumbline;

/// <summary>Geometric anisotropy: the signal is correlated further in one direction than across it.</summary>
/// <param name="Ratio">The correlation length along the azimuth over that across it; at least 1.</param>
/// <param name="Azimuth">The direction of the longest correlation, in degrees clockwise from north.</param>
public sealed record Anisotropy(double Ratio, double Azimuth)
{
    /// <summary>The same correlation in every direction.</summary>
    public static Anisotropy None { get; } = new(1, 0);

    /// <summary>The anisotropy with (a, b) = ln(ratio) × (cos, sin) of twice the azimuth.</summary>
    internal static Anisotropy FromLogs(double a, double b)
    {
        double ratio = Math.Exp(double.Hypot(a, b));
        double azimuth = double.RadiansToDegrees(Math.Atan2(b, a)) / 2;
        return new(ratio, (azimuth + 180) % 180);
    }

    /// <summary>This and a further stretch, with their (a, b) added.</summary>
    internal Anisotropy Then(Anisotropy further)
    {
        (double sin, double cos) = double.SinCosPi(Azimuth / 90);
        (double furtherSin, double furtherCos) = double.SinCosPi(further.Azimuth / 90);
        (double log, double furtherLog) = (Math.Log(Ratio), Math.Log(further.Ratio));
        return FromLogs(log * cos + furtherLog * furtherCos, log * sin + furtherLog * furtherSin);
    }
}
