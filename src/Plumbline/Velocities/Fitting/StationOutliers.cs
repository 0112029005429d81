using Plumbline.Collocation;
using Plumbline.Collocation.Local;
using Plumbline.Numerics;
using Plumbline.Velocities.Signals;

namespace Plumbline.Velocities.Fitting;

/// <summary>
/// Finds the stations that the others contradict. A station must fail on its two leave-one-out residuals together, and
/// not merely because a worse one stands beside it and spoils its prediction.
/// </summary>
internal static class StationOutliers
{
    /// <summary>The numbers of the outlying stations, in the layout's order.</summary>
    public static int[] Find(StationLayout layout, LeaveOneOut leftOut, ScaleSource scale, RunControl control)
    {
        double[] squares = Vectors.Build(layout.Sorted.Count, leftOut.ChiSquaredOfPair);
        double critical = CriticalFor(squares.Length);
        int[] failing = Vectors.Where(squares.Length, station => squares[station] > critical);
        if (failing.Length == 0)
            return [];

        // The search by single rows takes each find out before it tests the rest, so its finds fail in their own right.
        HashSet<int> failingAlone = [.. leftOut.FindOutliers(scale, control).Select(StationOf)];
        Sites sites = layout.StationRows().Sites;
        KdTree tree = sites.BuildTree();
        return
        [
            .. failing.Where(station =>
                failingAlone.Contains(station) || LocalOutliers.IsWorstNearby(station, squares, sites, tree)
            ),
        ];
    }

    /// <summary>The same by the stations' own leave-one-out sigmas, where those follow the ground.</summary>
    public static int[] FindLocally(StationLayout layout, FittedStation[] sorted) =>
        LocalOutliers.Find(
            Array.ConvertAll(sorted, station => station.ChiSquared),
            CriticalFor(sorted.Length),
            layout.StationRows().Sites
        );

    /// <summary>On two degrees of freedom, χ² exceeds c with probability exp(−c/2). The stations share the false alarms.</summary>
    private static double CriticalFor(int stations) => -2 * Math.Log(LeaveOneOut.FalseAlarmRate / stations);

    private static int StationOf(int row) => row / VelocityRows.PerStation;
}
