using static Plumbline.Geodesy.Projections.ProjectionParameter;

namespace Plumbline.Geodesy.Projections;

/// <summary>Křovák's projection: a conformal conic of Gauss's sphere, whose axis is tilted along the central meridian.</summary>
/// <param name="sphere">The sphere of the centre.</param>
/// <param name="tilt">The angle from the Earth's axis to the cone's.</param>
/// <param name="conic">The conic projection of the tilted sphere, with its origin at the apex.</param>
internal sealed class Krovak(GaussSphere sphere, double tilt, LambertConic conic) : IProjection
{
    public static Krovak Of(Ellipsoid ellipsoid, ProjectionDefinition definition)
    {
        var sphere = new GaussSphere(ellipsoid, definition.Radians(Latitude));
        Dictionary<ProjectionParameter, double> ofCone = new()
        {
            [Latitude] = 90,
            [FirstParallel] = definition[FirstParallel],
            [Scale] = definition[Scale],
        };
        LambertConic conic = LambertConic.Of(
            new("Gauss's sphere", sphere.Radius, InverseFlattening: 0),
            definition with
            {
                Parameters = ofCone,
            }
        );
        return new(sphere, definition.Radians(Azimuth), conic);
    }

    public PlanarPosition Forward(LonLat at) => conic.Forward(Tilted(sphere.ToSphere(at), tilt));

    public LonLat Inverse(PlanarPosition at) => sphere.ToEllipsoid(Tilted(conic.Inverse(at), -tilt));

    /// <summary>Turns the sphere so that the latitudes on the central meridian grow by an angle.</summary>
    private static LonLat Tilted(LonLat at, double angle) => Horizon.Of(at, centreLatitude: 0).ToLonLat(angle);
}
