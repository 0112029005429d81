using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers;

/// <summary>The exact solution without a signal and with independent noise: weighted least squares, in linear time.</summary>
internal sealed class DiagonalSolution : ISolution
{
    private readonly double[] inverseSigma;

    public DiagonalSolution(CollocationProblem problem, double noiseFactor)
    {
        double least = DenseSolver.NoiseFloor * problem.Noise.Diagonal.Average();
        inverseSigma =
        [
            .. problem.Noise.Diagonal.Select(variance => 1 / Math.Sqrt(noiseFactor * Math.Max(least, variance))),
        ];
        Trend = TrendFit.Solve(
            [.. problem.Design.Select(Whiten)],
            Whiten(problem.Values),
            -2 * inverseSigma.Sum(Math.Log)
        );
    }

    public TrendFit Trend { get; }

    public double[] Weights() => Whiten(Trend.WhitenedResiduals);

    public double[] WeightDiagonal(RunControl control, double[]? pairs = null) =>
        TrendFit.WeightDiagonal(Whiten(inverseSigma), [.. Trend.Qr.Q.Select(Whiten)], pairs);

    public double[][] ApplyWeight(double[][] vectors, RunControl control) => Vectors.Build(vectors.Length, i =>
        {
            double[] whitened = Whiten(vectors[i]);
            Trend.Qr.Project(whitened);
            return Whiten(whitened);
        });

    public TargetEstimates Predict(Sites targets, double[][] design, RunControl control, int group = 1)
    {
        double[] values = new double[targets.Count],
            variances = new double[targets.Count * group],
            seen = new double[design.Length * group];
        for (int i = 0; i < targets.Count; i += group)
        {
            Array.Clear(seen);
            Trend.Complete(design, i, seen, values.AsSpan(i, group), variances.AsSpan(i * group, group * group));
        }
        return new(values, variances);
    }

    // The trend couples all observations, but among many by too little to matter.
    public Dictionary<int, double>? SparseColumn(int row) => inverseSigma.Length > 20_000 ? [] : null;

    private double[] Whiten(double[] x) => Vectors.Build(x.Length, i => x[i] * inverseSigma[i]);
}
