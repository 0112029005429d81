using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.Dense;

/// <summary>The matrix C = Css + Cnn of a problem under a model.</summary>
/// <param name="Problem">The problem.</param>
/// <param name="Model">The model.</param>
/// <param name="NoiseFloor">The least noise variance of an observation, relative to the signal's.</param>
internal sealed record DenseCovariance(CollocationProblem Problem, CovarianceModel Model, double NoiseFloor)
{
    /// <summary>No true pivot is below the noise floor, so one below this share of it is rounding error.</summary>
    private const double LeastPivotShare = 0.25;

    /// <summary>Writes C into a matrix of its size and factorises it. Returns false if C is singular.</summary>
    public bool TryFactorise(Cholesky matrix, RunControl control)
    {
        matrix.Fill(FillSignal, control);

        double least = NoiseFloor * Model.SignalVariance;
        for (int i = 0; i < Problem.Count; i++)
            matrix[i, i] += Math.Max(least, Model.NoiseFactor * Problem.Noise.Diagonal[i]);
        foreach (MatrixElement element in Problem.Noise.Correlated)
            matrix[element.Row, element.Column] += Model.NoiseFactor * element.Value;

        return matrix.Factorise(LeastPivotShare * least, control);
    }

    /// <summary>The factor of the covariance of some rows, in their order; null if it is singular.</summary>
    public Cholesky? FactoriseRows(int[] rows, RunControl control)
    {
        var matrix = new Cholesky(rows.Length);
        DenseCovariance part = this with { Problem = Problem.Take(rows) };
        return part.TryFactorise(matrix, control) ? matrix : null;
    }

    /// <summary>Writes the covariances c of the targets from <paramref name="first"/> on, as one panel.</summary>
    public void FillTargets(Sites targets, int first, Span<double> panel) =>
        SignalMatrix.FillPanel(Model, targets, first, Problem.Sites, Problem.Count, panel);

    private void FillSignal(int firstRow, int columns, Span<double> panel) =>
        SignalMatrix.FillPanel(Model, Problem.Sites, firstRow, Problem.Sites, columns, panel);
}
