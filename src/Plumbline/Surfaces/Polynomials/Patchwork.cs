using Plumbline.Collocation.Scalar;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Polynomials;

/// <summary>
/// A polynomial for each cell of a grid (the thesis, section 3.4.1.3): z = Σ wₖ pₖ, with weights that sum to 1. Without
/// overlap the patches abut, with steps between them; with it they are blended smoothly. A patch with too few points of
/// its own takes the nearest. It gives no sigma.
/// </summary>
public sealed class Patchwork : PlainSurface
{
    private readonly LocalPlane plane;
    private readonly PatchGrid cells;

    /// <summary>Each is fitted when it is first needed, so those far from all data and targets cost nothing.</summary>
    private readonly Lazy<PatchPolynomial>[] patches;

    private Patchwork(
        ScalarData data,
        PatchworkOptions options,
        LocalPlane plane,
        PatchGrid cells,
        Lazy<PatchPolynomial>[] patches
    )
        : base(data)
    {
        Options = options;
        this.plane = plane;
        this.cells = cells;
        this.patches = patches;
    }

    /// <summary>The options that it was fitted with.</summary>
    public PatchworkOptions Options { get; }

    /// <summary>The number of patches from west to east.</summary>
    public int Columns => cells.Columns;

    /// <summary>The number of patches from south to north.</summary>
    public int Rows => cells.Rows;

    /// <inheritdoc/>
    public override SurfaceEstimator Estimator => new() { Method = SurfaceMethod.Patch, PatchworkOptions = Options };

    /// <summary>Fits the patches. The observations' sigmas play no part.</summary>
    /// <exception cref="PlumblineException">All the points together do not determine one polynomial.</exception>
    /// <exception cref="ArgumentException">An option is outside its range.</exception>
    public static Patchwork Fit(
        ScalarData data,
        PatchworkOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new();
        if (options.FindFault() is { } fault)
            throw new ArgumentException(fault, nameof(options));
        BeginFit(data, new(progress, cancellationToken));
        RequireOnePolynomial(data, options.Trend);

        LocalPlane plane = LocalPlane.Of(data);
        PatchGrid cells = PatchGrid.Over(plane.Sites, options);
        ILookup<int, int> members = PointsOfPatches(plane, cells);
        KdTree tree = plane.BuildTree();
        Lazy<PatchPolynomial> Patch(int k) =>
            new(() => PatchPolynomial.Fit(plane, tree, cells.Cell(k), [.. members[k]], options.Trend));
        return new(data, options, plane, cells, Vectors.Build(cells.Count, Patch));
    }

    internal override Predictions Evaluate(Locations targets, RunControl control) =>
        plane.Predict(targets, ValueAt, control);

    private protected override CrossValidation LeaveEachOut(RunControl control) =>
        plane.LeaveEachOut(ValueWithout, control);

    /// <summary>A patch may have to grow until it holds all the points, so those must be enough.</summary>
    private static void RequireOnePolynomial(ScalarData data, Trend trend)
    {
        LayoutCheck.RequireCount(data, new() { Trend = trend, Covariance = CovarianceFamily.None });
        LayoutCheck.RequireSpread(ScalarField.Pose(data, new() { Trend = trend }));
    }

    private static ILookup<int, int> PointsOfPatches(LocalPlane plane, PatchGrid cells)
    {
        IEnumerable<(int Patch, int Point)> Reaching(int point) =>
            cells.Weights(plane.X[point], plane.Y[point]).Select(share => (share.Patch, point));
        return Enumerable.Range(0, plane.Count).SelectMany(Reaching).ToLookup(pair => pair.Patch, pair => pair.Point);
    }

    private double ValueAt(double x, double y) =>
        cells.Weights(x, y).Sum(share => share.Weight * patches[share.Patch].Value.At(x, y));

    private double ValueWithout(int point)
    {
        IEnumerable<PatchWeight> shares = cells.Weights(plane.X[point], plane.Y[point]);
        return shares.Sum(share => share.Weight * patches[share.Patch].Value.Without(point));
    }
}
