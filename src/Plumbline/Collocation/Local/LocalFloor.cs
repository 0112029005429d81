using Plumbline.Collocation.Solvers;
using Plumbline.Collocation.Solvers.Neighbours;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Local;

/// <summary>
/// Finds the least factor on the variances. On level ground the innovations are far smaller than the signal allows, but
/// the noise is as large as anywhere, and a factor that follows them would take sigma below it.
/// </summary>
/// <remarks>
/// This befalls the exact solver, whose variances on smooth ground are far below those of an innovation.
/// </remarks>
internal static class LocalFloor
{
    /// <summary>The share of the calm places that the floor brings within their intervals.</summary>
    private const double Covered = 0.95;

    /// <summary>Zero if the intervals hold on the calmer half of the places without a floor.</summary>
    public static double Of(LocalModel local, ISolution solution, RunControl control)
    {
        if (solution is NeighbourSolution)
            return 0;

        LocalChanges changes = local.LeftOut(control.Silent);
        int rowsPerPlace = changes.Shifts.Length / changes.Factors.Length;
        LeaveOneOut leftOut =
            rowsPerPlace == 1
                ? LeaveOneOut.Compute(solution, control.Silent)
                : LeaveOneOut.ComputeInPairs(solution, control.Silent);
        (double, double) Judge(int row)
        {
            double residual = leftOut.Residuals[row] - changes.Shifts[row];
            return (residual * residual / leftOut.Variances[row], changes.Factors[row / rowsPerPlace]);
        }
        return For(Vectors.Build(changes.Shifts.Length, Judge));
    }

    /// <param name="places">The squared leave-one-out residuals over their global variances, and the local factors.</param>
    private static double For((double Square, double Factor)[] places)
    {
        (double Square, double Factor)[] calm = [.. places.OrderBy(place => place.Factor).Take(places.Length / 2)];
        double[] needed = Array.ConvertAll(calm, place => FactorNeededBy(place.Square, place.Factor));
        var coverage = new Coverage(needed.Count(factor => factor == 0), needed.Length);
        return coverage.FallsShort ? needed.Order().ElementAt((int)(Covered * needed.Length)) : 0;
    }

    private static double FactorNeededBy(double square, double factor)
    {
        double least = square / (Quantiles.Z95 * Quantiles.Z95);
        return least > factor ? least : 0;
    }
}
