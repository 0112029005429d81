namespace Plumbline.Geodesy;

/// <summary>Arithmetic on longitudes, in degrees.</summary>
public static class Longitudes
{
    /// <summary>The same meridian as a number in [centre − 180, centre + 180).</summary>
    public static double Unwrap(double longitude, double centre) =>
        longitude - 360 * Math.Floor((longitude - centre + 180) / 360);
}
