using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>
/// Search trees of the observations, in the signal's metric: one of all, and one for each of some ever coarser prefixes
/// of their order.
/// </summary>
internal sealed class NeighbourTrees
{
    /// <summary>The number of trees. The last has one observation in 125, about eleven times as far apart.</summary>
    public const int Levels = 4;

    /// <summary>Each tree has one in this many of the observations of the tree before.</summary>
    private const int Thinning = 5;

    private readonly CovarianceModel model;
    private readonly KdTree[] trees;

    private NeighbourTrees(CovarianceModel model, KdTree[] trees)
    {
        this.model = model;
        this.trees = trees;
    }

    /// <summary>The tree of one level, from 0 for all the observations. Its indices are ranks.</summary>
    public KdTree this[int level] => trees[level];

    public static NeighbourTrees Build(CoarseToFine data, CovarianceModel model)
    {
        var x = new double[data.Count];
        var y = new double[data.Count];
        var z = new double[data.Count];
        for (int i = 0; i < data.Count; i++)
            (x[i], y[i], z[i]) = InLengths(model, data.Shifted, i);

        var trees = new KdTree[Levels];
        int count = data.Count;
        for (int level = 0; level < Levels; level++)
        {
            trees[level] = new(x, y, z, count);
            count /= Thinning;
        }
        return new(model, trees);
    }

    /// <summary>Where a site is in the trees.</summary>
    public Vector3D Locate(Sites sites, int row) => InLengths(model, sites, row);

    private static Vector3D InLengths(CovarianceModel model, Sites sites, int row) =>
        model.Signal?.InLengths(sites.X[row], sites.Y[row], sites.Z[row]) ?? default;
}
