using Plumbline.Collocation;

namespace Plumbline;

/// <summary>How the equations of collocation are solved.</summary>
public enum Solver
{
    /// <summary><see cref="Exact"/> for up to 6,000 observed numbers where memory allows, else <see cref="Neighbours"/>.</summary>
    Auto,

    /// <summary>With all observations at once. Time grows with the cube of their number, and memory with the square.</summary>
    Exact,

    /// <summary>With the observations around each point. Time and memory grow in proportion to their number.</summary>
    Neighbours,
}

internal static class SolverChoice
{
    public static bool IsExact(this Solver solver, int rows, int? neighbours) =>
        solver == Solver.Exact
        || (solver == Solver.Auto && neighbours is null && rows <= 6000 && DenseSolver.HasRoomForTwo(rows));

    public static ISolver For(this Solver solver, CollocationProblem problem, int? neighbours) =>
        solver.IsExact(problem.Count, neighbours) ? new DenseSolver(problem) : new NeighbourSolver(problem, neighbours);
}
