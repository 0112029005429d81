using Plumbline.Collocation.Solvers;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Snooping;

/// <summary>
/// One exact search for outliers. A row's statistic is its squared standardised residual kᵢ²/Wᵢᵢ. Taking the row out of
/// the data turns W into W − u uᵀ, with u = wᵢ/√Wᵢᵢ for its column wᵢ, and lowers lᵀW l by its statistic.
/// </summary>
/// <param name="solution">The solution.</param>
/// <param name="weights">k = W l.</param>
/// <param name="diagonal">The diagonal of W.</param>
/// <param name="scale">Where the scale of the covariance came from.</param>
internal sealed class DenseOutlierSearch(ISolution solution, double[] weights, double[] diagonal, ScaleSource scale)
{
    /// <summary>
    /// At most one row in this many is flagged. Beyond that it is the model that is wrong, and not the data.
    /// </summary>
    public const int RowsPerOutlier = 5;

    /// <summary>
    /// With less than this share of lᵀW l left, the other rows fit exactly, and their residuals are rounding.
    /// </summary>
    private const double LeastQuadraticShare = 1e-12;

    /// <summary>With less than this share of its Wᵢᵢ left, a row is no longer checked by any other.</summary>
    private const double LeastWeightShare = 1e-9;

    // k, the diagonal of W, lᵀW l and the redundancy, all without the rows found so far.
    private readonly double[] k = [.. weights];
    private readonly double[] w = [.. diagonal];
    private double quadratic = solution.Trend.Likelihood.Quadratic;
    private int redundancy = solution.Trend.Likelihood.Redundancy;

    // The u of each row found so far.
    private readonly List<double[]> removed = [];

    // Columns of the first W, by row.
    private readonly Dictionary<int, double[]> fetched = [];

    /// <summary>The outliers, worst first.</summary>
    public List<int> Run(RunControl control)
    {
        int most = Math.Max(1, k.Length / RowsPerOutlier);
        double negligible = LeastQuadraticShare * quadratic;
        var found = new List<int>();
        while (found.Count < most && redundancy > 1 && quadratic > negligible)
        {
            int worst = Enumerable.Range(0, k.Length).MaxBy(Statistic);
            if (!(Statistic(worst) > Limit(worst)))
                break;
            TakeOut(worst, control);
            found.Add(worst);
        }
        return found;
    }

    private double Statistic(int row) => w[row] > LeastWeightShare * diagonal[row] ? k[row] * k[row] / w[row] : 0;

    /// <summary>The critical value for a row. An estimated scale is taken from the other rows alone.</summary>
    private double Limit(int row)
    {
        double alpha = LeaveOneOut.FalseAlarmRate / k.Length;
        if (scale == ScaleSource.Given)
            return Math.Pow(Quantiles.TwoSidedNormal(alpha), 2);
        int freedom = redundancy - 1;
        return Math.Pow(Quantiles.TwoSidedStudent(alpha, freedom), 2) * (quadratic - Statistic(row)) / freedom;
    }

    private void TakeOut(int row, RunControl control)
    {
        double[] column = FirstColumn(row, control);
        foreach (double[] earlier in removed)
            Vectors.AddScaled(column, -earlier[row], earlier);
        double root = Math.Sqrt(w[row]);
        double[] u = Vectors.Scaled(column, 1 / root);

        quadratic -= Statistic(row);
        redundancy--;
        Vectors.AddScaled(k, -k[row] / root, u);
        for (int i = 0; i < w.Length; i++)
            w[i] -= u[i] * u[i];
        w[row] = 0;
        removed.Add(u);
    }

    /// <summary>A row's column of W as it was at the start. The caller may overwrite it.</summary>
    private double[] FirstColumn(int row, RunControl control)
    {
        if (fetched.TryGetValue(row, out double[]? column))
            return column;

        // A solve gives a whole panel of columns for the price of one, so those of the next suspects are fetched too.
        IEnumerable<int> worstFirst = Enumerable.Range(0, k.Length).OrderByDescending(Statistic);
        int[] suspects = [.. worstFirst.Where(i => !fetched.ContainsKey(i)).Take(Panel.Height)];
        double[][] columns = solution.ApplyWeight([.. suspects.Select(i => Vectors.Unit(k.Length, i))], control);
        for (int s = 0; s < suspects.Length; s++)
            fetched[suspects[s]] = columns[s];
        return fetched[row];
    }
}
