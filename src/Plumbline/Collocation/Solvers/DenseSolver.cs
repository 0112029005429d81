using Plumbline.Numerics;
using static System.FormattableString;

namespace Plumbline.Collocation.Solvers;

/// <summary>The exact solver: one dense Cholesky factorisation of C, in n³/3 operations and 4 n² bytes.</summary>
internal sealed class DenseSolver(CollocationProblem problem) : ISolver
{
    /// <summary>
    /// The least noise variance of an observation, relative to the signal's. It lets noise-free and coincident
    /// points through, and is far below any measurement's precision: a millionth of the signal's sigma.
    /// </summary>
    public const double NoiseFloor = 1e-12;

    private Cholesky? matrix;
    private PanelBlock? sides;

    public CollocationProblem Problem => problem;

    /// <summary>The memory that a solver may take, in bytes.</summary>
    public static double MemoryAtHand => 0.8 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Refuses, before any work, a size that cannot be held.</summary>
    public static void RequireMemory(int count, int matrices = 1)
    {
        double needed = (double)Cholesky.BytesFor(count) * matrices;
        if (needed < 1e7)
            return;
        double available = Math.Min(MemoryAtHand, 7.9 * int.MaxValue * matrices);
        if (needed <= available)
            return;
        throw new PlumblineException(
            Invariant(
                $"The exact solution for {count:N0} points needs {needed / 1e9:0.0#} GB of memory, and {available / 1e9:0.0#} GB can be used here. "
            )
                + Invariant(
                    $"Use the neighbours solver, or split the area into parts of at most {Math.Floor(Math.Sqrt(available / 4 / matrices) / 100) * 100:N0} points."
                )
        );
    }

    public static bool HasRoomForTwo(int count) => count < 1500 || 2 * Cholesky.BytesFor(count) < MemoryAtHand;

    /// <summary>Fills and factorises C, with no noise variance below <paramref name="floor"/> times the signal's.</summary>
    public static bool Factorise(
        Cholesky c,
        CollocationProblem problem,
        CovarianceModel model,
        double floor,
        RunControl control
    )
    {
        c.Fill(
            (first, columns, panel) =>
            {
                if (model.Signal is null)
                    panel.Clear();
                else
                    model.Signal.FillPanel(problem.Sites, first, problem.Sites, columns, model.SignalVariance, panel);
            },
            control
        );
        double least = floor * model.SignalVariance;
        for (int i = 0; i < problem.Count; i++)
            c[i, i] += Math.Max(least, model.NoiseFactor * problem.Noise.Diagonal[i]);
        foreach ((int i, int j, double value) in problem.Noise.Correlated)
            c[i, j] += model.NoiseFactor * value;

        // No true pivot is below the floor, so one well below it is rounding error.
        return c.Factorise(least / 4, control);
    }

    public ISolver For(CollocationProblem other) => new DenseSolver(other);

    // An exact likelihood costs n³/3. Beyond a few thousand rows it would take most of the run, and change the estimates by far less than their errors.
    public IReadOnlyList<ISolver> Stages() =>
        problem.Count <= 450 || !problem.Noise.IsPairwise
            ? [this]
            : [.. new NeighbourSolver(problem).Stages(), .. problem.Count <= 2500 ? [this] : Array.Empty<ISolver>()];

    public Likelihood Evaluate(CovarianceModel model, RunControl control) =>
        IsDiagonal(model) ? new DiagonalSolution(problem, model.NoiseFactor).Trend.Likelihood
        : Factorise(model, control.Silent) is var (factor, _) ? FitTrend(factor).Likelihood
        : Likelihood.Impossible;

    public ISolution Solve(CovarianceModel model, RunControl control)
    {
        if (IsDiagonal(model))
            return new DiagonalSolution(problem, model.NoiseFactor);
        (Cholesky factor, double floor) = Factorise(model, control)
            ?? throw new PlumblineException(
                "The covariance matrix is singular. Give a larger noise sigma, a shorter length or a rougher covariance family."
            );
        matrix = null; // it now belongs to the solution
        return new DenseSolution(problem, model, factor, floor, FitTrend(factor));
    }

    /// <summary>The whole covariance matrix of the errors of the predictions at some targets, by rows.</summary>
    public double[][] ErrorCovariance(CovarianceModel model, Sites targets, double[][] design, RunControl control)
    {
        Cholesky factor = Factorise(model, control)?.Factor
            ?? throw new PlumblineException("The covariance matrix is singular. Give a larger noise sigma.");
        TrendFit trend = FitTrend(factor);
        double[][] v = new double[targets.Count][],
            g = new double[targets.Count][],
            rows = model.SignalRows(targets);
        control.ForEach(
            Panel.CountFor(targets.Count),
            () =>
                panel =>
                {
                    var block = new PanelBlock(problem.Count, Panel.Height);
                    model.Signal?.FillPanel(
                        targets,
                        panel * Panel.Height,
                        problem.Sites,
                        problem.Count,
                        model.SignalVariance,
                        block[0]
                    );
                    factor.SolveForward(block, Panel.Height);
                    for (int i = panel * Panel.Height; i < Math.Min(targets.Count, (panel + 1) * Panel.Height); i++)
                    {
                        (v[i], g[i]) = (block.GetRow(i % Panel.Height), new double[design.Length]);
                        trend.Evaluate(design, i, g[i]);
                        for (int j = 0; j < design.Length; j++)
                            g[i][j] -= Vectors.Dot(trend.Qr.Q[j], v[i]);
                    }
                },
            "Predicting"
        );
        control.ForEach(
            targets.Count,
            () =>
                i =>
                {
                    for (int j = 0; j <= i; j++)
                        rows[j][i] = rows[i][j] += Vectors.Dot(g[i], g[j]) - Vectors.Dot(v[i], v[j]);
                },
            "Predicting"
        );
        return rows;
    }

    private bool IsDiagonal(CovarianceModel model) => !model.HasSignal && problem.Noise.Correlated.Length == 0;

    private (Cholesky Factor, double Floor)? Factorise(CovarianceModel model, RunControl control)
    {
        if (matrix is null)
            RequireMemory(problem.Count);
        matrix ??= new(problem.Count);
        for (double floor = NoiseFloor; floor < 1e-7; floor *= 100)
        {
            if (Factorise(matrix, problem, model, floor, control))
                return (matrix, floor);
        }
        return null;
    }

    private TrendFit FitTrend(Cholesky factor)
    {
        int p = problem.Design.Length;
        sides ??= new(problem.Count, p + 1);
        for (int j = 0; j < Panel.CountFor(p + 1); j++)
            sides[j].Clear();
        for (int j = 0; j <= p; j++)
            sides.SetRow(j, j < p ? problem.Design[j] : problem.Values);
        factor.SolveForward(sides, p + 1);
        return TrendFit.Solve(Vectors.Build(p, sides.GetRow), sides.GetRow(p), factor.LogDeterminant());
    }
}
