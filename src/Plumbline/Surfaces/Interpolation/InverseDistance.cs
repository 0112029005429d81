using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Interpolation;

/// <summary>
/// The mean of the nearest points, weighted by a power of their inverse distance: z = Σ wᵢ zᵢ / Σ wᵢ with wᵢ = 1/dᵢᵖ
/// (the thesis, section 3.4.1.1). At a point it is that point's value. It gives no sigma.
/// </summary>
public sealed class InverseDistance : PlainSurface
{
    /// <summary>
    /// Points as far as the last neighbour count too; else the order of the rows would choose among them. So many more
    /// are fetched, which is how many a square lattice commonly has at one distance.
    /// </summary>
    private const int RoomForTies = 8;

    /// <summary>Squared distances that differ by less than this share are equal but for rounding.</summary>
    private const double TieTolerance = 1e-9;

    private readonly LocalPlane plane;
    private readonly KdTree tree;

    private InverseDistance(ScalarData data, InverseDistanceOptions options, LocalPlane plane, KdTree tree)
        : base(data)
    {
        Options = options;
        this.plane = plane;
        this.tree = tree;
    }

    /// <summary>The options that it was fitted with.</summary>
    public InverseDistanceOptions Options { get; }

    /// <inheritdoc/>
    public override SurfaceEstimator Estimator =>
        new() { Method = SurfaceMethod.Idw, InverseDistanceOptions = Options };

    /// <summary>Prepares the observations for interpolation. Their sigmas play no part.</summary>
    /// <exception cref="PlumblineException">There are no observations, or they are not numbers.</exception>
    /// <exception cref="ArgumentException">An option is outside its range.</exception>
    public static InverseDistance Fit(
        ScalarData data,
        InverseDistanceOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new();
        if (options.FindFault() is { } fault)
            throw new ArgumentException(fault, nameof(options));
        data = BeginFit(data, new(progress, cancellationToken));

        LocalPlane plane = LocalPlane.Of(data);
        return new(data, options, plane, plane.BuildTree());
    }

    internal override Predictions Evaluate(Locations targets, RunControl control) =>
        plane.Predict(targets, (x, y) => Mean(x, y, without: null), control);

    private protected override CrossValidation LeaveEachOut(RunControl control) =>
        plane.LeaveEachOut(point => Mean(plane.X[point], plane.Y[point], without: point), control);

    private double Mean(double x, double y, int? without)
    {
        int count = Options.Neighbours + (without is null ? 0 : 1);
        Span<int> near = stackalloc int[count + RoomForTies];
        Span<double> squared = stackalloc double[count + RoomForTies];
        tree.Nearest(x, y, 0, near, squared);

        // Weights are relative to the nearest point's, so none overflows, and a point at the very place takes all.
        double furthest = squared[count - 1] * (1 + TieTolerance);
        double? nearest = null;
        double sum = 0;
        double total = 0;
        for (int k = 0; k < near.Length && near[k] >= 0 && squared[k] <= furthest; k++)
        {
            if (near[k] == without)
                continue;
            nearest ??= squared[k];
            double weight = squared[k] == 0 ? 1 : Math.Pow(nearest.Value / squared[k], Options.Power / 2);
            sum += weight * plane.Values[near[k]];
            total += weight;
        }
        return sum / total;
    }
}
