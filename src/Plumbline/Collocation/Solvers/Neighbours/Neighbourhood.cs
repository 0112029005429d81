using System.Runtime.CompilerServices;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>
/// Chooses the observations from which a target is predicted. Most are the nearest. The rest are the nearest in each of
/// the coarser <see cref="NeighbourTrees"/>, which reach across gaps and to the next survey line. It is for one thread.
/// </summary>
/// <remarks>
/// An observation's noise grows without bound as it nears the edge of a neighbourhood, after Gribov and Krivoruchko
/// (2004). So it enters and leaves without a step in the surface, and sigma allows for the weight lost. The edge is at
/// the first observation that is left out, and moves with the target.
/// </remarks>
internal sealed class Neighbourhood
{
    /// <summary>
    /// Each coarser tree gives one in this many of the neighbours, which leaves five eighths to the nearest.
    /// </summary>
    private const int NeighboursPerCoarseOne = 8;

    /// <summary>
    /// Fewer from a coarser tree could not surround a target, so a small neighbourhood has only the nearest.
    /// </summary>
    private const int LeastFromCoarseTree = 3;

    /// <summary>The outer share of a neighbourhood, by squared distance, in which observations fade.</summary>
    private const double Fringe = 0.25;

    /// <summary>
    /// The added noise is a multiple of an observation's own, plus this share of the signal's variation out to the
    /// edge. Without that, an observation that has no noise would not fade until the very edge.
    /// </summary>
    private const double VariationShare = 0.05;

    /// <summary>
    /// The multiple at the very edge. It leaves no weight, and unlike infinity it can be computed with.
    /// </summary>
    private const double Excluded = 1e40;

    private readonly CoarseToFine data;
    private readonly CovarianceModel model;
    private readonly NeighbourTrees trees;
    private readonly int size;

    // What one tree gives: one observation more than is wanted, to mark the edge.
    private readonly int[] found;
    private readonly double[] squaredDistances;

    // The observations chosen so far, and the variance added to the noise of each.
    private readonly int[] ranks;
    private readonly double[] addedNoise;
    private int count;

    /// <param name="data">The observations.</param>
    /// <param name="model">Their covariance, which has a signal.</param>
    /// <param name="trees">Their trees.</param>
    /// <param name="size">The most rows to choose.</param>
    public Neighbourhood(CoarseToFine data, CovarianceModel model, NeighbourTrees trees, int size)
    {
        this.data = data;
        this.model = model;
        this.trees = trees;
        this.size = size;
        found = new int[size + 1];
        squaredDistances = new double[size + 1];
        ranks = new int[size];
        addedNoise = new double[size];
    }

    /// <summary>Adds the neighbours of a target to one lane of a solve.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(Sites targets, int row, LocalSolve local, int lane)
    {
        if (size == data.Count)
        {
            for (int rank = 0; rank < size; rank++)
                local.Add(lane, rank);
            return;
        }

        Vector3D at = trees.Locate(targets, row);
        int fromEachCoarse = size / NeighboursPerCoarseOne;
        int coarseLevels = fromEachCoarse < LeastFromCoarseTree ? 0 : NeighbourTrees.Levels - 1;
        count = 0;
        TakeNearest(trees[0], at, size - coarseLevels * fromEachCoarse);
        for (int level = 1; level <= coarseLevels; level++)
            TakeNearest(trees[level], at, fromEachCoarse);

        for (int slot = 0; slot < count; slot++)
            local.Add(lane, ranks[slot], addedNoise[slot]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeNearest(KdTree tree, Vector3D at, int wanted)
    {
        tree.Nearest(at.X, at.Y, at.Z, found.AsSpan(0, wanted + 1), squaredDistances);
        double edge = squaredDistances[wanted];
        double band = Fringe * (edge - squaredDistances[0]);
        double variation = VariationWithin(edge);
        int earlier = count;
        for (int k = 0; k < wanted && found[k] >= 0; k++)
        {
            // The excess runs from 0 at the inner side of the fringe to infinity at the edge.
            double toEdge = edge - squaredDistances[k];
            double excess = toEdge >= band ? 0 : band / toEdge - 1;
            double noise = LocalSolve.NoiseOf(data, model, found[k]);
            double added = (variation + noise) * Math.Min(excess * excess, Excluded);

            // An observation that several trees give counts as in the one where it has faded least.
            int slot = ranks.AsSpan(0, earlier).IndexOf(found[k]);
            if (slot >= 0)
            {
                addedNoise[slot] = Math.Min(addedNoise[slot], added);
                continue;
            }
            ranks[count] = found[k];
            addedNoise[count] = added;
            count++;
        }
    }

    /// <summary>A tree with too few observations has no edge, and nothing in it fades.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double VariationWithin(double squaredEdge)
    {
        if (!double.IsFinite(squaredEdge))
            return 0;
        double correlation = model.Signal!.Family.At(Math.Sqrt(squaredEdge));
        return VariationShare * model.SignalVariance * (1 - correlation);
    }
}
