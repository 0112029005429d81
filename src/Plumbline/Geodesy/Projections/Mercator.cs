using static Plumbline.Geodesy.Projections.ProjectionParameter;

namespace Plumbline.Geodesy.Projections;

/// <summary>Mercator's projection. On the sphere of the ellipsoid's major axis it is that of web maps.</summary>
/// <param name="ellipsoid">The ellipsoid.</param>
/// <param name="radius">That of the equator on the map.</param>
internal sealed class Mercator(Ellipsoid ellipsoid, double radius) : IProjection
{
    public static Mercator Of(Ellipsoid ellipsoid, ProjectionDefinition definition) =>
        new(ellipsoid, definition[Scale] * ellipsoid.ParallelRadius(definition.Radians(FirstParallel)));

    public PlanarPosition Forward(LonLat at) => new(radius * at.Lon, radius * ellipsoid.Isometric(at.Lat));

    public LonLat Inverse(PlanarPosition at) => new(at.Easting / radius, ellipsoid.FromIsometric(at.Northing / radius));
}
