using Plumbline.Collocation.Signals;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>The solution with C⁻¹ ≈ UᵀU for a sparse U, so that W = Uᵀ (I − Q Qᵀ) U.</summary>
internal sealed class NeighbourSolution : ISolution
{
    private readonly VecchiaFactor factor;
    private readonly NeighbourPredictor predictor;

    // Choosing the number takes trial predictions, which a solution that never predicts is spared.
    private readonly Lazy<int> places;

    // It is costly, and made for the first call that needs joint errors.
    private readonly Lock preparing = new();
    private TrendErrors? trendErrors;

    /// <param name="factor">U.</param>
    /// <param name="predictor">The predictor, with the trend that was fitted with U.</param>
    /// <param name="neighbours">How many places a prediction draws on; null to choose.</param>
    public NeighbourSolution(VecchiaFactor factor, NeighbourPredictor predictor, int? neighbours)
    {
        this.factor = factor;
        this.predictor = predictor;
        places = new(() => neighbours ?? NeighbourhoodSize.Choose(predictor));
    }

    /// <summary>The observations, from coarse to fine.</summary>
    public CoarseToFine Data => predictor.Data;

    public TrendFit Trend => predictor.Trend;

    public NeighbourCounts Counts => new(factor.Predecessors, places.Value);

    public double[] Weights() => factor.TransposedTimes(Trend.WhitenedResiduals);

    public DiagonalBlocks WeightDiagonal(RowGrouping grouping, RunControl control) =>
        TrendFit.WeightDiagonal(factor.InverseDiagonal(grouping), TrendWeights());

    public double[][] ApplyWeight(double[][] vectors, RunControl control)
    {
        var results = new double[vectors.Length][];
        control.ForEach(vectors.Length, () => Apply);
        return results;

        void Apply(int i)
        {
            double[] whitened = factor.Times(vectors[i]);
            Trend.Qr.Project(whitened);
            results[i] = factor.TransposedTimes(whitened);
        }
    }

    /// <inheritdoc/>
    /// <remarks>
    /// The trend's part of W is left out, since among many observations it is tiny. So few that each could be a
    /// neighbour of all the others get whole columns instead, as from the exact solver.
    /// </remarks>
    public Dictionary<int, double>? SparseColumn(int row) =>
        predictor.Data.Count > NeighbourSolver.MostNeighbours ? factor.InverseColumn(row) : null;

    public TargetEstimates Predict(Sites targets, double[][] design, RunControl control, int group = 1) =>
        predictor.Predict(targets, design, group, places.Value, control);

    /// <inheritdoc/>
    /// <remarks><see cref="NeighbourErrors"/> says how it is found, and what it costs.</remarks>
    public double[][] ErrorCovariance(Sites targets, double[][] design, RunControl control) =>
        Errors(targets, design, control).Covariance(control);

    /// <inheritdoc/>
    /// <remarks><see cref="NeighbourErrors"/> says how it is found, and <see cref="LargeSum"/> for many observations.</remarks>
    public double VarianceOfSum(Sites targets, double[][] design, double[] weights, RunControl control)
    {
        if (Data.Count >= LargeSum.FewestObservations && predictor.Model.Signal is IDescribedSignal)
            return new LargeSum(predictor, places.Value, TrendWeights()).Variance(targets, design, weights, control);
        return Errors(targets, design, control).VarianceOfSum(weights, control);
    }

    /// <summary>The columns of Z = UᵀQ, with which R x̂ = Zᵀl.</summary>
    private double[][] TrendWeights() => [.. Trend.Qr.Q.Select(factor.TransposedTimes)];

    private NeighbourErrors Errors(Sites targets, double[][] design, RunControl control)
    {
        TargetWeights[] weights = predictor.Weigh(targets, design, places.Value, control);
        var observations = new ObservationCovariance(predictor.Data, predictor.Model);
        lock (preparing)
            trendErrors ??= TrendErrors.Find(observations, TrendWeights(), control);
        return NeighbourErrors.Find(observations, trendErrors, targets, weights, control);
    }
}
