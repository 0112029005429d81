using static System.Math;

namespace Plumbline.Geodesy.Projections;

/// <summary>The figure of a datum, with the latitudes that projections are built on. Angles are in radians.</summary>
/// <param name="Name">Its name.</param>
/// <param name="A">Its semi-major axis, in metres.</param>
/// <param name="InverseFlattening">1/f, or 0 for a sphere.</param>
internal sealed record Ellipsoid(string Name, double A, double InverseFlattening)
{
    /// <summary>Newton's method doubles the digits of a latitude in each step, and starts with two.</summary>
    private const int NewtonSteps = 4;

    /// <summary>Each step towards a geodetic latitude gains a factor of e².</summary>
    private const int HeightSteps = 6;

    public static Ellipsoid Wgs84 { get; } = new("WGS 84", 6378137, 298.257223563);

    public double F => InverseFlattening == 0 ? 0 : 1 / InverseFlattening;

    /// <summary>The square of the eccentricity.</summary>
    public double E2 => F * (2 - F);

    private double E => Sqrt(E2);

    /// <summary>Whether another has the same axes, to a millimetre, as GRS 80 and WGS 84 have.</summary>
    public bool IsLike(Ellipsoid other) => Abs(A - other.A) + A * Abs(F - other.F) < 1e-3;

    /// <summary>ν, the radius of curvature across the meridian.</summary>
    public double NormalRadius(double latitude) => A / Sqrt(1 - E2 * Pow(Sin(latitude), 2));

    /// <summary>ρ, the radius of curvature of the meridian.</summary>
    public double MeridianRadius(double latitude) => (1 - E2) * Pow(NormalRadius(latitude), 3) / (A * A);

    public double ParallelRadius(double latitude) => NormalRadius(latitude) * Cos(latitude);

    /// <summary>The isometric latitude ψ = asinh(tan φ) − e atanh(e sin φ).</summary>
    public double Isometric(double latitude) => Asinh(Tan(latitude)) - E * Atanh(E * Sin(latitude));

    /// <summary>By Newton's method on u = asinh(tan φ), in which ψ is nearly linear up to the poles.</summary>
    public double FromIsometric(double psi)
    {
        double u = psi;
        for (int step = 0; step < NewtonSteps && double.IsFinite(u); step++)
        {
            double sine = Tanh(u);
            u -= (u - E * Atanh(E * sine) - psi) * (1 - E2 * sine * sine) / (1 - E2);
        }
        return Atan(Sinh(u));
    }

    /// <summary>Snyder's q (3-12), which grows with the area between the equator and a parallel.</summary>
    public double Authalic(double latitude) => AuthalicOfSine(Sin(latitude));

    /// <summary>By Newton's method on sin φ. It is NaN beyond a pole.</summary>
    public double FromAuthalic(double q)
    {
        const double Rounding = 1e-14;
        double sine = q / AuthalicOfSine(1);
        for (int step = 0; step < NewtonSteps; step++)
            sine -= (AuthalicOfSine(sine) - q) * Pow(1 - E2 * sine * sine, 2) / (2 * (1 - E2));
        return Abs(sine) < 1 + Rounding ? Asin(Clamp(sine, -1, 1)) : double.NaN;
    }

    /// <summary>The Earth-centred position of a point on the surface.</summary>
    public Vector3D ToCartesian(LonLat at)
    {
        double nu = NormalRadius(at.Lat);
        return new(nu * Cos(at.Lat) * Cos(at.Lon), nu * Cos(at.Lat) * Sin(at.Lon), nu * (1 - E2) * Sin(at.Lat));
    }

    /// <summary>The point on the surface below or above a position.</summary>
    public LonLat FromCartesian(Vector3D position)
    {
        double p = double.Hypot(position.X, position.Y);
        double latitude = Atan2(position.Z, p * (1 - E2));
        for (int step = 0; step < HeightSteps; step++)
            latitude = Atan2(position.Z + E2 * NormalRadius(latitude) * Sin(latitude), p);
        return new(Atan2(position.Y, position.X), latitude);
    }

    private double AuthalicOfSine(double sine) =>
        E == 0 ? 2 * sine : (1 - E2) * (sine / (1 - E2 * sine * sine) + Atanh(E * sine) / E);
}
