using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.StateSpace;

/// <summary>
/// The solution of a <see cref="StateSpaceSolver"/>. C is block diagonal, with one <see cref="MarkovFilter"/> for each
/// series. Targets, like observations, have their time in X and their series in Y, but may come in any order.
/// </summary>
internal sealed class StateSpaceSolution : ISolution
{
    private readonly CollocationProblem problem;
    private readonly Series[] series;

    private StateSpaceSolution(CollocationProblem problem, Series[] series, TrendFit trend)
    {
        this.problem = problem;
        this.series = series;
        Trend = trend;
    }

    public TrendFit Trend { get; }

    /// <summary>Solves a problem with one model for each of its series.</summary>
    public static StateSpaceSolution Solve(CollocationProblem problem, CovarianceModel[] models)
    {
        var series = new Series[models.Length];
        for (int k = 0; k < series.Length; k++)
        {
            ReadOnlySpan<double> numbers = problem.Sites.Y;
            Range rows = numbers.IndexOf(k)..(numbers.LastIndexOf(k) + 1);

            // A lone series may be very long, and needs no copy of its times.
            double[] times = series.Length == 1 ? problem.Sites.X : problem.Sites.X[rows];
            series[k] = new(MarkovFilter.Factorise(times, problem.Noise.Diagonal.AsSpan(rows), models[k]), rows);
        }

        double[][] design = [.. problem.Design.Select(column => Whiten(series, column))];
        double logDeterminant = series.Sum(one => one.Filter.LogDeterminant);
        return new(problem, series, TrendFit.Solve(design, Whiten(series, problem.Values), logDeterminant));
    }

    public double[] Weights() => WhitenTransposed(Trend.WhitenedResiduals);

    public DiagonalBlocks WeightDiagonal(RowGrouping grouping, RunControl control)
    {
        if (grouping != RowGrouping.Singly)
            throw new NotSupportedException("A time series has no pairs of rows.");
        var diagonal = new double[problem.Count];
        foreach (Series one in series)
            one.Filter.InverseDiagonal(diagonal.AsSpan(one.Rows));
        var inverse = new DiagonalBlocks(diagonal, Pairs: []);
        return TrendFit.WeightDiagonal(inverse, [.. Trend.Qr.Q.Select(WhitenTransposed)]);
    }

    public double[][] ApplyWeight(double[][] vectors, RunControl control) => [.. vectors.Select(TimesWeight)];

    public TargetEstimates Predict(Sites targets, double[][] design, RunControl control, int group = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(group, 1);
        var values = new double[targets.Count];
        var variances = new double[targets.Count];
        foreach (SeriesTargets own in Split(targets, design, control))
        {
            SeriesEstimates estimates = Follow(own.Series, own.Times, own.Design);
            for (int i = 0; i < own.Rows.Length; i++)
            {
                values[own.Rows[i]] = estimates.Values[i];
                variances[own.Rows[i]] = estimates.Variances[i];
            }
        }
        return new(values, variances);
    }

    /// <summary>Predicts one series, with the rate of change of its signal.</summary>
    /// <param name="index">The number of the series.</param>
    /// <param name="times">The times, ascending.</param>
    /// <param name="design">Their rows of A, by columns.</param>
    public SeriesEstimates Follow(int index, double[] times, double[][] design)
    {
        Smoothed smoothed = Smooth(series[index], times);
        double[] values = smoothed.Smoother.Values[0];
        double[] variances = smoothed.Smoother.Variances;
        var seen = new double[design.Length];
        for (int i = 0; i < times.Length; i++)
        {
            FindSeen(smoothed, i, seen);
            Trend.Complete(design, i, seen, values.AsSpan(i, 1), variances.AsSpan(i, 1));
        }
        return new(values, variances, smoothed.Smoother.Rates[0]);
    }

    /// <inheritdoc/>
    /// <remarks>For m targets and n epochs its time grows as n + m².</remarks>
    public double[][] ErrorCovariance(Sites targets, double[][] design, RunControl control)
    {
        double[][] rows = Vectors.Build(targets.Count, _ => new double[targets.Count]);
        var h = new double[targets.Count][];
        foreach (SeriesTargets own in Split(targets, design, control))
        {
            double[][] loadings = Loadings(own);
            var errors = SmoothingErrors.Find(series[own.Series].Filter, own.Times);
            for (int i = 0; i < own.Rows.Length; i++)
            {
                h[own.Rows[i]] = loadings[i];
                double[] covariances = errors.CovariancesFrom(i);
                for (int j = i; j < own.Rows.Length; j++)
                {
                    rows[own.Rows[i]][own.Rows[j]] = covariances[j - i];
                    rows[own.Rows[j]][own.Rows[i]] = covariances[j - i];
                }
            }
        }
        SymmetricRows.Overwrite(rows, (i, j) => rows[i][j] + Vectors.Dot(h[i], h[j]), control);
        return rows;
    }

    /// <inheritdoc/>
    /// <remarks>For m targets and n epochs its time grows as n + m, once the targets are sorted.</remarks>
    public double VarianceOfSum(Sites targets, double[][] design, double[] weights, RunControl control)
    {
        double variance = 0;
        var h = new double[design.Length];
        foreach (SeriesTargets own in Split(targets, design, control))
        {
            double[] w = Vectors.Take(weights, own.Rows);
            variance += SmoothingErrors.Find(series[own.Series].Filter, own.Times).VarianceOfSum(w);
            double[][] loadings = Loadings(own);
            for (int i = 0; i < w.Length; i++)
                Vectors.AddScaled(h, w[i], loadings[i]);
        }
        return variance + Vectors.Dot(h, h);
    }

    /// <summary>L⁻¹y.</summary>
    private static double[] Whiten(Series[] series, double[] y)
    {
        double[] result = [.. y];
        foreach (Series one in series)
            one.Filter.Whiten(result.AsSpan(one.Rows));
        return result;
    }

    /// <summary>L⁻ᵀy.</summary>
    private double[] WhitenTransposed(double[] y)
    {
        double[] result = [.. y];
        foreach (Series one in series)
            one.Filter.WhitenTransposed(result.AsSpan(one.Rows));
        return result;
    }

    private double[] TimesWeight(double[] vector)
    {
        double[] whitened = Whiten(series, vector);
        Trend.Qr.Project(whitened);
        return WhitenTransposed(whitened);
    }

    /// <summary>The targets of each series that has any, in the order of time.</summary>
    private static IEnumerable<SeriesTargets> Split(Sites targets, double[][] design, RunControl control)
    {
        IEnumerable<int> inTime = Enumerable.Range(0, targets.Count).OrderBy(i => targets.X[i]);
        foreach (IGrouping<int, int> members in inTime.GroupBy(i => (int)targets.Y[i]))
        {
            control.Cancellation.ThrowIfCancellationRequested();
            int[] rows = [.. members];
            double[][] ownDesign = [.. design.Select(column => Vectors.Take(column, rows))];
            yield return new(members.Key, rows, Vectors.Take(targets.X, rows), ownDesign);
        }
    }

    /// <summary>
    /// Smooths the residuals of the trend in one series, and each column of A that is not zero there.
    /// </summary>
    private Smoothed Smooth(Series one, double[] times)
    {
        double[][] design = problem.Design;
        int[] used = Vectors.Where(design.Length, j => design[j].AsSpan(one.Rows).ContainsAnyExcept(0.0));
        double[] residuals = problem.Values[one.Rows];
        foreach (int j in used)
            Vectors.AddScaled(residuals, -Trend.Coefficients[j], design[j].AsSpan(one.Rows));
        double[][] columns = [residuals, .. used.Select(j => design[j][one.Rows])];
        return new(MarkovSmoother.Run(one.Filter, columns, times), used);
    }

    /// <summary>Writes R⁻ᵀAᵀC⁻¹c for one of the times.</summary>
    private void FindSeen(Smoothed smoothed, int time, double[] seen)
    {
        Array.Clear(seen);
        for (int k = 0; k < smoothed.UsedColumns.Length; k++)
            seen[smoothed.UsedColumns[k]] = smoothed.Smoother.Values[1 + k][time];
        Trend.Qr.SolveTransposed(seen);
    }

    /// <summary>The loading h of each target, as <see cref="TrendFit"/> defines it.</summary>
    private double[][] Loadings(SeriesTargets targets)
    {
        Smoothed smoothed = Smooth(series[targets.Series], targets.Times);
        var loadings = new double[targets.Rows.Length][];
        var seen = new double[targets.Design.Length];
        for (int i = 0; i < loadings.Length; i++)
        {
            FindSeen(smoothed, i, seen);
            loadings[i] = Trend.Loading(targets.Design, i);
            Vectors.AddScaled(loadings[i], -1, seen);
        }
        return loadings;
    }

    /// <summary>One series, and its rows of the problem.</summary>
    private sealed record Series(MarkovFilter Filter, Range Rows);

    /// <summary>The targets in one series: their rows among all targets, their times and their rows of A.</summary>
    private sealed record SeriesTargets(int Series, int[] Rows, double[] Times, double[][] Design);

    /// <summary>A smoother whose columns are the residuals, and then these columns of A.</summary>
    private sealed record Smoothed(MarkovSmoother Smoother, int[] UsedColumns);
}
