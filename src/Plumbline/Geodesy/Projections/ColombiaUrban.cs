using static System.Math;

namespace Plumbline.Geodesy.Projections;

/// <summary>The plane of a Colombian city, at its height. Each direction has a formula of its own, which defines it.</summary>
internal sealed class ColombiaUrban(Ellipsoid ellipsoid, double latitude, double height) : IProjection
{
    private readonly double rho = ellipsoid.MeridianRadius(latitude);
    private readonly double nu = ellipsoid.NormalRadius(latitude);

    /// <summary>Half the curvature of the origin's parallel, as a latitude for each square metre.</summary>
    private double B => Tan(latitude) / (2 * rho * nu);

    public PlanarPosition Forward(LonLat at)
    {
        double along = ellipsoid.ParallelRadius(at.Lat) * at.Lon;
        double g = 1 + height / ellipsoid.MeridianRadius((latitude + at.Lat) / 2);
        return new((1 + height / nu) * along, g * rho * (at.Lat - latitude + B * along * along));
    }

    public LonLat Inverse(PlanarPosition at)
    {
        double along = at.Easting / (1 + height / ellipsoid.A);
        double d = rho * (1 + height / (ellipsoid.A * (1 - ellipsoid.E2)));
        double found = latitude + at.Northing / d - B * along * along;
        return new(along / ellipsoid.ParallelRadius(found), found);
    }
}
