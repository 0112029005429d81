using static System.Math;
using static Plumbline.Geodesy.Projections.ProjectionParameter;

namespace Plumbline.Geodesy.Projections;

/// <summary>Albers's equal-area conic: r = a √(C − nq) / n.</summary>
internal sealed class Albers(Ellipsoid ellipsoid, Cone cone, double c) : IProjection
{
    public static Albers Of(Ellipsoid ellipsoid, ProjectionDefinition definition)
    {
        double M2(double latitude) => Pow(ellipsoid.ParallelRadius(latitude) / ellipsoid.A, 2);

        double first = definition.Radians(FirstParallel);
        double second = definition.Radians(SecondParallel);
        double n =
            Abs(first - second) < Cone.SameParallel
                ? Sin(first)
                : (M2(first) - M2(second)) / (ellipsoid.Authalic(second) - ellipsoid.Authalic(first));
        double c = M2(first) + n * ellipsoid.Authalic(first);
        return new(ellipsoid, new(n, Radius(ellipsoid, n, c, definition.Radians(Latitude))), c);
    }

    public PlanarPosition Forward(LonLat at) => cone.Place(at.Lon, Radius(ellipsoid, cone.N, c, at.Lat));

    public LonLat Inverse(PlanarPosition at)
    {
        (double longitude, double radius) = cone.Locate(at);
        return new(longitude, ellipsoid.FromAuthalic((c - Pow(radius * cone.N / ellipsoid.A, 2)) / cone.N));
    }

    private static double Radius(Ellipsoid ellipsoid, double n, double c, double latitude) =>
        ellipsoid.A * Sqrt(c - n * ellipsoid.Authalic(latitude)) / n;
}
