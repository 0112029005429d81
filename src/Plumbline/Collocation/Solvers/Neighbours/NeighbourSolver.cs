using Plumbline.Numerics;
using static System.FormattableString;

namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>
/// Vecchia's (1988) approximation, in linear time and memory: each observation is conditioned on its nearest
/// predecessors only. With n − 1 neighbours it is the exact solver. The noise must be <see cref="NoiseCovariance.IsPairwise"/>.
/// </summary>
internal sealed class NeighbourSolver : ISolver
{
    public const int MostNeighbours = 500;
    private const int UsualPredecessors = 28,
        FirstTerms = 700,
        MostTerms = 24_000;

    private readonly Lazy<CoarseToFine> data;
    private readonly int? neighbours;
    private readonly int termCount,
        rowsPerPlace;
    private Conditioning? terms;

    /// <param name="problem">The problem.</param>
    /// <param name="neighbours">How many places to use, in the likelihood and for a prediction; null to choose.</param>
    public NeighbourSolver(CollocationProblem problem, int? neighbours = null)
        : this(problem, neighbours, new(() => new(problem)), problem.Count) { }

    private NeighbourSolver(CollocationProblem problem, int? neighbours, Lazy<CoarseToFine> data, int termCount) =>
        (Problem, this.neighbours, this.data, this.termCount, rowsPerPlace) = (
            problem,
            neighbours,
            data,
            termCount,
            problem.RowsPerPlace
        );

    public CollocationProblem Problem { get; }

    public double Share => (double)termCount / Problem.Count;

    public VectorWidth Width { get; init; } = Processor.Width;

    /// <summary>The number of rows to condition on, as a saved model has it.</summary>
    public int? Predecessors { get; init; }

    public ISolver For(CollocationProblem other) => new NeighbourSolver(other, neighbours);

    // A sample of the terms is a likelihood too, and beyond some thousands more of them hardly move its optimum.
    public IReadOnlyList<ISolver> Stages()
    {
        int n = Problem.Count,
            first = FirstTerms + 10 * Problem.Design.Length;
        return
        [
            .. new[] { first, 6 * first }
                .Where(count => 1.5 * count < n)
                .Append(MostTerms)
                .Select(count => count >= n ? this : new NeighbourSolver(Problem, neighbours, data, count)),
        ];
    }

    public Likelihood Evaluate(CovarianceModel model, RunControl control) =>
        Terms(control.Silent).Whiten(model, Width, null, control.Silent).Likelihood;

    public ISolution Solve(CovarianceModel model, RunControl control)
    {
        if (!model.HasSignal && Problem.Noise.Correlated.Length == 0)
            return new DiagonalSolution(Problem, model.NoiseFactor);
        Conditioning all = Terms(control);
        var factor = GC.AllocateUninitializedArray<double>(all.Count * (all.Size + 1));
        TrendFit trend = all.Whiten(model, Width, factor, control);
        return new NeighbourSolution(
            data.Value,
            all,
            factor,
            trend,
            new(data.Value, model, trend, rowsPerPlace, neighbours, Width)
        );
    }

    private Conditioning Terms(RunControl control)
    {
        if (terms is not null)
            return terms;
        int n = Problem.Count,
            size = Math.Min(
                n - 1,
                Predecessors
                    ?? (neighbours * rowsPerPlace + rowsPerPlace - 1)
                    ?? UsualPredecessors + 12 * (rowsPerPlace - 1)
            );
        double needed = termCount * (16.0 * (size + 1) + 200),
            available = Math.Min(DenseSolver.MemoryAtHand, 16.0 * int.MaxValue);
        if (needed > available)
        {
            throw new PlumblineException(
                Invariant(
                    $"{n:N0} observations with {size} neighbours need {needed / 1e9:0.0#} GB of memory, and {available / 1e9:0.0#} GB can be used here. Give fewer neighbours, thin the data or split the area."
                )
            );
        }

        // The coarsest terms are always taken, as they carry the trend.
        int coarse = Math.Min(termCount / 4, 30 + 10 * Problem.Design.Length);
        int[] ranks =
            termCount == n
                ? Vectors.Build(n, i => i)
                :
                [
                    .. Enumerable.Range(0, coarse),
                    .. Vectors.Shuffled(n - coarse, 1).Take(termCount - coarse).Select(i => i + coarse).Order(),
                ];
        return terms = new(data.Value, ranks, size, control);
    }
}
