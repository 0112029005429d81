using Plumbline.Numerics;

namespace Plumbline.Collocation;

/// <summary>The two lengths that every search is scaled by, so that no result depends on the coordinates' unit.</summary>
/// <param name="Nearest">The median distance from a site to the nearest other one.</param>
/// <param name="Extent">Twice the largest distance from the centroid.</param>
internal readonly record struct SiteSpacing(double Nearest, double Extent)
{
    /// <summary>The logarithms of the correlation lengths that these sites can tell from white noise and from a trend.</summary>
    public Interval LogLengths => new(Math.Log(Nearest / 4), Math.Log(Extent * 4));

    /// <param name="all">With coincident ones next to each other.</param>
    public static SiteSpacing Of(Sites all)
    {
        Sites sites = all.Take(Vectors.Where(all.Count, i => i == 0 || all.Distance(i - 1, i) > 0));
        if (sites.Count < 2)
            return new(0, 0);
        KdTree tree = sites.BuildTree();
        (double x, double y, double z) = (sites.X.Average(), sites.Y.Average(), sites.Z.Average());
        int stride = 1 + sites.Count / 20_000;
        double[] nearest = new double[(sites.Count + stride - 1) / stride],
            pair = new double[2];
        var indices = new int[2];
        double radius = 0;
        for (int i = 0; i < sites.Count; i++)
        {
            radius = Math.Max(radius, new Vector3D(sites.X[i] - x, sites.Y[i] - y, sites.Z[i] - z).Length);
            if (i % stride != 0)
                continue;
            tree.Nearest(sites.X[i], sites.Y[i], sites.Z[i], indices, pair);
            nearest[i / stride] = pair[1];
        }
        Array.Sort(nearest);
        return new(Math.Sqrt(nearest[nearest.Length / 2]), 2 * radius);
    }
}
