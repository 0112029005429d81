namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>What fixes a solution of the <see cref="NeighbourSolver"/>, beside the data and their covariance.</summary>
/// <param name="Predecessors">The rows that each observation is conditioned on.</param>
/// <param name="Prediction">The places that a prediction draws on.</param>
internal sealed record NeighbourCounts(int Predecessors, int Prediction)
{
    public bool IsSound =>
        Predecessors is >= 0 and <= 2 * NeighbourSolver.MostNeighbours + 1
        && Prediction is >= 4 and <= NeighbourSolver.MostNeighbours;

    public static NeighbourCounts? Of(ISolution solution) => (solution as NeighbourSolution)?.Counts;

    public static ISolver SolverFor(NeighbourCounts? counts, CollocationProblem problem) =>
        counts is null
            ? new DenseSolver(problem)
            : new NeighbourSolver(problem, counts.Prediction) { Predecessors = counts.Predecessors };
}
