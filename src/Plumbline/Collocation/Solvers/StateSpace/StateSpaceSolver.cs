using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.StateSpace;

/// <summary>
/// The exact solver for time series with an exponential or Matérn signal, in linear time. A site's X is its time, in
/// ascending order. Its Y numbers the series: several may follow each other, independent but for the trend that they share.
/// </summary>
internal sealed class StateSpaceSolver(CollocationProblem problem) : ISolver
{
    private const int Windows = 12;

    public CollocationProblem Problem => problem;

    public double Share { get; private init; } = 1;

    public ISolver For(CollocationProblem other) => new StateSpaceSolver(other);

    // Stretches spread over the series keep both its short and its long lags.
    public IReadOnlyList<ISolver> Stages() =>
        [
            .. ((int[])[3000, 60_000])
                .TakeWhile((size, k) => k == 0 || problem.Count > 4500)
                .Select(size =>
                    problem.Count <= 1.5 * size
                        ? this
                        : new StateSpaceSolver(
                            problem.Take([
                                .. Enumerable
                                    .Range(0, Windows)
                                    .SelectMany(k =>
                                        Enumerable.Range(
                                            (int)((long)k * (problem.Count - size / Windows) / (Windows - 1)),
                                            size / Windows
                                        )
                                    ),
                            ])
                        )
                        {
                            Share = (double)size / problem.Count,
                        }
                ),
        ];

    public Likelihood Evaluate(CovarianceModel model, RunControl control) => Solve([model]).Trend.Likelihood;

    public ISolution Solve(CovarianceModel model, RunControl control) => Solve([model]);

    /// <param name="models">One for each series.</param>
    public StateSpaceSolution Solve(CovarianceModel[] models) => new(problem, models);
}

/// <summary>The solution as one <see cref="MarkovFilter"/> for each series.</summary>
internal sealed class StateSpaceSolution : ISolution
{
    private readonly CollocationProblem problem;
    private readonly (MarkovFilter Filter, Range Rows)[] series;

    public StateSpaceSolution(CollocationProblem problem, CovarianceModel[] models)
    {
        this.problem = problem;
        series = Vectors.Build(models.Length, k =>
            RowsOf(problem.Sites, k) is var rows
                ? (
                    new MarkovFilter(
                        models.Length == 1 ? problem.Sites.X : problem.Sites.X[rows],
                        problem.Noise.Diagonal.AsSpan(rows),
                        models[k]
                    ),
                    rows
                )
                : default
        );
        Trend = TrendFit.Solve(
            [.. problem.Design.Select(Whitened)],
            Whitened(problem.Values),
            series.Sum(s => s.Filter.LogDeterminant)
        );
    }

    public TrendFit Trend { get; }

    public double[] Weights() => Transposed(Trend.WhitenedResiduals);

    public double[] WeightDiagonal(RunControl control, double[]? pairs = null)
    {
        if (pairs is not null)
            throw new NotSupportedException("A time series has no pairs of rows.");
        var diagonal = new double[problem.Count];
        foreach ((MarkovFilter filter, Range rows) in series)
            filter.InverseDiagonal(diagonal.AsSpan(rows));
        return TrendFit.WeightDiagonal(diagonal, [.. Trend.Qr.Q.Select(Transposed)], null);
    }

    public double[][] ApplyWeight(double[][] vectors, RunControl control) =>
        [
            .. vectors
                .Select(Whitened)
                .Select(whitened => Trend.Qr.Project(whitened) is var _ ? Transposed(whitened) : []),
        ];

    public TargetEstimates Predict(Sites targets, double[][] design, RunControl control, int group = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(group, 1);
        (double[] values, double[] variances) = (new double[targets.Count], new double[targets.Count]);
        for (int k = 0; k < series.Length; k++)
        {
            int[] rows = [.. Vectors.Where(targets.Count, i => targets.Y[i] == k).OrderBy(i => targets.X[i])];
            (double[] own, double[] errors, _) = Follow(
                k,
                Vectors.Take(targets.X, rows),
                [.. design.Select(column => Vectors.Take(column, rows))]
            );
            for (int i = 0; i < rows.Length; i++)
                (values[rows[i]], variances[rows[i]]) = (own[i], errors[i]);
        }
        return new(values, variances);
    }

    /// <summary>Predicts one series at ascending times, with the rate of change of its signal.</summary>
    public SeriesEstimates Follow(int index, double[] times, double[][] design)
    {
        (MarkovFilter filter, Range rows) = series[index];
        int[] used = Vectors.Where(design.Length, j => problem.Design[j].AsSpan(rows).ContainsAnyExcept(0.0));
        double[] residuals = problem.Values[rows],
            seen = new double[design.Length];
        foreach (int j in used)
            Vectors.AddScaled(residuals, -Trend.Coefficients[j], problem.Design[j].AsSpan(rows));
        (double[][] smoothed, double[][] rates, double[] variances) = filter.Smooth(
            [residuals, .. used.Select(j => (ReadOnlyMemory<double>)problem.Design[j].AsMemory(rows))],
            times
        );
        for (int i = 0; i < times.Length; i++)
        {
            Array.Clear(seen);
            for (int k = 0; k < used.Length; k++)
                seen[used[k]] = smoothed[1 + k][i];
            Trend.Qr.SolveTransposed(seen);
            Trend.Complete(design, i, seen, smoothed[0].AsSpan(i, 1), variances.AsSpan(i, 1));
        }
        return new(smoothed[0], variances, rates[0]);
    }

    private static Range RowsOf(Sites sites, int index) =>
        sites.Y.AsSpan().IndexOf(index)..(sites.Y.AsSpan().LastIndexOf(index) + 1);

    private double[] Whitened(double[] column)
    {
        double[] copy = [.. column];
        foreach ((MarkovFilter filter, Range rows) in series)
            filter.Whiten(copy.AsSpan(rows));
        return copy;
    }

    private double[] Transposed(double[] column)
    {
        double[] copy = [.. column];
        foreach ((MarkovFilter filter, Range rows) in series)
            filter.WhitenTransposed(copy.AsSpan(rows));
        return copy;
    }
}
