using Plumbline.Collocation.Signals;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>The solution with C⁻¹ ≈ UᵀU for a sparse U, so that W = Uᵀ (I − Q Qᵀ) U.</summary>
internal sealed class NeighbourSolution : ISolution
{
    private readonly Func<VecchiaFactor> factorise;
    private readonly int predecessors;
    private readonly NeighbourPredictor predictor;
    private readonly Lazy<double[][]> trendWeights;
    private Lazy<VecchiaFactor> factor;

    // Choosing the number takes trial predictions, which a solution that never predicts is spared.
    private readonly Lazy<int> places;

    // It is costly, and made for the first call that needs joint errors.
    private readonly Lock preparing = new();
    private TrendErrors? trendErrors;

    /// <param name="factor">U.</param>
    /// <param name="factorise">Makes U again.</param>
    /// <param name="predictor">The predictor, with the trend that was fitted with U.</param>
    /// <param name="neighbours">How many places a prediction draws on; null to choose.</param>
    public NeighbourSolution(
        VecchiaFactor factor,
        Func<VecchiaFactor> factorise,
        NeighbourPredictor predictor,
        int? neighbours
    )
    {
        this.factor = new(factor);
        this.factorise = factorise;
        predecessors = factor.Predecessors;
        trendWeights = new(() => [.. Trend.Qr.Q.Select(Factor.TransposedTimes)]);
        this.predictor = predictor;
        places = new(() => neighbours ?? NeighbourhoodSize.Choose(predictor));
    }

    /// <summary>The observations, from coarse to fine.</summary>
    public CoarseToFine Data => predictor.Data;

    public TrendFit Trend => predictor.Trend;

    public NeighbourCounts Counts => new(predecessors, places.Value);

    public bool HasSparseColumns => Data.Count > NeighbourSolver.MostNeighbours;

    private VecchiaFactor Factor => factor.Value;

    public double[] Weights() => Factor.TransposedTimes(Trend.WhitenedResiduals);

    public DiagonalBlocks WeightDiagonal(RowGrouping grouping, RunControl control) =>
        TrendFit.WeightDiagonal(Factor.InverseDiagonal(grouping), TrendWeights());

    public double[][] ApplyWeight(double[][] vectors, RunControl control)
    {
        var results = new double[vectors.Length][];
        control.ForEach(vectors.Length, () => Apply);
        return results;

        void Apply(int i)
        {
            double[] whitened = Factor.Times(vectors[i]);
            Trend.Qr.Project(whitened);
            results[i] = Factor.TransposedTimes(whitened);
        }
    }

    /// <inheritdoc/>
    /// <remarks>
    /// The trend's part of W is left out, since among many observations it is tiny. So few that each could be a
    /// neighbour of all the others get whole columns instead, as from the exact solver.
    /// </remarks>
    public Dictionary<int, double>? SparseColumn(int row) => HasSparseColumns ? Factor.InverseColumn(row) : null;

    public TargetEstimates Predict(Sites targets, double[][] design, RunControl control, int group = 1) =>
        predictor.Predict(targets, design, group, places.Value, control);

    /// <inheritdoc/>
    /// <remarks><see cref="NeighbourErrors"/> says how it is found, and what it costs.</remarks>
    public double[][] ErrorCovariance(Sites targets, double[][] design, RunControl control) =>
        Errors(targets, design, control).Covariance(control);

    /// <inheritdoc/>
    /// <remarks><see cref="NeighbourErrors"/> says how it is found, and <see cref="LargeSum"/> for many observations.</remarks>
    public double VarianceOfSum(Sites targets, double[][] design, double[] weights, RunControl control) =>
        VariancesOfSums(targets, design, [weights], control)[0];

    public double[] VariancesOfSums(Sites targets, double[][] design, double[][] weights, RunControl control)
    {
        if (Data.Count >= LargeSum.FewestObservations && predictor.Model.Signal is IDescribedSignal)
            return new LargeSum(predictor, places.Value, TrendWeights()).Variances(targets, design, weights, control);

        NeighbourErrors errors = Errors(targets, design, control);
        return Array.ConvertAll(weights, set => errors.VarianceOfSum(set, control));
    }

    /// <summary>U takes half the memory of a solution, and predictions do without it.</summary>
    public void Trim()
    {
        _ = trendWeights.Value;
        factor = new(factorise);
    }

    /// <summary>The columns of Z = UᵀQ, with which R x̂ = Zᵀl.</summary>
    private double[][] TrendWeights() => trendWeights.Value;

    private NeighbourErrors Errors(Sites targets, double[][] design, RunControl control)
    {
        TargetWeights[] weights = predictor.Weigh(targets, design, places.Value, control);
        var observations = new ObservationCovariance(predictor.Data, predictor.Model);
        lock (preparing)
            trendErrors ??= TrendErrors.Find(observations, TrendWeights(), control);
        return NeighbourErrors.Find(observations, trendErrors, targets, weights, control);
    }
}
