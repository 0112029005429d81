using Plumbline.Collocation.Snooping;
using Plumbline.Collocation.Solvers;
using Plumbline.Numerics;

namespace Plumbline.Collocation;

/// <summary>
/// Each observation against its prediction from all the others, without a refit (Dubrule, 1983). With k = W l, the
/// residual is kᵢ/Wᵢᵢ and its variance 1/Wᵢᵢ. The trend is fitted afresh without the observation; the covariance is
/// not.
/// </summary>
internal sealed class LeaveOneOut
{
    /// <summary>The chance that data without any blunder has a point flagged.</summary>
    public const double FalseAlarmRate = 0.05;

    /// <summary>
    /// A pair's block of W is singular if its determinant is below this share of its diagonal's product.
    /// </summary>
    private const double LeastDeterminantShare = 1e-8;

    private readonly ISolution solution;

    // k, and the diagonal of W.
    private readonly double[] weights;
    private readonly double[] diagonal;

    private LeaveOneOut(ISolution solution, double[] weights, double[] diagonal, double[] residuals, double[] variances)
    {
        this.solution = solution;
        this.weights = weights;
        this.diagonal = diagonal;
        Residuals = residuals;
        Variances = variances;
    }

    /// <summary>Observed less predicted; NaN for an observation that the trend cannot do without.</summary>
    public double[] Residuals { get; }

    /// <summary>The variance of each residual, the observation's noise included; NaN where the residual is.</summary>
    public double[] Variances { get; }

    /// <summary>Leaves out one row at a time.</summary>
    public static LeaveOneOut Compute(ISolution solution, RunControl control)
    {
        double[] k = solution.Weights();
        double[] w = solution.WeightDiagonal(RowGrouping.Singly, control).Diagonal;
        double[] variances = Vectors.Build(k.Length, i => w[i] > 0 ? 1 / w[i] : double.NaN);
        double[] residuals = Vectors.Build(k.Length, i => k[i] * variances[i]);
        return new(solution, k, w, residuals, variances);
    }

    /// <summary>
    /// Leaves out rows 2i and 2i + 1 together, such as a station's east and north. The inverse of their 2 × 2 block of
    /// W takes the place of 1/Wᵢᵢ.
    /// </summary>
    public static LeaveOneOut ComputeInPairs(ISolution solution, RunControl control)
    {
        double[] k = solution.Weights();
        (double[] w, double[] couplings) = solution.WeightDiagonal(RowGrouping.InPairs, control);
        var residuals = new double[k.Length];
        var variances = new double[k.Length];
        for (int i = 0; i < k.Length; i++)
        {
            int mate = i % 2 == 0 ? i + 1 : i - 1;
            double coupling = couplings[i / 2];
            double determinant = Determinant(w[i], w[mate], coupling);
            variances[i] = w[mate] / determinant;
            residuals[i] = (w[mate] * k[i] - coupling * k[mate]) / determinant;
        }
        return new(solution, k, w, residuals, variances);
    }

    /// <summary>The χ² of the two residuals of a pair that was left out together, on two degrees of freedom.</summary>
    public double ChiSquaredOfPair(int pair)
    {
        int first = 2 * pair;
        int second = first + 1;
        return weights[first] * Residuals[first] + weights[second] * Residuals[second];
    }

    /// <summary>
    /// The rows that are outliers, worst first: Baarda's data snooping, with the <see cref="FalseAlarmRate"/> shared
    /// among all the rows. A blunder also spoils its neighbours' residuals, so each find is taken out before the rest
    /// are tested. At most a fifth of the rows are flagged.
    /// </summary>
    public List<int> FindOutliers(ScaleSource scale, RunControl control)
    {
        return solution.HasSparseColumns
            ? new SparseOutlierSearch(solution, weights, diagonal, scale).Run(control)
            : new DenseOutlierSearch(solution, weights, diagonal, scale).Run(control);
    }

    /// <summary>That of a symmetric 2 × 2 block; NaN if it is singular.</summary>
    private static double Determinant(double first, double second, double coupling)
    {
        double product = first * second;
        double determinant = product - coupling * coupling;
        return product > 0 && determinant > LeastDeterminantShare * product ? determinant : double.NaN;
    }
}
