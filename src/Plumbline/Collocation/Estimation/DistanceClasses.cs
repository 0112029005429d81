using System.Runtime.CompilerServices;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Estimation;

/// <summary>Sorts the pairs of sites into classes by their distance, and averages a product over each class.</summary>
internal static class DistanceClasses
{
    /// <summary>Beyond about this many pairs a sample stands for all, since their number grows as the square.</summary>
    private const long MostPairs = 20_000_000;

    /// <summary>
    /// Pairs further apart than half the extent all come from the rim, and are left out. Fewer points than this have no
    /// pairs to spare.
    /// </summary>
    private const int FewestForHalfReach = 30;

    /// <summary>From this many points on, even classes half as wide as their spacing hold enough pairs.</summary>
    private const int FewestForNarrowClasses = 200;

    /// <summary>A class is at least the reach over this, however tightly the points cluster.</summary>
    private const double FinestDivision = 4000;

    /// <summary>Further out, where the covariance changes slowly, a class widens to its distance over this.</summary>
    private const double WideningDivision = 5;

    /// <summary>It widens to no more than the reach over this.</summary>
    private const double CoarsestDivision = 20;

    /// <summary>A curve of two parameters needs this many classes to be tested at all.</summary>
    private const int FewestClasses = 3;

    /// <summary>
    /// An odd factor keeps the edges off the distances of a regular grid, where rounding would pick the class.
    /// </summary>
    private const double OffGrid = 1.0137;

    /// <summary>
    /// The upper edges of classes that are narrow where pairs are close, and wide enough to hold some.
    /// </summary>
    /// <param name="count">The number of sites.</param>
    /// <param name="spacing">Their spacing. If they all coincide, there is no class.</param>
    public static double[] UpperEdges(int count, SiteSpacing spacing)
    {
        double reach = count < FewestForHalfReach ? spacing.Extent : spacing.Extent / 2;
        double usualWidth = count < FewestForNarrowClasses ? spacing.Nearest : spacing.Nearest / 2;
        double leastWidth = Math.Max(usualWidth, reach / FinestDivision);
        if (!(leastWidth > 0))
            return [];

        var edges = new List<double>();
        double edge = OffGrid * leastWidth;
        while (edge < reach || edges.Count < FewestClasses)
        {
            edges.Add(edge);
            double widened = Math.Min(edge / WideningDivision, reach / CoarsestDivision);
            edge += Math.Max(leastWidth, widened);
        }
        return [.. edges];
    }

    /// <summary>The means over the pairs of different sites.</summary>
    /// <param name="sites">The sites.</param>
    /// <param name="upperEdges">Class k holds the distances from edge k − 1 up to, and not including, edge k.</param>
    /// <param name="product">What is averaged, for a pair of rows.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static CovarianceBin[] Average(Sites sites, double[] upperEdges, Func<int, int, double> product)
    {
        int classes = upperEdges.Length;
        if (classes == 0)
            return [];

        var distances = new double[classes];
        var products = new double[classes];
        var pairs = new long[classes];
        int n = sites.Count;
        int stride = (int)Math.Min(n, 1 + (long)n * n / 2 / MostPairs);
        for (int i = 0; i < n; i += stride)
        {
            for (int j = i + 1; j < n; j++)
            {
                double distance = sites.Distance(i, j);
                if (distance >= upperEdges[^1])
                    continue;
                int k = ClassOf(distance, upperEdges);
                distances[k] += distance;
                products[k] += product(i, j);
                pairs[k]++;
            }
        }

        CovarianceBin Bin(int k) => new(distances[k] / pairs[k], products[k] / pairs[k], pairs[k]);
        return Vectors.Build(classes, Bin);
    }

    /// <summary>It searches from the far end, where most pairs are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ClassOf(double distance, double[] upperEdges)
    {
        int k = upperEdges.Length - 1;
        while (k > 0 && distance < upperEdges[k - 1])
            k--;
        return k;
    }
}
