using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>The terms of Vecchia's likelihood: some or all observations, each with its nearest predecessors.</summary>
internal sealed class Conditioning
{
    private const int Batch = 64;
    private readonly CoarseToFine data;
    private readonly int[] ranks,
        predecessors;

    /// <param name="data">The observations.</param>
    /// <param name="ranks">Those that are terms, ascending.</param>
    /// <param name="size">The number of predecessors.</param>
    /// <param name="control">For progress and cancellation.</param>
    public Conditioning(CoarseToFine data, int[] ranks, int size, RunControl control)
    {
        (this.data, this.ranks, Size) = (data, ranks, size);
        predecessors = new int[checked(ranks.Length * size)];
        Sites at = data.Shifted;

        // Each tree holds a prefix, of which its terms may use at least a third.
        for (int end = ranks.Length, first; end > 0; end = first)
        {
            int limit = ranks[end - 1],
                last = end;
            first = Array.BinarySearch(ranks, limit < 500 ? 0 : limit / 3) is var found && found >= 0 ? found : ~found;
            int start = first;
            var tree = new KdTree(at.X, at.Y, at.Z, limit);
            control.ForEach(
                (last - start + Batch - 1) / Batch,
                () =>
                {
                    var squared = new double[size];
                    return task =>
                    {
                        for (int term = start + task * Batch; term < Math.Min(last, start + (task + 1) * Batch); term++)
                        {
                            tree.Nearest(
                                at.X[ranks[term]],
                                at.Y[ranks[term]],
                                at.Z[ranks[term]],
                                predecessors.AsSpan(term * size, size),
                                squared,
                                ranks[term]
                            );
                        }
                    };
                },
                "Finding neighbours"
            );
        }
    }

    public int Count => ranks.Length;

    public int Size { get; }

    public ReadOnlySpan<int> Predecessors(int term) => predecessors.AsSpan(term * Size, Math.Min(Size, ranks[term]));

    /// <summary>
    /// Fits the trend to (l − bᵀl of the predecessors)/d, where d² is the variance that they leave. If asked, each
    /// term's 1/d and then its −b/d are kept: they are a row of U, with C⁻¹ ≈ UᵀU.
    /// </summary>
    public TrendFit Whiten(CovarianceModel model, VectorWidth width, double[]? factor, RunControl control)
    {
        double[][] columns = Vectors.Build(data.Width, _ => new double[Count]);
        var logs = new double[(Count + Batch - 1) / Batch];
        control.ForEach(
            logs.Length,
            () =>
            {
                var local = new LocalSolve(data, model, Size, 1, width);
                var sum = new double[data.Width];
                return task =>
                {
                    for (
                        int first = task * Batch, end = Math.Min(Count, first + Batch);
                        first < end;
                        first += local.Lanes
                    )
                    {
                        int lanes = Math.Min(local.Lanes, end - first);
                        for (int lane = 0; lane < lanes; lane++)
                        {
                            local.Begin(lane, ranks[first + lane]);
                            foreach (int rank in Predecessors(first + lane))
                                local.Add(lane, rank);
                        }
                        local.Solve(data.Sites, lanes);
                        for (int lane = 0; lane < lanes; lane++)
                        {
                            int term = first + lane,
                                rank = ranks[term];
                            double noise = local.NoiseOf(rank),
                                variance = Math.Max(
                                    1e-6 * noise + LocalSolve.NoiseFloor / 2 * model.SignalVariance,
                                    model.SignalVariance * (model.Signal?.AtOnePlace(data.Sites, rank, rank) ?? 0)
                                        + noise
                                        - local.Explained(lane)
                                );
                            double inverse = 1 / Math.Sqrt(variance);
                            logs[task] += Math.Log(variance);
                            local.Combine(lane, 0, sum);
                            for (int j = 0; j < sum.Length; j++)
                                columns[j][term] = (data.Data[rank * sum.Length + j] - sum[j]) * inverse;
                            if (factor is null)
                                continue;
                            factor[term * (Size + 1)] = inverse;
                            for (int j = 0; j < Math.Min(Size, rank); j++)
                                factor[term * (Size + 1) + 1 + j] = -local.Weight(lane, j) * inverse;
                        }
                    }
                };
            },
            "Factorising"
        );
        return TrendFit.Solve(columns[..^1], columns[^1], logs.Sum());
    }
}
