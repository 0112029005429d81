using System.Runtime.CompilerServices;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>
/// Predicts from the observations around each target, with the global trend. Most are the nearest, in the signal's
/// metric. The rest are the nearest of ever coarser prefixes of the order, which reach across gaps and to the next
/// survey line. An observation's noise grows without bound as it nears the edge of a neighbourhood (after Gribov and
/// Krivoruchko), so it enters and leaves without a step in the surface, and sigma allows for the weight lost.
/// </summary>
internal sealed class NeighbourPredictor
{
    // The outer share of a neighbourhood in which observations fade.
    private const double Fringe = 0.25;
    private const int Thinning = 5,
        Batch = 32;

    private readonly CoarseToFine data;
    private readonly CovarianceModel model;
    private readonly TrendFit trend;
    private readonly VectorWidth width;
    private readonly int rowsPerPlace;
    private readonly Lazy<KdTree[]> trees;
    private readonly Lazy<int> neighbours;

    public NeighbourPredictor(
        CoarseToFine data,
        CovarianceModel model,
        TrendFit trend,
        int rowsPerPlace,
        int? neighbours,
        VectorWidth width
    )
    {
        (this.data, this.model, this.trend, this.rowsPerPlace, this.width) = (data, model, trend, rowsPerPlace, width);
        this.neighbours = new(() => neighbours ?? Choose());
        trees = new(() =>
        {
            double[] x = new double[data.Count],
                y = new double[data.Count],
                z = new double[data.Count];
            for (int i = 0; i < x.Length; i++)
                (x[i], y[i], z[i]) = InLengths(data.Shifted, i);
            return Vectors.Build(4, level => new KdTree(x, y, z, data.Count / (int)Math.Pow(Thinning, level)));
        });
    }

    /// <summary>The most places that a prediction draws on.</summary>
    public int Neighbours => neighbours.Value;

    public TargetEstimates Predict(Sites targets, double[][] design, int group, RunControl control) =>
        Predict(targets, design, group, Neighbours, control);

    private Vector3D InLengths(Sites sites, int i) =>
        model.Signal?.InLengths(sites.X[i], sites.Y[i], sites.Z[i]) ?? default;

    // What fewer neighbours add to the variance is the mean square of their difference from the exact prediction.
    // It is measured at places scattered among the observations, against half as many again as the most that may be
    // chosen. That most is lower for large data, which come with large grids.
    private int Choose()
    {
        int[] choices = rowsPerPlace > 1 ? [48, 64]
            : data.Count <= 20_000 ? [64, 96, 128, 192, 256]
            : [64, 96, 128],
            rows = Vectors.Build(48, k => (int)((k + 0.5) * data.Count / 48));
        Sites sample = data.Sites.Take(rows);
        var near = new int[12 * rowsPerPlace];
        for (int k = 0; k < rows.Length; k++)
        {
            Vector3D at = InLengths(sample, k);
            trees.Value[0].Nearest(at.X, at.Y, at.Z, near, new double[near.Length]);
            double reach = data.Sites.Distance(rows[k], near.Last(rank => rank >= 0));
            (sample.X[k], sample.Y[k]) = (sample.X[k] + reach * Math.Cos(k), sample.Y[k] + reach * Math.Sin(k));
        }
        double[][] design = Vectors.Build(data.Width - 1, j =>
            Vectors.Build(rows.Length, k => data.Data[rows[k] * data.Width + j])
        );
        double[] Variances(int count) => Predict(sample, design, 1, count, default).Variances;
        double[] best = Variances(3 * choices[^1] / 2);
        return choices[..^1]
            .FirstOrDefault(
                count => Variances(count).Zip(best, (own, least) => own / least).Average() < 1.004,
                choices[^1]
            );
    }

    private TargetEstimates Predict(Sites targets, double[][] design, int group, int places, RunControl control)
    {
        double[] values = new double[targets.Count],
            variances = new double[targets.Count * group];
        int count = targets.Count / group,
            p = design.Length,
            size = (places + 1) * rowsPerPlace >= data.Count ? data.Count : places * rowsPerPlace;
        if (count == 0)
            return new(values, variances);

        // Targets are taken in an order in which they find their neighbours in the cache.
        KdTree[] levels = trees.Value;
        int[] order = Vectors.Build(count, i => i * group);
        Array.Sort(Vectors.Take(CoarseToFine.MortonKeys(targets, out _), order), order);
        control.ForEach((count + Batch - 1) / Batch, () =>
        {
            var local = new LocalSolve(data, model, size, group, width);
            var scratch = new Scratch(new int[size + 1], new double[size + 1], new int[size], new double[size]);
            double[] sum = new double[p + 1],
                seen = new double[group * p];
            return task =>
            {
                for (int first = task * Batch, end = Math.Min(count, first + Batch); first < end; first += local.Lanes)
                {
                    int lanes = Math.Min(local.Lanes, end - first);
                    for (int lane = 0; lane < lanes; lane++)
                    {
                        local.Begin(lane, order[first + lane]);
                        if (model.HasSignal)
                            Gather(local, lane, levels, InLengths(targets, order[first + lane]), size, scratch);
                    }
                    local.Solve(targets, lanes);
                    for (int lane = 0; lane < lanes; lane++)
                    {
                        int row = order[first + lane];
                        for (int i = 0; i < group; i++)
                        {
                            local.Combine(lane, i, sum);
                            values[row + i] = sum[p] - Vectors.Dot(sum.AsSpan(0, p), trend.Coefficients);
                            trend.Qr.SolveTransposed(sum.AsSpan(0, p));
                            Array.Copy(sum, 0, seen, i * p, p);
                            for (int j = 0; j < group; j++)
                                variances[(row + i) * group + j] =
                                    model.SignalVariance * (model.Signal?.AtOnePlace(targets, row + i, row + j) ?? 0)
                                    - local.Explained(lane, i, j);
                        }
                        trend.Complete(
                            design,
                            row,
                            seen,
                            values.AsSpan(row, group),
                            variances.AsSpan(row * group, group * group)
                        );
                    }
                }
            };
        });
        return new(values, variances);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(LocalSolve local, int lane, KdTree[] levels, Vector3D at, int size, Scratch scratch)
    {
        if (size == data.Count)
        {
            for (int rank = 0; rank < size; rank++)
                local.Add(lane, rank);
            return;
        }
        (int[] found, double[] squared, int[] ranks, double[] noise) = scratch;
        int coarse = size / 8,
            used = 0,
            deepest = coarse < 3 ? 0 : levels.Length - 1;
        for (int level = 0; level <= deepest; level++)
        {
            int wanted = level == 0 ? size - deepest * coarse : coarse,
                earlier = used;
            levels[level].Nearest(at.X, at.Y, at.Z, found.AsSpan(0, wanted + 1), squared);
            double edge = squared[wanted],
                band = Fringe * (edge - squared[0]);
            double variation = double.IsFinite(edge)
                ? 0.05 * model.SignalVariance * (1 - model.Signal!.Family.At(Math.Sqrt(edge)))
                : 0;
            for (int k = 0; k < wanted && found[k] >= 0; k++)
            {
                double excess = edge - squared[k] >= band ? 0 : band / (edge - squared[k]) - 1;
                double extra = (variation + local.NoiseOf(found[k])) * Math.Min(excess * excess, LocalSolve.Excluded);
                int slot = ranks.AsSpan(0, earlier).IndexOf(found[k]);
                if (slot >= 0)
                    noise[slot] = Math.Min(noise[slot], extra);
                else
                    (ranks[used], noise[used++]) = (found[k], extra);
            }
        }
        for (int slot = 0; slot < used; slot++)
            local.Add(lane, ranks[slot], noise[slot]);
    }

    private sealed record Scratch(int[] Found, double[] Squared, int[] Ranks, double[] Noise);
}
