using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Surfaces.Contouring;

namespace Plumbline.Surfaces.Interpolation;

/// <summary>
/// A triangulated irregular network: a plane on each Delaunay triangle (the thesis, section 3.4.2). Coincident points
/// count as their mean. It has no value outside the hull of the points, and gives no sigma.
/// </summary>
public sealed class Tin : PlainSurface
{
    private readonly LocalPlane plane;
    private readonly Triangulation triangulation;
    private readonly ILookup<int, int> pointsAtCorner;

    /// <summary>For each point, the mean of all at its place.</summary>
    private readonly double[] heights;

    private readonly Lazy<ILookup<int, int>> neighbours;

    private Tin(
        ScalarData data,
        LocalPlane plane,
        Triangulation triangulation,
        ILookup<int, int> pointsAtCorner,
        double[] heights
    )
        : base(data)
    {
        this.plane = plane;
        this.triangulation = triangulation;
        this.pointsAtCorner = pointsAtCorner;
        this.heights = heights;
        neighbours = new(triangulation.Neighbours);
    }

    /// <inheritdoc/>
    public override SurfaceEstimator Estimator => new() { Method = SurfaceMethod.Tin };

    /// <summary>Triangulates the observations. Their sigmas play no part.</summary>
    /// <exception cref="PlumblineException">The points form no triangle, or are not numbers.</exception>
    public static Tin Fit(
        ScalarData data,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        data = BeginFit(data, new(progress, cancellationToken));
        LocalPlane plane = LocalPlane.Of(data);
        Triangulation triangulation = Triangulation.Of(plane.X, plane.Y);
        if (triangulation.Triangles.Length == 0)
        {
            const string Message = "The points are fewer than three, or collinear, so they form no triangle.";
            throw new PlumblineException(new Notice("undetermined", Message));
        }

        ILookup<int, int> atCorner = Enumerable.Range(0, data.Count).ToLookup(i => triangulation.Corners[i]);
        double[] heights = [.. triangulation.Corners.Select(corner => atCorner[corner].Average(i => data.Values[i]))];
        return new(data, plane, triangulation, atCorner, heights);
    }

    /// <summary>The exact contours of the triangles, by rising level (the thesis, section 3.4.2.1).</summary>
    /// <param name="interval">The contours lie at the multiples of this, in the unit of the values.</param>
    /// <param name="progress">Is told that the work has begun.</param>
    /// <param name="cancellationToken">Stops it.</param>
    /// <exception cref="PlumblineException">
    /// The interval gives more than 2,000 levels or 20 million vertices.
    /// </exception>
    public IReadOnlyList<Contour> Contours(
        double interval,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        new RunControl(progress, cancellationToken).Report("Contouring", 0);
        Locations at = Data.Locations;
        double centre = at.Bounds().CentreEast;
        Corner CornerAt(int i) =>
            new(i, at.IsGeographic ? Longitudes.Unwrap(at.East[i], centre) : at.East[i], at.North[i], heights[i]);

        var tracer = new ContourTracer(interval);
        foreach (int[] triangle in triangulation.Triangles)
        {
            cancellationToken.ThrowIfCancellationRequested();
            tracer.Add([CornerAt(triangle[0]), CornerAt(triangle[1]), CornerAt(triangle[2])]);
        }
        return tracer.Join();
    }

    internal override Predictions Evaluate(Locations targets, RunControl control) =>
        plane.Predict(targets, (x, y) => triangulation.Interpolate(heights, x, y), control);

    private protected override CrossValidation LeaveEachOut(RunControl control) =>
        plane.LeaveEachOut(ValueWithout, control);

    /// <summary>The hole that a corner leaves is filled by the triangles of its neighbours alone.</summary>
    private double ValueWithout(int point)
    {
        int[] twins = [.. pointsAtCorner[triangulation.Corners[point]].Where(i => i != point)];
        if (twins.Length > 0)
            return twins.Average(i => plane.Values[i]);

        int[] ring = [.. neighbours.Value[point]];
        if (ring.Length < 3)
            return double.NaN;
        Triangulation patch = Triangulation.Of(Vectors.Take(plane.X, ring), Vectors.Take(plane.Y, ring));
        return patch.Interpolate(Vectors.Take(heights, ring), plane.X[point], plane.Y[point]);
    }
}
