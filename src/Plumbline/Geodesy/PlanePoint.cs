using Plumbline.Collocation;
using Plumbline.Numerics;

namespace Plumbline.Geodesy;

/// <summary>A place in a plane, such as the one in which a design is made.</summary>
internal readonly record struct PlanePoint(double X, double Y)
{
    public static Sites ToSites(IReadOnlyList<PlanePoint> points)
    {
        double[] x = Vectors.Build(points.Count, i => points[i].X);
        double[] y = Vectors.Build(points.Count, i => points[i].Y);
        return new(x, y, new double[points.Count]);
    }

    public double DistanceTo(PlanePoint other) => double.Hypot(X - other.X, Y - other.Y);
}
