using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.Dense;

/// <summary>The exact solution, held as the Cholesky factor L of C. Then W = L⁻ᵀ (I − Q Qᵀ) L⁻¹.</summary>
/// <param name="covariance">C.</param>
/// <param name="factor">L.</param>
/// <param name="trend">The trend, fitted with L.</param>
internal sealed class DenseSolution(DenseCovariance covariance, Cholesky factor, TrendFit trend) : ISolution
{
    private const int H = Panel.Height;

    private readonly BlockPool blocks = new(factor.Size);

    // The predictor costs up to another factorisation, so it is made for the first prediction.
    private readonly Lock preparing = new();
    private DensePredictor? predictor;

    public TrendFit Trend => trend;

    public double[] Weights() => Transform([trend.WhitenedResiduals], factor.SolveBackward, control: default)[0];

    public DiagonalBlocks WeightDiagonal(RowGrouping grouping, RunControl control)
    {
        DiagonalBlocks inverse = factor.InverseDiagonal(grouping, control);
        return TrendFit.WeightDiagonal(inverse, Transform(trend.Qr.Q, factor.SolveBackward, control));
    }

    public double[][] ApplyWeight(double[][] vectors, RunControl control) => Transform(vectors, TimesWeight, control);

    public TargetEstimates Predict(Sites targets, double[][] design, RunControl control, int group = 1) =>
        DensePrediction.Run(Predictor(control), blocks, targets, design, group, control);

    /// <inheritdoc/>
    /// <remarks>
    /// With v = L⁻¹c, an element is K − vᵀv′ + hᵀh′. For m targets it costs m n (m + n) operations, and every v is
    /// held.
    /// </remarks>
    public double[][] ErrorCovariance(Sites targets, double[][] design, RunControl control)
    {
        double[][] v = WhitenedCovariances(targets, control);
        double[][] h = Vectors.Build(targets.Count, i => LessSeen(trend.Loading(design, i), v[i]));
        double[][] rows = covariance.Model.SignalRows(targets);
        SymmetricRows.Overwrite(rows, Element, control);
        return rows;

        double Element(int i, int j) => rows[i][j] + (Vectors.Dot(h[i], h[j]) - Vectors.Dot(v[i], v[j]));
    }

    /// <inheritdoc/>
    /// <remarks>
    /// The sum is one more target, whose c and a are the weighted sums of the targets'. For m targets it costs one
    /// solve and m (n + m/2) evaluations of the covariance.
    /// </remarks>
    public double VarianceOfSum(Sites targets, double[][] design, double[] weights, RunControl control)
    {
        CovarianceModel model = covariance.Model;
        double prior = SignalMatrix.QuadraticForm(model, targets, weights, control);
        double[] c = SignalMatrix.TransposedTimes(model, targets, covariance.Problem.Sites, weights, control);
        double[] v = Transform([c], (block, count) => factor.SolveForward(block, count), control)[0];
        double[] h = LessSeen(trend.LoadingOfSum(design, weights), v);
        return Math.Max(0, prior - Vectors.Dot(v, v)) + Vectors.Dot(h, h);
    }

    private DensePredictor Predictor(RunControl control)
    {
        lock (preparing)
        {
            predictor ??= DensePredictor.Prepare(covariance, factor, trend, control);
            return predictor;
        }
    }

    /// <summary>v = L⁻¹c for each target.</summary>
    private double[][] WhitenedCovariances(Sites targets, RunControl control)
    {
        var v = new double[targets.Count][];
        control.ForEach(Panel.CountFor(targets.Count), () => SolvePanel, SymmetricRows.Stage);
        return v;

        void SolvePanel(int panel)
        {
            int first = panel * H;
            var block = new PanelBlock(factor.Size, H);
            covariance.FillTargets(targets, first, block[0]);
            factor.SolveForward(block, H);
            for (int i = first; i < Math.Min(targets.Count, first + H); i++)
                v[i] = block.GetRow(i - first);
        }
    }

    /// <summary>Turns R⁻ᵀa into the loading h = R⁻ᵀa − Qᵀv, in place.</summary>
    private double[] LessSeen(double[] loading, double[] v)
    {
        for (int j = 0; j < loading.Length; j++)
            loading[j] -= Vectors.Dot(trend.Qr.Q[j], v);
        return loading;
    }

    private void TimesWeight(PanelBlock block, int count)
    {
        factor.SolveForward(block, count);
        for (int r = 0; r < count; r++)
        {
            double[] row = block.GetRow(r);
            trend.Qr.Project(row);
            block.SetRow(r, row);
        }
        factor.SolveBackward(block, count);
    }

    /// <summary>Applies to copies of some vectors an operation on the first so many rows of a block.</summary>
    private double[][] Transform(double[][] vectors, Action<PanelBlock, int> operation, RunControl control)
    {
        var results = new double[vectors.Length][];
        blocks.ForEach(vectors.Length, TransformBlock, control);
        return results;

        void TransformBlock(PanelBlock block, int first, int count)
        {
            // The spare rows of the last panel are solved too, and must not grow from one call to the next.
            block[Panel.CountFor(count) - 1].Clear();
            for (int r = 0; r < count; r++)
                block.SetRow(r, vectors[first + r]);
            operation(block, count);
            for (int r = 0; r < count; r++)
                results[first + r] = block.GetRow(r);
        }
    }
}
