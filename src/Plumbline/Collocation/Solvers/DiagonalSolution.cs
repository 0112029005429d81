using Plumbline.Collocation.Solvers.Dense;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers;

/// <summary>
/// The exact solution where there is no signal and the noise is independent. C is then diagonal, and collocation is
/// weighted least squares, in linear time. All of a prediction's error comes from the trend.
/// </summary>
internal sealed class DiagonalSolution : ISolution
{
    /// <summary>
    /// The trend couples all observations in W, by about one part in their number. Above this many the coupling is
    /// ignored, which spares the search for outliers a pass over all of them for each find.
    /// </summary>
    private const int MostCoupledRows = 20_000;

    private readonly double[] inverseSigmas;

    private DiagonalSolution(double[] inverseSigmas, TrendFit trend)
    {
        this.inverseSigmas = inverseSigmas;
        Trend = trend;
    }

    public TrendFit Trend { get; }

    /// <summary>Whether C is diagonal under this model.</summary>
    public static bool Applies(CollocationProblem problem, CovarianceModel model) =>
        !model.HasSignal && problem.Noise.Correlated.Length == 0;

    /// <summary>Solves a problem with its noise variances times a factor.</summary>
    public static DiagonalSolution Solve(CollocationProblem problem, double noiseFactor)
    {
        double[] variances = problem.Noise.Diagonal;
        double least = DenseSolver.NoiseFloor * variances.Average();
        double[] inverseSigmas = Vectors.Build(variances.Length, i =>
            1 / Math.Sqrt(noiseFactor * Math.Max(least, variances[i]))
        );

        double[][] design = [.. problem.Design.Select(column => Product(column, inverseSigmas))];
        double[] values = Product(problem.Values, inverseSigmas);
        double logDeterminant = -2 * inverseSigmas.Sum(Math.Log);
        return new(inverseSigmas, TrendFit.Solve(design, values, logDeterminant));
    }

    public double[] Weights() => Whiten(Trend.WhitenedResiduals);

    public DiagonalBlocks WeightDiagonal(RowGrouping grouping, RunControl control)
    {
        double[] pairs = DiagonalBlocks.NewPairs(inverseSigmas.Length, grouping);
        var inverse = new DiagonalBlocks(Whiten(inverseSigmas), pairs);
        return TrendFit.WeightDiagonal(inverse, [.. Trend.Qr.Q.Select(Whiten)]);
    }

    public double[][] ApplyWeight(double[][] vectors, RunControl control) => [.. vectors.Select(TimesWeight)];

    public Dictionary<int, double>? SparseColumn(int row) => inverseSigmas.Length > MostCoupledRows ? [] : null;

    public TargetEstimates Predict(Sites targets, double[][] design, RunControl control, int group = 1)
    {
        var values = new double[targets.Count];
        var variances = new double[targets.Count * group];
        var seen = new double[design.Length * group];
        for (int i = 0; i < targets.Count; i += group)
        {
            Array.Clear(seen);
            Trend.Complete(design, i, seen, values.AsSpan(i, group), variances.AsSpan(i * group, group * group));
        }
        return new(values, variances);
    }

    public double[][] ErrorCovariance(Sites targets, double[][] design, RunControl control)
    {
        double[][] loadings = Vectors.Build(targets.Count, i => Trend.Loading(design, i));
        return SymmetricRows.Build(targets.Count, (i, j) => Vectors.Dot(loadings[i], loadings[j]), control);
    }

    public double VarianceOfSum(Sites targets, double[][] design, double[] weights, RunControl control)
    {
        double[] loading = Trend.LoadingOfSum(design, weights);
        return Vectors.Dot(loading, loading);
    }

    private static double[] Product(double[] x, double[] y) => Vectors.Build(x.Length, i => x[i] * y[i]);

    /// <summary>L⁻¹x, which is L⁻ᵀx too.</summary>
    private double[] Whiten(double[] x) => Product(x, inverseSigmas);

    private double[] TimesWeight(double[] vector)
    {
        double[] whitened = Whiten(vector);
        Trend.Qr.Project(whitened);
        return Whiten(whitened);
    }
}
