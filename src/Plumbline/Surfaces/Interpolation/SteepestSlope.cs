using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using Plumbline.Geodesy;

namespace Plumbline.Surfaces.Interpolation;

/// <summary>
/// Heights from contour lines (Leberl and Olsen 1982, as the thesis describes it in section 3.4.1.1). Of the four lines
/// through a point, along the axes and their bisectors, the one that is steepest between its nearest contours is
/// interpolated linearly; the thesis' own formula for this step is garbled. Inside a closed top contour the surface is
/// flat, and there is no value where no line meets a contour on both sides. It gives no sigma.
/// </summary>
public sealed class SteepestSlope : PlainSurface
{
    private const int Directions = 4;

    /// <summary>A point within this share of the spacing from a contour lies on it, but for rounding.</summary>
    private const double OnContour = 1e-9;

    /// <summary>A ray is searched in stretches, each longer by this share, so that a long one needs few.</summary>
    private const double StretchGrowth = 0.25;

    private readonly LocalPlane plane;

    /// <summary>Segment i runs from vertex i − 1 to vertex i.</summary>
    private readonly STRtree<int> segments;

    /// <summary>No ray is followed further than this, which is twice the diagonal of the data.</summary>
    private readonly double reach;

    /// <summary>About the spacing that the vertices would have if they were spread evenly.</summary>
    private readonly double spacing;

    private SteepestSlope(ScalarData data, LocalPlane plane, STRtree<int> segments, double diagonal)
        : base(data)
    {
        this.plane = plane;
        this.segments = segments;
        reach = 2 * diagonal;
        spacing = diagonal / Math.Sqrt(plane.Count);
    }

    /// <inheritdoc/>
    public override SurfaceEstimator Estimator => new() { Method = SurfaceMethod.SteepestSlope };

    /// <summary>Prepares contour lines for interpolation.</summary>
    /// <param name="data">The vertices of the lines, with their <see cref="ScalarData.Lines"/>.</param>
    /// <param name="progress">Is told that the work has begun.</param>
    /// <param name="cancellationToken">Stops it.</param>
    /// <exception cref="PlumblineException">The observations are not lines, or not numbers.</exception>
    public static SteepestSlope Fit(
        ScalarData data,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        const string NeedsLines =
            "The steepest slope needs contour lines: a GeoJSON file, or a table in which the vertices of a line "
            + "follow each other with one id and height.";

        data = BeginFit(data, new(progress, cancellationToken));
        if (data.Lines is not { } lines)
            throw new PlumblineException(new Notice("bad-data", NeedsLines));

        LocalPlane plane = LocalPlane.Of(data);
        var segments = new STRtree<int>();
        for (int i = 1; i < plane.Count; i++)
        {
            if (lines[i] == lines[i - 1])
                segments.Insert(new(plane.X[i - 1], plane.X[i], plane.Y[i - 1], plane.Y[i]), i);
        }
        segments.Build();
        double diagonal = double.Hypot(plane.X.Max() - plane.X.Min(), plane.Y.Max() - plane.Y.Min());
        return new(data, plane, segments, diagonal);
    }

    internal override Predictions Evaluate(Locations targets, RunControl control) =>
        plane.Predict(targets, ValueAt, control);

    /// <summary>A vertex is given away by the rest of its line, so leaving it out would test nothing.</summary>
    private protected override CrossValidation LeaveEachOut(RunControl control) =>
        plane.LeaveEachOut(_ => double.NaN, control);

    private double ValueAt(double x, double y)
    {
        double value = double.NaN;
        double steepest = -1;
        for (int direction = 0; direction < Directions; direction++)
        {
            (double sin, double cos) = double.SinCosPi((double)direction / Directions);
            if (FirstHit(new(x, y, cos, sin)) is not { } ahead)
                continue;
            if (ahead.Distance < OnContour * spacing)
                return ahead.Value;
            if (FirstHit(new(x, y, -cos, -sin)) is not { } behind)
                continue;

            double slope = (ahead.Value - behind.Value) / (ahead.Distance + behind.Distance);
            if (Math.Abs(slope) > steepest)
            {
                value = behind.Value + slope * behind.Distance;
                steepest = Math.Abs(slope);
            }
        }
        return value;
    }

    /// <summary>The nearest contour along a ray; null if it meets none.</summary>
    private Hit? FirstHit(Ray ray)
    {
        double from = -OnContour * spacing;
        double to = spacing;
        while (from < reach)
        {
            if (FirstHitBetween(ray, from, to) is { } hit)
                return hit;
            from = to;
            to += Math.Max(spacing, StretchGrowth * to);
        }
        return null;
    }

    private Hit? FirstHitBetween(Ray ray, double from, double to)
    {
        (double x, double y, double dx, double dy) = ray;
        Hit? nearest = null;
        foreach (int segment in segments.Query(new Envelope(x + from * dx, x + to * dx, y + from * dy, y + to * dy)))
        {
            double distance = DistanceTo(segment, ray);
            if (distance >= from && distance <= (nearest?.Distance ?? to))
                nearest = new(distance, plane.Values[segment]);
        }
        return nearest;
    }

    /// <summary>
    /// Where a ray's line crosses a segment; NaN if it does not. With the ends at a and b across the line and at s and
    /// t along it, that is at (a t − b s) / (a − b).
    /// </summary>
    private double DistanceTo(int segment, Ray ray)
    {
        (double s, double a) = ray.AlongAndAcross(plane.X[segment - 1], plane.Y[segment - 1]);
        (double t, double b) = ray.AlongAndAcross(plane.X[segment], plane.Y[segment]);
        return a * b > 0 || a == b ? double.NaN : (a * t - b * s) / (a - b);
    }

    /// <summary>A half-line from a point, along a unit vector.</summary>
    private readonly record struct Ray(double X, double Y, double Dx, double Dy)
    {
        public (double Along, double Across) AlongAndAcross(double x, double y) =>
            ((x - X) * Dx + (y - Y) * Dy, (x - X) * Dy - (y - Y) * Dx);
    }

    private readonly record struct Hit(double Distance, double Value);
}
