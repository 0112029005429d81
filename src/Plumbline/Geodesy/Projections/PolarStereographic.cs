using static System.Math;
using static Plumbline.Geodesy.Projections.ProjectionParameter;

namespace Plumbline.Geodesy.Projections;

/// <summary>The polar stereographic projection, which is the conformal conic whose cone is flat.</summary>
internal static class PolarStereographic
{
    /// <summary>Its scale is given at the pole, or is 1 on a parallel.</summary>
    public static LambertConic Of(Ellipsoid ellipsoid, ProjectionDefinition definition)
    {
        double parallel = Abs(definition.Radians(FirstParallel));
        double e = Sqrt(ellipsoid.E2);
        double equatorRadius =
            Abs(definition[FirstParallel]) == 90
                ? 2 * ellipsoid.A / Sqrt(Pow(1 + e, 1 + e) * Pow(1 - e, 1 - e))
                : ellipsoid.ParallelRadius(parallel) * Exp(ellipsoid.Isometric(parallel));

        double n = CopySign(1, definition[FirstParallel]);
        return new(ellipsoid, new(n, OriginRadius: 0), n * definition[Scale] * equatorRadius);
    }
}
