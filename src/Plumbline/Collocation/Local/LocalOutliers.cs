using Plumbline.Numerics;

namespace Plumbline.Collocation.Local;

/// <summary>Finds the places that fail by their local sigma, and not merely because a worse one spoils their prediction.</summary>
internal static class LocalOutliers
{
    /// <summary>The places that stand beside one, itself included: about the first ring around it.</summary>
    private const int NearPlaces = 8;

    /// <param name="squares">The χ² of each place's leave-one-out residuals.</param>
    /// <param name="limit">The critical value of that.</param>
    /// <param name="sites">The rows of the places.</param>
    public static int[] Find(double[] squares, double limit, Sites sites)
    {
        int[] failing = Vectors.Where(squares.Length, place => squares[place] > limit);
        if (failing.Length == 0)
            return [];

        KdTree tree = sites.BuildTree();
        return Array.FindAll(failing, place => IsWorstNearby(place, squares, sites, tree));
    }

    public static bool IsWorstNearby(int place, double[] squares, Sites sites, KdTree tree)
    {
        int rowsPerPlace = sites.Count / squares.Length;
        int row = rowsPerPlace * place;
        var nearRows = new int[Math.Min(rowsPerPlace * NearPlaces, sites.Count)];
        tree.Nearest(sites.X[row], sites.Y[row], sites.Z[row], nearRows, new double[nearRows.Length]);
        return !nearRows.Any(near => squares[near / rowsPerPlace] > squares[place]);
    }
}
