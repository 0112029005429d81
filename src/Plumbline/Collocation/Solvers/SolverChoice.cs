using Plumbline.Collocation.Solvers.Dense;
using Plumbline.Collocation.Solvers.Neighbours;

namespace Plumbline.Collocation.Solvers;

/// <summary>Turns the user's choice of <see cref="Solver"/> into an <see cref="ISolver"/>.</summary>
internal static class SolverChoice
{
    /// <summary>
    /// The most rows that <see cref="Solver.Auto"/> solves exactly. The exact solver's time grows with the cube of the
    /// rows, and at this size its factor takes 144 MB.
    /// </summary>
    private const int MostExactRows = 6000;

    /// <summary>Whether so many rows are solved exactly. A number of neighbours asks for the other solver.</summary>
    public static bool IsExact(this Solver solver, int rows, int? neighbours) =>
        solver switch
        {
            Solver.Exact => true,
            Solver.Auto => neighbours is null && rows <= MostExactRows && DenseSolver.HasRoomForTwo(rows),
            _ => false,
        };

    /// <summary>The solver for a problem in space.</summary>
    public static ISolver For(this Solver solver, CollocationProblem problem, int? neighbours) =>
        solver.IsExact(problem.Count, neighbours) ? new DenseSolver(problem) : new NeighbourSolver(problem, neighbours);
}
