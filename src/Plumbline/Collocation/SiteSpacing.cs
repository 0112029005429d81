using Plumbline.Numerics;

namespace Plumbline.Collocation;

/// <summary>The two lengths that every search is scaled by, so that no result depends on the coordinates' unit.</summary>
/// <param name="Nearest">The median distance from a site to the nearest other one.</param>
/// <param name="Extent">Twice the largest distance from the centroid.</param>
internal readonly record struct SiteSpacing(double Nearest, double Extent)
{
    /// <summary>The logarithms of the correlation lengths that these sites can tell from white noise and from a trend.</summary>
    public Interval LogLengths => new(Math.Log(Nearest / 4), Math.Log(Extent * 4));

    public static SiteSpacing Of(Sites all)
    {
        Sites sites = all.Take([.. Enumerable.Range(0, all.Count).DistinctBy(i => (all.X[i], all.Y[i], all.Z[i]))]);
        if (sites.Count < 2) return new(0, 0);
        KdTree tree = sites.BuildTree();
        (double x, double y, double z) = (sites.X.Average(), sites.Y.Average(), sites.Z.Average());
        double[] nearest = new double[sites.Count], pair = new double[2];
        var indices = new int[2];
        double radius = 0;
        for (int i = 0; i < sites.Count; i++)
        {
            tree.Nearest(sites.X[i], sites.Y[i], sites.Z[i], indices, pair);
            nearest[i] = pair[1];
            radius = Math.Max(radius, double.Hypot(double.Hypot(sites.X[i] - x, sites.Y[i] - y), sites.Z[i] - z));
        }
        Array.Sort(nearest);
        return new(Math.Sqrt(nearest[nearest.Length / 2]), 2 * radius);
    }
}
