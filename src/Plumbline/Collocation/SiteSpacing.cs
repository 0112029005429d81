using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation;

/// <summary>
/// The two lengths that every search is scaled by, so that no result depends on the coordinates' unit. Both are 0 if
/// all the sites coincide.
/// </summary>
/// <param name="Nearest">The median distance from a site to the nearest one elsewhere.</param>
/// <param name="Extent">Twice the largest distance from the centroid.</param>
internal readonly record struct SiteSpacing(double Nearest, double Extent)
{
    /// <summary>A median needs no more than a sample of about this many sites.</summary>
    private const int MostSampled = 20_000;

    /// <summary>
    /// A signal that is this many times shorter than the spacing looks like white noise, and one that is this many
    /// times longer than the extent looks like a trend.
    /// </summary>
    private const double Beyond = 4;

    /// <summary>
    /// The logarithms of the correlation lengths that these sites can tell from noise and from a trend.
    /// </summary>
    public Interval LogLengths => new(Math.Log(Nearest / Beyond), Math.Log(Extent * Beyond));

    /// <param name="sites">Sorted so that those that coincide are next to each other.</param>
    public static SiteSpacing Of(Sites sites)
    {
        Sites places = sites.Take(Vectors.Where(sites.Count, i => i == 0 || sites.Distance(i - 1, i) > 0));
        if (places.Count < 2)
            return new(Nearest: 0, Extent: 0);
        return new(MedianNearest(places), 2 * Radius(places));
    }

    private static double MedianNearest(Sites places)
    {
        KdTree tree = places.BuildTree();
        int stride = 1 + places.Count / MostSampled;
        var squared = new double[(places.Count + stride - 1) / stride];

        // The first of the two that are found is the place itself.
        var indices = new int[2];
        var found = new double[2];
        for (int k = 0; k < squared.Length; k++)
        {
            int i = k * stride;
            tree.Nearest(places.X[i], places.Y[i], places.Z[i], indices, found);
            squared[k] = found[1];
        }

        Array.Sort(squared);
        return Math.Sqrt(squared[squared.Length / 2]);
    }

    private static double Radius(Sites places)
    {
        var centroid = new Vector3D(places.X.Average(), places.Y.Average(), places.Z.Average());
        double radius = 0;
        for (int i = 0; i < places.Count; i++)
            radius = Math.Max(radius, (places.Position(i) - centroid).Length);
        return radius;
    }
}
