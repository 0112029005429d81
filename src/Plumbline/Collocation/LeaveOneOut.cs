using Plumbline.Numerics;

namespace Plumbline.Collocation;

/// <summary>
/// Each observation against its prediction from all the others, without a refit: the residual is kᵢ/Wᵢᵢ and its
/// variance 1/Wᵢᵢ. Both are NaN for an observation that the trend cannot do without.
/// </summary>
internal sealed class LeaveOneOut
{
    /// <summary>The chance that data without any blunder has a point flagged.</summary>
    public const double FalseAlarmRate = 0.05;

    private readonly ISolution solution;
    private readonly double[] weights,
        diagonal;

    /// <summary>Leaves out one row at a time.</summary>
    public static LeaveOneOut Compute(ISolution solution, RunControl control) => new(solution, control, false);

    /// <summary>Leaves out rows 2i and 2i + 1 together, such as a station's east and north.</summary>
    public static LeaveOneOut ComputeInPairs(ISolution solution, RunControl control) => new(solution, control, true);

    private LeaveOneOut(ISolution solution, RunControl control, bool inPairs)
    {
        this.solution = solution;
        weights = solution.Weights();
        (diagonal, double[] pairs) = solution.WeightDiagonal(
            inPairs ? RowGrouping.InPairs : RowGrouping.Singly,
            control
        );
        Variances = Vectors.Build(weights.Length, i => diagonal[i] > 0 ? 1 / diagonal[i] : double.NaN);
        Residuals = Vectors.Build(weights.Length, i => weights[i] * Variances[i]);
        for (int i = 0; i < weights.Length && inPairs; i++)
        {
            // The inverse of the pair's 2 x 2 block of W takes the place of 1/Wᵢᵢ.
            double product = diagonal[i] * diagonal[i ^ 1],
                determinant = product - pairs[i / 2] * pairs[i / 2] is var d && d > 1e-8 * product && product > 0
                    ? d
                    : double.NaN;
            (Variances[i], Residuals[i]) = (
                diagonal[i ^ 1] / determinant,
                (diagonal[i ^ 1] * weights[i] - pairs[i / 2] * weights[i ^ 1]) / determinant
            );
        }
    }

    public double[] Residuals { get; }

    public double[] Variances { get; }

    /// <summary>The χ² of a pair's two residuals, on two degrees of freedom.</summary>
    public double ChiSquaredOfPair(int pair) =>
        weights[2 * pair] * Residuals[2 * pair] + weights[2 * pair + 1] * Residuals[2 * pair + 1];

    /// <summary>
    /// The outliers, worst first. A blunder also spoils its neighbours' residuals, so after each find it is taken out
    /// of W (W ← W − wᵢwᵢᵀ/Wᵢᵢ) before the rest are tested. At most a fifth of the observations are flagged.
    /// </summary>
    /// <param name="scale">Whether to test by Student's t, with the scale taken from the other observations.</param>
    /// <param name="control">For cancellation.</param>
    public List<int> FindOutliers(ScaleSource scale, RunControl control)
    {
        bool scaleIsEstimated = scale == ScaleSource.Estimated;
        int n = weights.Length;
        if (solution.SparseColumn(0) is not null)
            return FindAmongMany(scaleIsEstimated, control);
        double[] k = [.. weights],
            w = [.. diagonal];
        (_, double quadratic, int redundancy) = solution.Trend.Likelihood;
        double negligible = 1e-12 * quadratic;
        var found = new List<int>();
        var removed = new List<double[]>(); // the columns wᵢ/√Wᵢᵢ
        var columns = new Dictionary<int, double[]>();
        double Squared(int i) => w[i] > 1e-9 * diagonal[i] ? k[i] * k[i] / w[i] : 0;
        for (; found.Count < Math.Max(1, n / 5) && redundancy > 1 && quadratic > negligible; redundancy--)
        {
            int worst = Enumerable.Range(0, n).MaxBy(Squared);
            double limit = scaleIsEstimated
                ? Math.Pow(Quantiles.TwoSidedStudent(FalseAlarmRate / n, redundancy - 1), 2)
                    * (quadratic - Squared(worst))
                    / (redundancy - 1)
                : Math.Pow(Quantiles.TwoSidedNormal(FalseAlarmRate / n), 2);
            if (!(Squared(worst) > limit))
                break;
            if (!columns.ContainsKey(worst))
            {
                // One solve serves many columns for the price of one, so fetch those of the next suspects too.
                int[] suspects =
                [
                    .. Enumerable
                        .Range(0, n)
                        .OrderByDescending(Squared)
                        .Where(i => !columns.ContainsKey(i))
                        .Take(Panel.Height),
                ];
                double[][] fetched = solution.ApplyWeight([.. suspects.Select(i => Vectors.Unit(n, i))], control);
                for (int s = 0; s < suspects.Length; s++)
                    columns[suspects[s]] = fetched[s];
            }

            double[] column = columns[worst];
            foreach (double[] earlier in removed)
                Vectors.AddScaled(column, -earlier[worst], earlier);
            column = Vectors.Scaled(column, 1 / Math.Sqrt(w[worst]));
            quadratic -= Squared(worst);
            Vectors.AddScaled(k, -k[worst] / Math.Sqrt(w[worst]), column);
            for (int i = 0; i < n; i++)
                w[i] -= column[i] * column[i];
            w[worst] = 0;
            removed.Add(column);
            found.Add(worst);
        }
        return found;
    }

    // The same with sparse columns, which are not themselves corrected for earlier finds.
    private List<int> FindAmongMany(bool scaleIsEstimated, RunControl control)
    {
        int n = weights.Length;
        double[] k = [.. weights],
            w = [.. diagonal];
        (_, double quadratic, int redundancy) = solution.Trend.Likelihood;
        double critical = Math.Pow(Quantiles.TwoSidedNormal(FalseAlarmRate / n), 2),
            least = critical * (scaleIsEstimated ? 0.25 * quadratic / redundancy : 1);
        double Squared(int i) => w[i] > 0 ? k[i] * k[i] / w[i] : 0;
        var suspects = new PriorityQueue<int, double>(
            Enumerable.Range(0, n).Where(i => Squared(i) > least).Select(i => (i, -Squared(i)))
        );
        var found = new List<int>();
        while (found.Count < n / 5 && suspects.TryDequeue(out int worst, out double queued))
        {
            if (-queued != Squared(worst))
                continue;
            if (
                !(
                    Squared(worst)
                    > Math.Max(
                        least,
                        critical
                            * (scaleIsEstimated ? (quadratic - Squared(worst)) / (redundancy - found.Count - 1) : 1)
                    )
                )
            )
                break;
            control.Cancellation.ThrowIfCancellationRequested();
            (double residual, double pivot) = (k[worst] / diagonal[worst], diagonal[worst]);
            quadratic -= k[worst] * residual;
            w[worst] = 0;
            found.Add(worst);
            foreach ((int i, double coupling) in solution.SparseColumn(worst)!.Where(entry => w[entry.Key] > 0))
            {
                (k[i], w[i]) = (
                    k[i] - coupling * residual,
                    Math.Max(0.25 * diagonal[i], w[i] - coupling * coupling / pivot)
                );
                if (Squared(i) > least)
                    suspects.Enqueue(i, -Squared(i));
            }
        }
        return found;
    }
}
