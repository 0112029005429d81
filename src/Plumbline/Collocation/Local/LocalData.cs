using Plumbline.Collocation.Solvers;
using Plumbline.Collocation.Solvers.Neighbours;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Local;

/// <summary>The observations of a solved field, arranged for small solves around each place.</summary>
/// <param name="Data">The observations, from coarse to fine.</param>
/// <param name="Model">The global covariance.</param>
/// <param name="Residuals">What the trend leaves of each, by rank.</param>
/// <param name="RowsPerPlace">The rows of each place.</param>
/// <param name="Solution">The solution for the global covariance.</param>
internal sealed record LocalData(
    CoarseToFine Data,
    CovarianceModel Model,
    double[] Residuals,
    int RowsPerPlace,
    ISolution Solution
)
{
    private readonly Lazy<KdTree> tree = new(() => Data.Shifted.BuildTree());

    /// <summary>The observations themselves, by rank.</summary>
    public required double[] Values { get; init; }

    /// <summary>The tree of all observations. Its indices are ranks.</summary>
    public KdTree Tree => tree.Value;

    public static LocalData Of(CollocationProblem problem, CovarianceModel model, ISolution solution)
    {
        CoarseToFine data = (solution as NeighbourSolution)?.Data ?? CoarseToFine.Arrange(problem);
        double[] residuals = [.. problem.Values];
        foreach ((double[] column, double coefficient) in problem.Design.Zip(solution.Trend.Coefficients))
            Vectors.AddScaled(residuals, -coefficient, column);
        return new(data, model, Vectors.Take(residuals, data.Rows), problem.RowsPerPlace, solution)
        {
            Values = Vectors.Take(problem.Values, data.Rows),
        };
    }
}
