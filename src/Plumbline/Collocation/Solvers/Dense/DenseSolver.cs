using Plumbline.Collocation.Solvers.Neighbours;
using Plumbline.Numerics;
using static System.FormattableString;

namespace Plumbline.Collocation.Solvers.Dense;

/// <summary>
/// The exact solver: one dense Cholesky factorisation C = L Lᵀ, in n³/3 operations and 4 n² bytes. It never inverts
/// Css, which is numerically singular for the Gaussian family.
/// </summary>
internal sealed class DenseSolver(CollocationProblem problem) : ISolver
{
    /// <summary>
    /// The least noise variance of an observation, relative to the signal's. It lets noise-free and coincident
    /// points through, and is far below any measurement's precision: a millionth of the signal's sigma.
    /// </summary>
    public const double NoiseFloor = 1e-12;

    /// <summary>Where rounding leaves C singular, the floor is raised by this factor and C factorised again.</summary>
    private const double FloorStep = 100;

    /// <summary>
    /// The floor stays below this, so that it never passes for noise: its sigma is 0.03% of the signal's.
    /// </summary>
    private const double FloorLimit = 1e-7;

    /// <summary>Up to this many rows an exact likelihood is cheap enough for the whole of a search.</summary>
    private const int MostRowsForWholeSearch = 450;

    /// <summary>
    /// Up to this many rows a search ends on the exact likelihood. Beyond, that would take most of the run, and change
    /// the estimates by far less than their errors.
    /// </summary>
    private const int MostRowsForLastStage = 2500;

    /// <summary>The share of the machine's memory that a solver may take. The rest is for data and results.</summary>
    private const double MemoryShare = 0.8;

    /// <summary>Any machine has this many bytes to spare, so the runtime need not be asked.</summary>
    private const double TrivialBytes = 1e7;

    /// <summary>Two factors of fewer rows take under 20 MB, so again the runtime need not be asked.</summary>
    private const int TrivialRows = 1500;

    /// <summary>A factor is one array, of at most 2³¹ doubles. This leaves a margin for its padding.</summary>
    private const double MostBytesInMatrix = 7.9 * int.MaxValue;

    // Both are used again from one evaluation to the next, so that a search allocates them once.
    private Cholesky? matrix;
    private PanelBlock? sides;

    /// <summary>The memory that a solver may take, in bytes.</summary>
    public static double MemoryAtHand => MemoryShare * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public CollocationProblem Problem => problem;

    /// <summary>Refuses, before any work, a size that cannot be held.</summary>
    /// <param name="count">The number of rows.</param>
    /// <param name="matrices">How many triangles of that size are needed at once.</param>
    public static void RequireMemory(int count, int matrices = 1)
    {
        double needed = (double)Cholesky.BytesFor(count) * matrices;
        if (needed < TrivialBytes)
            return;
        double available = Math.Min(MemoryAtHand, MostBytesInMatrix * matrices);
        if (needed <= available)
            return;

        // A triangle takes 4 n² bytes. The advice is rounded down to hundreds.
        double most = Math.Floor(Math.Sqrt(available / 4 / matrices) / 100) * 100;
        string message =
            Invariant($"The exact solution for {count:N0} points needs {needed / 1e9:0.0#} GB of memory, ")
            + Invariant($"and {available / 1e9:0.0#} GB can be used here.");
        string remedy =
            "Use the neighbours solver, or split the area into parts " + Invariant($"of at most {most:N0} points.");
        throw new PlumblineException(new Notice("too-large", message) { Remedy = remedy });
    }

    /// <summary>Whether there is memory for the second factor that speeds up predictions.</summary>
    public static bool HasRoomForTwo(int count) => count < TrivialRows || 2 * Cholesky.BytesFor(count) < MemoryAtHand;

    public ISolver For(CollocationProblem other) => new DenseSolver(other);

    public IReadOnlyList<ISolver> Stages()
    {
        if (problem.Count <= MostRowsForWholeSearch || !problem.Noise.IsPairwise)
            return [this];
        IReadOnlyList<ISolver> standIns = new NeighbourSolver(problem).Stages();
        return problem.Count <= MostRowsForLastStage ? [.. standIns, this] : standIns;
    }

    public Likelihood Evaluate(CovarianceModel model, RunControl control)
    {
        if (DiagonalSolution.Applies(problem, model))
            return DiagonalSolution.Solve(problem, model.NoiseFactor).Trend.Likelihood;
        Cholesky factor = Matrix();
        DenseCovariance? covariance = Factorise(factor, model, control.Silent);
        return covariance is null ? Likelihood.Impossible : FitTrend(factor).Likelihood;
    }

    public ISolution Solve(CovarianceModel model, RunControl control)
    {
        if (DiagonalSolution.Applies(problem, model))
            return DiagonalSolution.Solve(problem, model.NoiseFactor);
        const string Remedy = "Give a larger noise sigma, a shorter length or a rougher covariance family.";
        return TrySolve(model, control) ?? throw Singular(Remedy);
    }

    /// <summary>
    /// The exact <see cref="ISolution.ErrorCovariance"/>, for a caller that needs nothing else of a solution.
    /// </summary>
    public double[][] ErrorCovariance(CovarianceModel model, Sites targets, double[][] design, RunControl control)
    {
        DenseSolution solution = TrySolve(model, control) ?? throw Singular("Give a larger noise sigma.");
        return solution.ErrorCovariance(targets, design, control);
    }

    private static PlumblineException Singular(string remedy) =>
        new(new Notice("undetermined", "The covariance matrix is singular.") { Remedy = remedy });

    private DenseSolution? TrySolve(CovarianceModel model, RunControl control)
    {
        Cholesky factor = Matrix();
        if (Factorise(factor, model, control) is not { } covariance)
            return null;

        // The factor now belongs to the solution, and must not be overwritten.
        matrix = null;
        return new(covariance, factor, FitTrend(factor));
    }

    private Cholesky Matrix()
    {
        if (matrix is null)
        {
            RequireMemory(problem.Count);
            matrix = new(problem.Count);
        }
        return matrix;
    }

    /// <summary>Factorises C with the lowest noise floor that works, and returns that C; null if none works.</summary>
    private DenseCovariance? Factorise(Cholesky factor, CovarianceModel model, RunControl control)
    {
        for (double floor = NoiseFloor; floor < FloorLimit; floor *= FloorStep)
        {
            var covariance = new DenseCovariance(problem, model, floor);
            if (covariance.TryFactorise(factor, control))
                return covariance;
        }
        return null;
    }

    /// <summary>Whitens the columns of A and the values in one solve, and fits the trend to them.</summary>
    private TrendFit FitTrend(Cholesky factor)
    {
        int p = problem.Design.Length;
        sides ??= new(problem.Count, p + 1);
        sides.ClearRows(p + 1);
        for (int j = 0; j < p; j++)
            sides.SetRow(j, problem.Design[j]);
        sides.SetRow(p, problem.Values);
        factor.SolveForward(sides, p + 1);
        return TrendFit.Solve(Vectors.Build(p, sides.GetRow), sides.GetRow(p), factor.LogDeterminant());
    }
}
