using Plumbline.Collocation.Solvers.Dense;

namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>What fixes a solution of the <see cref="NeighbourSolver"/>, beside the data and their covariance.</summary>
/// <param name="Predecessors">The rows that each observation is conditioned on.</param>
/// <param name="Prediction">The places that a prediction draws on.</param>
internal sealed record NeighbourCounts(int Predecessors, int Prediction)
{
    /// <summary>
    /// Both rows of the most places that can be asked for, and the other row of a station's own place.
    /// </summary>
    private const int MostPredecessors = 2 * NeighbourSolver.MostNeighbours + 1;

    /// <summary>Whether both are within the range that a solver can have used.</summary>
    public bool IsSound =>
        Predecessors is >= 0 and <= MostPredecessors
        && Prediction is >= NeighbourSolver.LeastNeighbours and <= NeighbourSolver.MostNeighbours;

    /// <summary>The counts of a solution; null if it is exact.</summary>
    public static NeighbourCounts? Of(ISolution solution) => (solution as NeighbourSolution)?.Counts;

    /// <summary>The solver that gives a solution with these counts again; the exact one if there are none.</summary>
    public static ISolver SolverFor(NeighbourCounts? counts, CollocationProblem problem)
    {
        if (counts is null)
            return new DenseSolver(problem);
        return new NeighbourSolver(problem, counts.Prediction) { Predecessors = counts.Predecessors };
    }
}
