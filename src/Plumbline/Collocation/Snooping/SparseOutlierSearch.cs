using Plumbline.Collocation.Solvers;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Snooping;

/// <summary>
/// One search for outliers among many rows, in which a find touches only the few rows of its
/// <see cref="ISolution.SparseColumn"/>. It departs from the <see cref="DenseOutlierSearch"/> in two ways: a column is
/// not itself corrected for earlier finds, and Student's t is taken as normal.
/// </summary>
/// <param name="solution">The solution.</param>
/// <param name="weights">k = W l.</param>
/// <param name="diagonal">The diagonal of W.</param>
/// <param name="scale">Where the scale of the covariance came from.</param>
internal sealed class SparseOutlierSearch(ISolution solution, double[] weights, double[] diagonal, ScaleSource scale)
{
    /// <summary>
    /// An estimated variance factor falls with each find, but is held to this share of its first value. That settles in
    /// advance which rows can never be flagged, and keeps them out of the queue.
    /// </summary>
    private const double LeastScaleShare = 0.25;

    /// <summary>
    /// Uncorrected columns can take too much from Wᵢᵢ in a cluster of finds, so it is held to this share.
    /// </summary>
    private const double LeastWeightShare = 0.25;

    // k, the diagonal of W, lᵀW l and the redundancy, all without the rows found so far.
    private readonly double[] k = [.. weights];
    private readonly double[] w = [.. diagonal];
    private double quadratic = solution.Trend.Likelihood.Quadratic;
    private int redundancy = solution.Trend.Likelihood.Redundancy;

    /// <summary>The outliers, worst first.</summary>
    public List<int> Run(RunControl control)
    {
        double critical = Math.Pow(Quantiles.TwoSidedNormal(LeaveOneOut.FalseAlarmRate / k.Length), 2);
        double least = scale == ScaleSource.Given ? critical : critical * (LeastScaleShare * quadratic / redundancy);

        // The queue gives its lowest priority first, so it holds the statistics negated.
        IEnumerable<int> candidates = Enumerable.Range(0, k.Length).Where(row => Statistic(row) > least);
        var suspects = new PriorityQueue<int, double>(candidates.Select(row => (row, -Statistic(row))));

        int most = k.Length / DenseOutlierSearch.RowsPerOutlier;
        var found = new List<int>();
        while (found.Count < most && suspects.TryDequeue(out int worst, out double priority))
        {
            // A row whose statistic has changed since was queued again, if it was still a suspect.
            if (-priority != Statistic(worst))
                continue;
            if (!(Statistic(worst) > Math.Max(least, critical * VarianceFactorWithout(worst))))
                break;

            control.Cancellation.ThrowIfCancellationRequested();
            found.Add(worst);
            foreach (int row in TakeOut(worst).Where(row => Statistic(row) > least))
                suspects.Enqueue(row, -Statistic(row));
        }
        return found;
    }

    private double Statistic(int row) => w[row] > 0 ? k[row] * k[row] / w[row] : 0;

    private double VarianceFactorWithout(int row) =>
        scale == ScaleSource.Given ? 1 : (quadratic - Statistic(row)) / (redundancy - 1);

    /// <summary>Takes a row out of the data, and returns the other rows that this changes.</summary>
    private List<int> TakeOut(int row)
    {
        double pivot = diagonal[row];
        double residual = k[row] / pivot;
        quadratic -= k[row] * residual;
        redundancy--;
        w[row] = 0;

        var changed = new List<int>();
        foreach ((int other, double coupling) in solution.SparseColumn(row)!)
        {
            if (!(w[other] > 0))
                continue;
            k[other] -= coupling * residual;
            w[other] = Math.Max(LeastWeightShare * diagonal[other], w[other] - coupling * coupling / pivot);
            changed.Add(other);
        }
        return changed;
    }
}
