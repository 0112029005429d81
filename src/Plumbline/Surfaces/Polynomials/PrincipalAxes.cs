using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Polynomials;

/// <summary>
/// The plane of some points, with its origin at their centroid and its first axis along their main direction, at the
/// angle ½ atan2(2 Σxy, Σx² − Σy²). It is line 1 of Algorithm 1 of Holst, Eling and Kuhlmann (2013).
/// </summary>
internal sealed class PrincipalAxes
{
    /// <summary>
    /// A square or a ring has no main direction: its moments differ by less than this share of their sum.
    /// </summary>
    private const double LeastElongation = 1e-6;

    /// <summary>Newton's method converges quadratically, so these are ample even far from the centre.</summary>
    private const int NewtonSteps = 12;

    /// <summary>The difference in degrees by which the derivatives are taken: about a metre.</summary>
    private const double DifferenceInDegrees = 1e-5;

    private readonly LocalFrame frame;
    private readonly Region box;
    private readonly double sin;
    private readonly double cos;

    private PrincipalAxes(LocalFrame frame, Region box, double angle)
    {
        this.frame = frame;
        this.box = box;
        Angle = angle;
        (sin, cos) = Math.SinCos(angle);
    }

    public LocalFrame Frame => frame;

    /// <summary>From east to the first axis, in radians.</summary>
    public double Angle { get; }

    public static PrincipalAxes Of(Locations points)
    {
        LocalFrame frame = LocalFrame.Around(points);
        Sites sites = Sites.Of(points, frame);
        double xx = Vectors.Dot(sites.X, sites.X);
        double yy = Vectors.Dot(sites.Y, sites.Y);
        double xy = Vectors.Dot(sites.X, sites.Y);
        bool isElongated = double.Hypot(2 * xy, xx - yy) > LeastElongation * (xx + yy);
        return new(frame, points.Bounds(), isElongated ? Math.Atan2(2 * xy, xx - yy) / 2 : 0);
    }

    /// <summary>The same plane with its first axis to the east.</summary>
    public static PrincipalAxes Unrotated(Locations points) =>
        new(LocalFrame.Around(points), points.Bounds(), angle: 0);

    public Sites ToPlane(Locations at)
    {
        Sites local = Sites.Of(at, frame);
        double[] x = Vectors.Build(local.Count, i => cos * local.X[i] + sin * local.Y[i]);
        double[] y = Vectors.Build(local.Count, i => cos * local.Y[i] - sin * local.X[i]);
        return new(x, y, new double[local.Count]);
    }

    public Locations FromPlane(IReadOnlyList<(double X, double Y)> points)
    {
        (double East, double North)[] found =
        [
            .. points.Select(p => FromLocal(cos * p.X - sin * p.Y, sin * p.X + cos * p.Y)),
        ];
        return new(found.Select(p => p.East), found.Select(p => p.North), frame.IsGeographic);
    }

    /// <summary>Inverts the local frame by Newton's method, which for planar coordinates needs one step.</summary>
    private (double East, double North) FromLocal(double x, double y)
    {
        int steps = frame.IsGeographic ? NewtonSteps : 1;
        double h = frame.IsGeographic ? DifferenceInDegrees : 1;
        double east = box.CentreEast;
        double north = box.CentreNorth;
        for (int step = 0; step < steps; step++)
        {
            Vector3D at = frame.ToLocal(east, north);
            Vector3D e = frame.ToLocal(east + h, north) - at;
            Vector3D n = frame.ToLocal(east, north + h) - at;
            double scale = h / (e.X * n.Y - e.Y * n.X);
            east += scale * ((x - at.X) * n.Y - (y - at.Y) * n.X);
            north += scale * ((y - at.Y) * e.X - (x - at.X) * e.Y);
        }
        return (east, north);
    }
}
