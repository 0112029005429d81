using Plumbline.Collocation;
using Plumbline.Numerics;
using Plumbline.Velocities.Signals;

namespace Plumbline.Velocities.Fitting;

/// <summary>
/// Finds the stations that the others contradict. A station must fail on its two leave-one-out residuals together, and
/// not merely because a worse one stands beside it and spoils its prediction.
/// </summary>
internal static class StationOutliers
{
    /// <summary>The stations that stand beside one, itself included: about the first ring around it.</summary>
    private const int NearStations = 8;

    /// <summary>The numbers of the outlying stations, in the layout's order.</summary>
    public static int[] Find(StationLayout layout, LeaveOneOut leftOut, ScaleSource scale, RunControl control)
    {
        // On two degrees of freedom, χ² exceeds c with probability exp(−c/2). The stations share the false alarms.
        int count = layout.Sorted.Count;
        double critical = -2 * Math.Log(LeaveOneOut.FalseAlarmRate / count);
        int[] failing = Vectors.Where(count, station => leftOut.ChiSquaredOfPair(station) > critical);
        if (failing.Length == 0)
            return [];

        // The search by single rows takes each find out before it tests the rest, so its finds fail in their own right.
        HashSet<int> failingAlone = [.. leftOut.FindOutliers(scale, control).Select(StationOf)];
        Sites sites = layout.StationRows().Sites;
        KdTree tree = sites.BuildTree();
        return [.. failing.Where(station => failingAlone.Contains(station) || IsWorst(station, sites, tree, leftOut))];
    }

    private static bool IsWorst(int station, Sites sites, KdTree tree, LeaveOneOut leftOut)
    {
        int row = VelocityRows.PerStation * station;
        var nearRows = new int[Math.Min(VelocityRows.PerStation * NearStations, sites.Count)];
        tree.Nearest(sites.X[row], sites.Y[row], sites.Z[row], nearRows, new double[nearRows.Length]);

        double own = leftOut.ChiSquaredOfPair(station);
        return !nearRows.Any(near => leftOut.ChiSquaredOfPair(StationOf(near)) > own);
    }

    private static int StationOf(int row) => row / VelocityRows.PerStation;
}
