using Plumbline.Collocation.Solvers.Dense;
using Plumbline.Numerics;
using Plumbline.Numerics.Kernels;
using static System.FormattableString;

namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>
/// The approximation of Vecchia (1988), in linear time and memory. The density of the observations is the product of
/// the density of each given all before it, and each is conditioned on only the nearest of those. With n − 1 neighbours
/// it is the exact solver. The noise must be <see cref="NoiseCovariance.IsPairwise"/>.
/// </summary>
internal sealed class NeighbourSolver : ISolver
{
    /// <summary>The fewest neighbours that can be asked for: one on each side of a target.</summary>
    public const int LeastNeighbours = 4;

    /// <summary>The most that can be asked for. Every point costs the cube of their number.</summary>
    public const int MostNeighbours = 500;

    /// <summary>
    /// The usual number of predecessors, which trades closeness for time. A multiple of 4 needs no padding.
    /// </summary>
    private const int UsualPredecessors = 28;

    /// <summary>What each further row of a place adds to that, since the same rows then reach fewer places.</summary>
    private const int PredecessorsPerFurtherRow = 12;

    /// <summary>The terms on which a search starts: few enough for its many early trials to be cheap.</summary>
    private const int FirstTerms = 700;

    /// <summary>The second stage of a search has this many times the terms of the first.</summary>
    private const int StageGrowth = 6;

    /// <summary>
    /// The terms on which a search ends. A sample of them is a likelihood too, and more hardly move its optimum.
    /// </summary>
    private const int MostTerms = 24_000;

    /// <summary>An early stage is worth having only for more than this many times its terms.</summary>
    private const double LeastSaving = 1.5;

    /// <summary>A sample always has at least so many of the coarsest terms, which carry the trend.</summary>
    private const int CoarseTerms = 30;

    /// <summary>Each parameter of the trend adds this many to the first and to the coarse terms.</summary>
    private const int TermsPerParameter = 10;

    /// <summary>
    /// The coarse terms are at most one in this many of a sample, so that the short distances keep their say.
    /// </summary>
    private const int TermsPerCoarseTerm = 4;

    private const int SampleSeed = 1;

    /// <summary>Each element of U has its value, its predecessor's rank and its place among the successors.</summary>
    private const double BytesPerElement = sizeof(double) + 2 * sizeof(int);

    /// <summary>An allowance for all else that is held for an observation: its site, its data and the trees.</summary>
    private const double BytesPerTerm = 200;

    // The order is found once, and shared with the stand-ins.
    private readonly Lazy<CoarseToFine> data;
    private readonly int? neighbours;
    private readonly int termCount;
    private Conditioning? terms;

    /// <param name="problem">The problem.</param>
    /// <param name="neighbours">How many places to use, in the likelihood and for a prediction; null to choose.</param>
    public NeighbourSolver(CollocationProblem problem, int? neighbours = null)
        : this(problem, neighbours, new(() => CoarseToFine.Arrange(problem)), problem.Count) { }

    private NeighbourSolver(CollocationProblem problem, int? neighbours, Lazy<CoarseToFine> data, int termCount)
    {
        Problem = problem;
        this.neighbours = neighbours;
        this.data = data;
        this.termCount = termCount;
    }

    public CollocationProblem Problem { get; }

    public double Share => (double)termCount / Problem.Count;

    /// <summary>The kernels to use: by default, the processor's widest.</summary>
    public VectorWidth Width { get; init; } = Processor.Width;

    /// <summary>
    /// The number of rows to condition on, as a saved model has it; null to derive it from the neighbours.
    /// </summary>
    public int? Predecessors { get; init; }

    public ISolver For(CollocationProblem other) => new NeighbourSolver(other, neighbours);

    public IReadOnlyList<ISolver> Stages()
    {
        int first = FirstTerms + TermsPerParameter * Problem.Design.Length;
        int[] early = [first, StageGrowth * first];
        IEnumerable<int> counts = early.Where(count => LeastSaving * count < Problem.Count).Append(MostTerms);
        return [.. counts.Select(WithTerms)];
    }

    public Likelihood Evaluate(CovarianceModel model, RunControl control) =>
        Whitening.Run(Terms(control.Silent), model, Width, factor: null, control.Silent).Likelihood;

    public ISolution Solve(CovarianceModel model, RunControl control)
    {
        if (DiagonalSolution.Applies(Problem, model))
            return DiagonalSolution.Solve(Problem, model.NoiseFactor);
        Conditioning all = Terms(control);
        var factor = new VecchiaFactor(all);
        TrendFit trend = Whitening.Run(all, model, Width, factor, control);
        var predictor = new NeighbourPredictor(all.Data, model, trend, Problem.RowsPerPlace, Width);
        return new NeighbourSolution(factor, Refactorising(all.Data, all.Size, model, Width), predictor, neighbours);
    }

    /// <summary>It is static, so that what it returns keeps neither this solver nor its terms alive.</summary>
    private static Func<VecchiaFactor> Refactorising(
        CoarseToFine data,
        int predecessors,
        CovarianceModel model,
        VectorWidth width
    ) =>
        () =>
        {
            Conditioning all = Conditioning.Find(
                data,
                Vectors.Build(data.Count, rank => rank),
                predecessors,
                control: default
            );
            var factor = new VecchiaFactor(all);
            Whitening.Run(all, model, width, factor, control: default);
            return factor;
        };

    private NeighbourSolver WithTerms(int count) =>
        count >= Problem.Count ? this : new(Problem, neighbours, data, count);

    private Conditioning Terms(RunControl control)
    {
        if (terms is null)
        {
            int size = Math.Min(Problem.Count - 1, WantedPredecessors());
            RequireMemory(size);
            terms = Conditioning.Find(data.Value, RanksOfTerms(), size, control);
        }
        return terms;
    }

    private int WantedPredecessors()
    {
        if (Predecessors is { } saved)
            return saved;

        // The other rows of an observation's own place come on top of those of its neighbours.
        int furtherRows = Problem.RowsPerPlace - 1;
        if (neighbours is { } places)
            return places * Problem.RowsPerPlace + furtherRows;
        return UsualPredecessors + PredecessorsPerFurtherRow * furtherRows;
    }

    private void RequireMemory(int size)
    {
        double needed = termCount * (BytesPerElement * (size + 1) + BytesPerTerm);

        // The elements of U are in one array.
        double available = Math.Min(DenseSolver.MemoryAtHand, BytesPerElement * int.MaxValue);
        if (needed <= available)
            return;

        string message =
            Invariant($"{Problem.Count:N0} observations with {size} neighbours need {needed / 1e9:0.0#} GB of memory, ")
            + Invariant($"and {available / 1e9:0.0#} GB can be used here.");
        const string Remedy = "Give fewer neighbours, thin the data or split the area.";
        throw new PlumblineException(new Notice("too-large", message) { Remedy = Remedy });
    }

    /// <summary>All the ranks, or for a stand-in the coarsest and a random sample of the rest.</summary>
    private int[] RanksOfTerms()
    {
        int n = Problem.Count;
        if (termCount == n)
            return Vectors.Build(n, rank => rank);
        int coarse = Math.Min(termCount / TermsPerCoarseTerm, CoarseTerms + TermsPerParameter * Problem.Design.Length);
        IEnumerable<int> sample = Vectors.Shuffled(n - coarse, SampleSeed).Take(termCount - coarse);
        return [.. Enumerable.Range(0, coarse), .. sample.Select(i => coarse + i).Order()];
    }
}
