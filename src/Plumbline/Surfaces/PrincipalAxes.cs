using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Surfaces;

/// <summary>The plane of some points, with its origin at their centroid and its first axis along their main direction.</summary>
internal sealed class PrincipalAxes
{
    private readonly LocalFrame frame;
    private readonly double sin,
        cos = 1;
    private readonly (double East, double North) origin;

    public PrincipalAxes(Locations points, bool rotate = true)
    {
        (frame, origin) = (LocalFrame.Around(points), (points.Bounds().CentreEast, points.Bounds().CentreNorth));
        Sites s = Sites.Of(points, frame);
        (double xx, double yy, double xy) = (Vectors.Dot(s.X, s.X), Vectors.Dot(s.Y, s.Y), Vectors.Dot(s.X, s.Y));

        // A square or a ring has no main direction but that of rounding.
        if (rotate && double.Hypot(2 * xy, xx - yy) > 1e-6 * (xx + yy))
            (sin, cos) = Math.SinCos(Math.Atan2(2 * xy, xx - yy) / 2);
    }

    public Sites ToPlane(Locations at)
    {
        Sites s = Sites.Of(at, frame);
        return new(
            Vectors.Build(s.Count, i => cos * s.X[i] + sin * s.Y[i]),
            Vectors.Build(s.Count, i => cos * s.Y[i] - sin * s.X[i]),
            new double[s.Count]
        );
    }

    public Locations FromPlane(IReadOnlyList<(double X, double Y)> points)
    {
        (double East, double North)[] found =
        [
            .. points.Select(p => Invert(cos * p.X - sin * p.Y, sin * p.X + cos * p.Y)),
        ];
        return new([.. found.Select(p => p.East)], [.. found.Select(p => p.North)], frame.IsGeographic);
    }

    // Newton's method, which in a plane needs one step.
    private (double, double) Invert(double x, double y)
    {
        (double east, double north) = origin;
        for (int step = 0; step < (frame.IsGeographic ? 12 : 1); step++)
        {
            double h = frame.IsGeographic ? 1e-5 : 1;
            Vector3D at = frame.ToLocal(east, north),
                e = frame.ToLocal(east + h, north) - at,
                n = frame.ToLocal(east, north + h) - at;
            double scale = h / (e.X * n.Y - e.Y * n.X);
            (east, north) = (
                east + scale * ((x - at.X) * n.Y - (y - at.Y) * n.X),
                north + scale * ((y - at.Y) * e.X - (x - at.X) * e.Y)
            );
        }
        return (east, north);
    }
}
