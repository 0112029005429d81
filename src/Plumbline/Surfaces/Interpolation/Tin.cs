using NetTopologySuite.Geometries;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Surfaces.Breaklines;
using Plumbline.Surfaces.Breaklines.Lines;
using Plumbline.Surfaces.Contouring;

namespace Plumbline.Surfaces.Interpolation;

/// <summary>
/// A triangulated irregular network: a plane on each Delaunay triangle (the thesis, section 3.4.2). Coincident points
/// count as their mean, and breaklines are edges. It has no value outside the hull of the points, and gives no sigma.
/// </summary>
public sealed class Tin : PlainSurface
{
    /// <summary>The observations, or with breaklines the shots of their <see cref="Linework"/>.</summary>
    private readonly ScalarData points;

    private readonly LocalPlane plane;
    private readonly Triangulation triangulation;
    private readonly ILookup<int, int> pointsAtCorner;

    /// <summary>For each point, the mean of all at its place.</summary>
    private readonly double[] heights;

    private readonly Lazy<ILookup<int, int>> neighbours;

    private Tin(ScalarData data, ScalarData points, LocalPlane plane, Triangulation triangulation)
        : base(data)
    {
        this.points = points;
        this.plane = plane;
        this.triangulation = triangulation;
        pointsAtCorner = Enumerable.Range(0, points.Count).ToLookup(i => triangulation.Corners[i]);
        heights = [.. triangulation.Corners.Select(corner => pointsAtCorner[corner].Average(i => points.Values[i]))];
        neighbours = new(triangulation.Neighbours);
    }

    /// <summary>The lines that no triangle crosses.</summary>
    public IReadOnlyList<Breakline> Breaklines { get; private init; } = [];

    /// <inheritdoc/>
    public override SurfaceEstimator Estimator => new() { Method = SurfaceMethod.Tin, Breaklines = Breaklines };

    /// <inheritdoc/>
    public override IReadOnlyList<Notice> Notices => [.. base.Notices, .. Linework?.Notices ?? []];

    internal override Locations Sites => points.Locations;

    private Linework? Linework { get; init; }

    /// <summary>Triangulates the observations. Their sigmas play no part.</summary>
    /// <exception cref="PlumblineException">The points form no triangle, or are not numbers.</exception>
    public static Tin Fit(
        ScalarData data,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    ) => FitAlong(data, breaklines: [], progress, cancellationToken);

    /// <summary>Triangulates the observations and the vertices of some breaklines, so that no triangle crosses those.</summary>
    /// <exception cref="PlumblineException">The points form no triangle, or are not numbers.</exception>
    /// <exception cref="ArgumentException">The lines and the data differ in their kind of position.</exception>
    public static Tin FitAlong(
        ScalarData data,
        IReadOnlyList<Breakline> breaklines,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(breaklines);
        data = BeginFit(data, new(progress, cancellationToken));
        Linework? linework = breaklines.Count == 0 ? null : Linework.Of(data, breaklines);
        ScalarData points = linework?.ToData() ?? data;
        LocalPlane plane = LocalPlane.Of(points);
        Triangulation triangulation = Triangulation.Of(plane.X, plane.Y);
        if (triangulation.Triangles.Length == 0)
        {
            const string Message = "The points are fewer than three, or collinear, so they form no triangle.";
            throw new PlumblineException(new Notice("undetermined", Message));
        }

        if (linework is not null)
            triangulation = triangulation.Constrained(linework.Links);
        return new(data, points, plane, triangulation) { Breaklines = [.. breaklines], Linework = linework };
    }

    /// <summary>Its triangles.</summary>
    public TriangleMesh ToMesh()
    {
        Locations at = points.Locations;
        Coordinate CornerAt(int i) => new CoordinateZ(at.East[i], at.North[i], heights[i]);
        return TriangleMesh.Of(
            triangulation.Triangles.Select(corners => Array.ConvertAll(corners, CornerAt)),
            at.IsGeographic
        );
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
        Locations at = points.Locations;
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

    /// <summary>The vertex of a breakline is never left out.</summary>
    private protected override CrossValidation LeaveEachOut(RunControl control)
    {
        CrossValidation ofPoints = plane.LeaveEachOut(ValueWithout, control);
        if (Linework is null)
            return ofPoints;

        double[] residuals = Array.ConvertAll(Linework.ShotOfRow, shot =>
            shot < 0 ? double.NaN : ofPoints.Residuals[shot]
        );
        return new(residuals, ofKept: residuals);
    }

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
