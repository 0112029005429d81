namespace Plumbline.Geodesy;

/// <summary>A vector in three dimensions.</summary>
internal readonly record struct Vector3D(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public static Vector3D operator -(Vector3D a, Vector3D b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vector3D operator +(Vector3D a, Vector3D b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vector3D operator *(double factor, Vector3D a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    public Vector3D Cross(Vector3D b) => new(Y * b.Z - Z * b.Y, Z * b.X - X * b.Z, X * b.Y - Y * b.X);

    public double Dot(Vector3D other) => X * other.X + Y * other.Y + Z * other.Z;
}

/// <summary>The Geodetic Reference System 1980. Angles are in degrees and lengths in metres.</summary>
internal static class Grs80
{
    public const double SemiMajorAxis = 6378137;
    public const double Flattening = 1 / 298.257222101;

    /// <summary>The length of a degree on the equator; a degree of latitude is within 1% of it everywhere.</summary>
    public const double MetresPerDegree = SemiMajorAxis * Math.PI / 180;

    private const double EccentricitySquared = Flattening * (2 - Flattening);

    /// <summary>The longitude's equivalent in [centre − 180, centre + 180).</summary>
    public static double Unwrap(double longitude, double centre) =>
        longitude - 360 * Math.Floor((longitude - centre + 180) / 360);

    public static Vector3D Normal(double longitude, double latitude)
    {
        // SinCosPi is exact at the poles and gives the same result for 190° as for −170°.
        (double sinLon, double cosLon) = double.SinCosPi(Unwrap(longitude, 0) / 180);
        (double sinLat, double cosLat) = double.SinCosPi(latitude / 180);
        return new(cosLat * cosLon, cosLat * sinLon, sinLat);
    }

    public static (Vector3D East, Vector3D North, Vector3D Up) Axes(double longitude, double latitude) =>
        (Normal(longitude + 90, 0), Normal(longitude, latitude + 90), Normal(longitude, latitude));

    /// <summary>One over the radii of curvature towards the east and the north.</summary>
    public static (double East, double North) Curvatures(double latitude) =>
        1 - EccentricitySquared * Math.Pow(double.SinPi(latitude / 180), 2) is var w
            ? (Math.Sqrt(w) / SemiMajorAxis, w * Math.Sqrt(w) / SemiMajorAxis / (1 - EccentricitySquared))
            : default;

    /// <summary>Longitude, latitude and height, by a fixed-point iteration that is exact to rounding near the Earth.</summary>
    public static (double Longitude, double Latitude, double Height) ToGeographic(Vector3D p)
    {
        double level = Math.Sqrt(p.X * p.X + p.Y * p.Y),
            z = p.Z / (1 - EccentricitySquared),
            n = 0;
        for (int step = 0; step < 5; step++)
        {
            double sin = z / Math.Sqrt(level * level + z * z);
            n = SemiMajorAxis / Math.Sqrt(1 - EccentricitySquared * sin * sin);
            z = p.Z + EccentricitySquared * n * sin;
        }
        return (
            double.RadiansToDegrees(Math.Atan2(p.Y, p.X)),
            double.RadiansToDegrees(Math.Atan2(z, level)),
            Math.Sqrt(level * level + z * z) - n
        );
    }

    /// <summary>The Earth-centred, Earth-fixed position of a point on the ellipsoid.</summary>
    public static Vector3D ToCartesian(double longitude, double latitude)
    {
        Vector3D up = Normal(longitude, latitude);
        double n = SemiMajorAxis / Math.Sqrt(1 - EccentricitySquared * up.Z * up.Z);
        return new(n * up.X, n * up.Y, n * (1 - EccentricitySquared) * up.Z);
    }
}
