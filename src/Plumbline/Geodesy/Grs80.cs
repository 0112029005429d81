namespace Plumbline.Geodesy;

/// <summary>
/// The ellipsoid of the Geodetic Reference System 1980, on which all longitudes and latitudes are taken. That of WGS 84
/// differs from it by 0.1 mm. Angles are in degrees and lengths in metres.
/// </summary>
public static class Grs80
{
    /// <summary>The radius of the equator, a.</summary>
    public const double SemiMajorAxis = 6378137;

    /// <summary>The length of a degree on the equator. A degree of latitude is within 1% of it everywhere.</summary>
    public const double MetresPerDegree = SemiMajorAxis * Math.PI / 180;

    private const double Flattening = 1 / 298.257222101;
    private const double EccentricitySquared = Flattening * (2 - Flattening);

    /// <summary>
    /// Each step of <see cref="ToGeographic"/> shrinks the error by e² = 1/150, so these reach rounding.
    /// </summary>
    private const int LatitudeSteps = 5;

    /// <summary>The unit vector that points up, in the Earth-fixed frame.</summary>
    internal static Vector3D Normal(double longitude, double latitude)
    {
        // SinCosPi is exact at the poles, and gives the same result for 190° as for −170°.
        (double sinLon, double cosLon) = double.SinCosPi(Longitudes.Unwrap(longitude, 0) / 180);
        (double sinLat, double cosLat) = double.SinCosPi(latitude / 180);
        return new(cosLat * cosLon, cosLat * sinLon, sinLat);
    }

    /// <summary>The local unit vectors, in the Earth-fixed frame.</summary>
    internal static (Vector3D East, Vector3D North, Vector3D Up) Axes(double longitude, double latitude) =>
        (Normal(longitude + 90, 0), Normal(longitude, latitude + 90), Normal(longitude, latitude));

    /// <summary>1/N = √w / a and 1/M = w√w / (a (1 − e²)), with w = 1 − e² sin² φ.</summary>
    internal static (double East, double North) Curvatures(double latitude)
    {
        double w = 1 - EccentricitySquared * Math.Pow(double.SinPi(latitude / 180), 2);
        double east = Math.Sqrt(w) / SemiMajorAxis;
        double north = w * Math.Sqrt(w) / SemiMajorAxis / (1 - EccentricitySquared);
        return (east, north);
    }

    /// <summary>
    /// Longitude, latitude and height of an Earth-fixed position near the ground. It iterates z = Z + e² N sin φ, the
    /// rise of the point above the place where its normal meets the polar axis.
    /// </summary>
    internal static (double Longitude, double Latitude, double Height) ToGeographic(Vector3D position)
    {
        double p = Math.Sqrt(position.X * position.X + position.Y * position.Y);
        double z = position.Z / (1 - EccentricitySquared);
        double n = 0;
        for (int step = 0; step < LatitudeSteps; step++)
        {
            double sinLatitude = z / Math.Sqrt(p * p + z * z);
            n = PrimeVerticalRadius(sinLatitude);
            z = position.Z + EccentricitySquared * n * sinLatitude;
        }

        double longitude = double.RadiansToDegrees(Math.Atan2(position.Y, position.X));
        double latitude = double.RadiansToDegrees(Math.Atan2(z, p));
        return (longitude, latitude, Math.Sqrt(p * p + z * z) - n);
    }

    /// <summary>The Earth-centred, Earth-fixed position of a point on the ellipsoid.</summary>
    internal static Vector3D ToCartesian(double longitude, double latitude)
    {
        Vector3D up = Normal(longitude, latitude);
        double n = PrimeVerticalRadius(up.Z);
        return new(n * up.X, n * up.Y, n * (1 - EccentricitySquared) * up.Z);
    }

    /// <summary>N = a / √(1 − e² sin² φ).</summary>
    private static double PrimeVerticalRadius(double sinLatitude) =>
        SemiMajorAxis / Math.Sqrt(1 - EccentricitySquared * sinLatitude * sinLatitude);
}
