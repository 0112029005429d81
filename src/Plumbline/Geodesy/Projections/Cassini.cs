using static System.Math;

namespace Plumbline.Geodesy.Projections;

/// <summary>
/// The projection of Cassini and Soldner, by the series that defines it. Its inverse is found by iteration, as the usual
/// series for that is off by millimetres at the edge of a country.
/// </summary>
internal sealed class Cassini(Ellipsoid ellipsoid, double latitude, double scale) : IProjection
{
    /// <summary>A step gains about a factor of the squared distance from the meridian, in radians.</summary>
    private const int InverseSteps = 8;

    /// <summary>It has the same distances along the meridian, and nearly the same beside it.</summary>
    private readonly TransverseMercator near = new(ellipsoid, latitude, scale);

    public PlanarPosition Forward(LonLat at)
    {
        double a = at.Lon * Cos(at.Lat);
        double t = Pow(Tan(at.Lat), 2);
        double c = ellipsoid.E2 * Pow(Cos(at.Lat), 2) / (1 - ellipsoid.E2);
        double nu = scale * ellipsoid.NormalRadius(at.Lat);
        double easting = nu * (a - t * Pow(a, 3) / 6 - (8 - t + 8 * c) * t * Pow(a, 5) / 120);
        double offMeridian = nu * Tan(at.Lat) * (a * a / 2 + (5 - t + 6 * c) * Pow(a, 4) / 24);
        return new(easting, near.Forward(at with { Lon = 0 }).Northing + offMeridian);
    }

    public LonLat Inverse(PlanarPosition at)
    {
        PlanarPosition guess = at;
        for (int step = 0; step < InverseSteps; step++)
        {
            PlanarPosition reached = Forward(near.Inverse(guess));
            guess = new(guess.Easting + at.Easting - reached.Easting, guess.Northing + at.Northing - reached.Northing);
        }
        return near.Inverse(guess);
    }
}
