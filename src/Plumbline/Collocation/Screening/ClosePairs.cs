using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Screening;

/// <summary>Two rows, the earlier first, and the distance between their sites.</summary>
internal readonly record struct ClosePair(int First, int Second, double Distance);

/// <summary>Finds the pairs of sites that lie much closer together than the sites do in general.</summary>
internal sealed class ClosePairs
{
    /// <summary>Sites within this share of the <see cref="Spacing"/> are at one place, for all that a surface can tell.</summary>
    public const double ShareOfOnePlace = 0.005;

    /// <summary>The spacing is taken from so many neighbours, so that the copies among them hardly shrink it.</summary>
    private const int MostForSpacing = 48;

    /// <summary>Of few sites, one in so many serves for that, which stays within one of two clusters.</summary>
    private const int SitesForEachNeighbour = 3;

    /// <summary>The median spacing needs no more than a sample of about this many sites.</summary>
    private const int MostSampled = 200;

    /// <summary>A site with so many others close by is in a dense survey, or is observed again and again.</summary>
    private const int Crowd = 64;

    /// <summary>Enough sites to outweigh the cost of handing out a task.</summary>
    private const int SitesInTask = 4096;

    private readonly Sites sites;
    private readonly KdTree tree;

    private ClosePairs(Sites sites, KdTree tree)
    {
        this.sites = sites;
        this.tree = tree;
    }

    /// <param name="sites">At least two.</param>
    public static ClosePairs Among(Sites sites) => new(sites, sites.BuildTree());

    /// <summary>The radius of a circle that holds one site on average: that which holds k of them, over √k.</summary>
    public double Spacing()
    {
        int neighbours = Math.Min(sites.Count - 1, Math.Clamp(sites.Count / SitesForEachNeighbour, 2, MostForSpacing));
        var indices = new int[neighbours + 1];
        var squared = new double[neighbours + 1];
        double SpacingAt(int site)
        {
            tree.Nearest(sites.X[site], sites.Y[site], sites.Z[site], indices, squared);
            return Math.Sqrt(squared[^1] / neighbours);
        }

        return Vectors.Median(Sample().Select(SpacingAt));
    }

    public bool AnyWithin(Vector3D at, double reach) => tree.AnyWithin(at.X, at.Y, at.Z, reach);

    /// <summary>The pairs up to a distance apart, but for those in a crowd.</summary>
    public ClosePair[] Within(double reach)
    {
        var found = new List<ClosePair>[(sites.Count + SitesInTask - 1) / SitesInTask];
        void Search(int task)
        {
            found[task] = [];
            int end = Math.Min(sites.Count, (task + 1) * SitesInTask);
            for (int site = task * SitesInTask; site < end; site++)
                AddPairsOf(site, reach, found[task]);
        }

        default(RunControl).ForEach(found.Length, () => Search);
        return [.. found.SelectMany(pairs => pairs)];
    }

    /// <summary>Sites at equal steps from west to east, which does not depend on the order of the rows.</summary>
    private int[] Sample()
    {
        int[] order = Vectors.Build(sites.Count, i => i);
        Array.Sort([.. sites.X], order);
        int stride = 1 + sites.Count / MostSampled;
        return Vectors.Build(sites.Count / stride, i => order[i * stride]);
    }

    private void AddPairsOf(int site, double reach, List<ClosePair> pairs)
    {
        Span<int> indices = stackalloc int[Crowd];
        Span<double> squared = stackalloc double[Crowd];

        // The site itself is found too, and most have no other within reach.
        for (int count = 2; count <= Crowd; count *= 2)
        {
            tree.Nearest(sites.X[site], sites.Y[site], sites.Z[site], indices[..count], squared[..count]);
            if (squared[count - 1] <= reach * reach)
                continue;

            for (int k = 0; squared[k] <= reach * reach; k++)
            {
                if (indices[k] > site)
                    pairs.Add(new(site, indices[k], Math.Sqrt(squared[k])));
            }
            return;
        }
    }
}
