using Plumbline.Collocation;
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
    /// <summary>The shape is tested at no more points than this. They show any misfit that matters beside the noise.</summary>
    private const int MostTested = 5000;

    /// <summary>Residuals below this share of the largest value are only rounding.</summary>
    private const double Rounding = 1e-11;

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

    /// <inheritdoc/>
    public override IReadOnlyList<Notice> Notices => field ??= [.. base.Notices, .. TestShape()];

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
        data = BeginFit(data, new(progress, cancellationToken));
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

    /// <summary>
    /// The residuals are tested as those of one polynomial. Patches that fit leave less alike ones, and so pass.
    /// </summary>
    private IEnumerable<Notice> TestShape()
    {
        int[] rows = TestedRows();
        Sites sites = plane.Sites.Take(rows);
        double[] residuals = Array.ConvertAll(rows, i => plane.Values[i] - ValueAt(plane.X[i], plane.Y[i]));
        double size = Vectors.Rms(residuals);
        if (!(size > Rounding * plane.Values.Max(Math.Abs)))
            yield break;

        double[][] terms = ThinQr.FactoriseInPlace(PolynomialBasis.Of(Options.Trend, sites).Design(sites)).Q;
        ShapeTest test = ShapeTest.OfLocalFits(sites, terms, Vectors.Scaled(residuals, 1 / size));
        if (!test.MissesShape)
            yield break;

        const string Consequence = "They smooth that detail away.";
        Notice notice = ShapeNotices.MissesShape("The patches miss", test, Data.Locations.Take(rows), Consequence);
        yield return notice with
        {
            Remedy = "Use more patches, or collocation, which follows the shape.",
        };
    }

    /// <summary>All the points, or a sample that does not depend on their order.</summary>
    private int[] TestedRows()
    {
        int[] all = Vectors.Build(plane.Count, i => i);
        if (all.Length <= MostTested)
            return all;

        int[] sorted = PositionOrder.Of(Data);
        return Vectors.Take(sorted, Vectors.Shuffled(sorted.Length, seed: 1)[..MostTested]);
    }

    private double ValueAt(double x, double y) =>
        cells.Weights(x, y).Sum(share => share.Weight * patches[share.Patch].Value.At(x, y));

    private double ValueWithout(int point)
    {
        IEnumerable<PatchWeight> shares = cells.Weights(plane.X[point], plane.Y[point]);
        return shares.Sum(share => share.Weight * patches[share.Patch].Value.Without(point));
    }
}
