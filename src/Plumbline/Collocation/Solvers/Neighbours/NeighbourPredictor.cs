using Plumbline.Numerics;
using Plumbline.Numerics.Kernels;

namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>
/// Predicts each target from its <see cref="Neighbourhood"/>, with the trend that was fitted to all the observations.
/// With the neighbours' weights b = C⁻¹c, the value is aᵀx̂ + bᵀ(l − A x̂), and its variance K − bᵀc + hᵀh.
/// </summary>
internal sealed class NeighbourPredictor(
    CoarseToFine data,
    CovarianceModel model,
    TrendFit trend,
    int rowsPerPlace,
    VectorWidth width
)
{
    /// <summary>
    /// The places in one task: enough to make handing them out cheap, and a multiple of any number of lanes.
    /// </summary>
    private const int Batch = 32;

    private readonly Lazy<NeighbourTrees> trees = new(() => NeighbourTrees.Build(data, model));

    /// <summary>
    /// Reads from one lane of a solve the result for the group of targets from <paramref name="row"/> on.
    /// </summary>
    private delegate void LaneReader(LocalSolve local, int lane, int row);

    public CoarseToFine Data => data;

    public CovarianceModel Model => model;

    public TrendFit Trend => trend;

    public int RowsPerPlace => rowsPerPlace;

    public NeighbourTrees Trees => trees.Value;

    /// <summary>As <see cref="ISolution.Predict"/>, from at most so many places around each target.</summary>
    public TargetEstimates Predict(Sites targets, double[][] design, int group, int places, RunControl control)
    {
        var values = new double[targets.Count];
        var variances = new double[targets.Count * group];
        SolveEach(targets, group, places, Read, control);
        return new(values, variances);

        void Read(LocalSolve local, int lane, int row)
        {
            int p = design.Length;
            Span<double> seen = stackalloc double[group * p];
            Span<double> covariances = variances.AsSpan(row * group, group * group);
            for (int i = 0; i < group; i++)
            {
                values[row + i] = Signal(local, lane, i, seen.Slice(i * p, p));
                for (int j = 0; j < group; j++)
                    covariances[i * group + j] = Prior(targets, row + i, row + j) - local.Explained(lane, i, j);
            }
            trend.Complete(design, row, seen, values.AsSpan(row, group), covariances);
        }
    }

    /// <summary>How <see cref="Predict"/> makes each target's value from the observations.</summary>
    public TargetWeights[] Weigh(Sites targets, double[][] design, int places, RunControl control)
    {
        var all = new TargetWeights[targets.Count];
        SolveEach(targets, group: 1, places, Read, control);
        return all;

        void Read(LocalSolve local, int lane, int row)
        {
            int[] ranks = Vectors.Build(local.CountOf(lane), slot => local.Neighbour(lane, slot));
            double[] weights = Vectors.Build(ranks.Length, slot => local.Weight(lane, slot));
            double fading = 0;
            for (int slot = 0; slot < ranks.Length; slot++)
                fading += weights[slot] * weights[slot] * local.FurtherNoise(lane, slot);

            var seen = new double[design.Length];
            Signal(local, lane, member: 0, seen);
            double[] loading = trend.Loading(design, row);
            Vectors.AddScaled(loading, -1, seen);

            double variance = Math.Max(0, Prior(targets, row, row) - local.Explained(lane));
            all[row] = new(ranks, weights, loading, variance, fading);
        }
    }

    /// <summary>The first row of each group, in an order in which they find their neighbours in the cache.</summary>
    private static int[] AlongCurve(Sites targets, int group)
    {
        int[] rows = Vectors.Build(targets.Count / group, i => i * group);
        ulong[] keys = Vectors.Take(MortonCurve.Through(targets).Keys, rows);
        Array.Sort(keys, rows);
        return rows;
    }

    private double Prior(Sites targets, int row, int other) =>
        model.SignalVariance * (model.Signal?.AtOnePlace(targets, row, other) ?? 0);

    /// <summary>Returns the signal bᵀ(l − A x̂) of one member of a lane's group, and writes its R⁻ᵀAᵀb.</summary>
    private double Signal(LocalSolve local, int lane, int member, Span<double> seen)
    {
        Span<double> sums = stackalloc double[data.Width];
        local.Combine(lane, member, sums);
        sums[..^1].CopyTo(seen);
        double signal = sums[^1] - Vectors.Dot(seen, trend.Coefficients);
        trend.Qr.SolveTransposed(seen);
        return signal;
    }

    /// <summary>
    /// Solves the neighbourhood of each group of targets, on all cores, and hands each result to a reader.
    /// </summary>
    private void SolveEach(Sites targets, int group, int places, LaneReader read, RunControl control)
    {
        if (targets.Count < group)
            return;

        // Where at most one place would be left out, none is, and the prediction is exact.
        int size = (places + 1) * rowsPerPlace >= data.Count ? data.Count : places * rowsPerPlace;
        NeighbourTrees built = Trees;
        int[] order = AlongCurve(targets, group);
        control.ForEach((order.Length + Batch - 1) / Batch, NewWorker);

        Action<int> NewWorker()
        {
            var local = new LocalSolve(data, model, size, group, width);
            var neighbourhood = new Neighbourhood(data, model, built, size);
            return task => SolveBatch(task * Batch, local, neighbourhood);
        }

        void SolveBatch(int start, LocalSolve local, Neighbourhood neighbourhood)
        {
            int end = Math.Min(order.Length, start + Batch);
            for (int first = start; first < end; first += local.Lanes)
            {
                ReadOnlySpan<int> rows = order.AsSpan(first, Math.Min(local.Lanes, end - first));
                SolveLanes(targets, rows, local, neighbourhood);
                for (int lane = 0; lane < rows.Length; lane++)
                    read(local, lane, rows[lane]);
            }
        }
    }

    private void SolveLanes(Sites targets, ReadOnlySpan<int> rows, LocalSolve local, Neighbourhood neighbourhood)
    {
        for (int lane = 0; lane < rows.Length; lane++)
        {
            local.Begin(lane, rows[lane]);
            if (model.HasSignal)
                neighbourhood.Gather(targets, rows[lane], local, lane);
        }
        local.Solve(targets, rows.Length);
    }
}
