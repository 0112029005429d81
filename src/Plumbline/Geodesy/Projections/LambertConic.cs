using static System.Math;
using static Plumbline.Geodesy.Projections.ProjectionParameter;

namespace Plumbline.Geodesy.Projections;

/// <summary>Lambert's conformal conic, with one standard parallel or two: r = r₀ exp(−nψ).</summary>
/// <param name="ellipsoid">The ellipsoid.</param>
/// <param name="cone">The cone.</param>
/// <param name="equatorRadius">r₀, the distance from the apex to the equator.</param>
internal sealed class LambertConic(Ellipsoid ellipsoid, Cone cone, double equatorRadius) : IProjection
{
    public static LambertConic Of(Ellipsoid ellipsoid, ProjectionDefinition definition)
    {
        double first = definition.Radians(FirstParallel);
        double second = definition.Radians(SecondParallel);
        double n =
            Abs(first - second) < Cone.SameParallel
                ? Sin(first)
                : Log(ellipsoid.ParallelRadius(first) / ellipsoid.ParallelRadius(second))
                    / (ellipsoid.Isometric(second) - ellipsoid.Isometric(first));
        double equatorRadius =
            definition[Scale] * ellipsoid.ParallelRadius(first) / n * Exp(n * ellipsoid.Isometric(first));

        // The isometric latitude of a pole is infinite, which rounding would make merely large.
        bool startsAtApex = Abs(definition[Latitude]) == 90;
        double originRadius = startsAtApex
            ? 0
            : equatorRadius * Exp(-n * ellipsoid.Isometric(definition.Radians(Latitude)));
        return new(ellipsoid, new(n, originRadius), equatorRadius);
    }

    public PlanarPosition Forward(LonLat at) =>
        cone.Place(at.Lon, equatorRadius * Exp(-cone.N * ellipsoid.Isometric(at.Lat)));

    public LonLat Inverse(PlanarPosition at)
    {
        (double longitude, double radius) = cone.Locate(at);
        return new(longitude, ellipsoid.FromIsometric(-Log(radius / equatorRadius) / cone.N));
    }
}
