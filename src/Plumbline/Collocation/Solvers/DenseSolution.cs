using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers;

/// <summary>
/// The exact solution, held as the Cholesky factor L of C. With the rows sorted from the south, each target takes its
/// variance from a <see cref="Sweep"/> from the south or one from the north, whichever reaches it sooner.
/// </summary>
internal sealed class DenseSolution : ISolution
{
    private const int H = Panel.Height,
        Stride = PanelBlock.MaxRows;

    // What may be left out of a variance, as a share of the least noise variance: about its rounding error.
    private const double Negligible = 1e-10;

    private readonly CollocationProblem problem;
    private readonly CovarianceModel model;
    private readonly Cholesky factor;
    private readonly double floor,
        tolerance;

    // Working blocks are kept between calls, so that a long run of predictions allocates none.
    private readonly ConcurrentStack<PanelBlock> spare = new();

    // Made for the first prediction. Every c is multiplied by k and by the columns of L⁻ᵀQ.
    private readonly Lock preparing = new();
    private (PanelBlock Multipliers, Sweep[] Sweeps)? prepared;

    public DenseSolution(
        CollocationProblem problem,
        CovarianceModel model,
        Cholesky factor,
        double floor,
        TrendFit trend
    )
    {
        (this.problem, this.model, this.factor, this.floor, Trend) = (problem, model, factor, floor, trend);
        tolerance = Math.Clamp(
            Negligible * model.NoiseFactor * problem.Noise.Diagonal.Min() / model.SignalVariance,
            1e-15,
            Negligible
        );
    }

    public TrendFit Trend { get; }

    public double[] Weights() => Transform([Trend.WhitenedResiduals], factor.SolveBackward, default)[0];

    public double[] WeightDiagonal(RunControl control, double[]? pairs = null) =>
        TrendFit.WeightDiagonal(
            factor.InverseDiagonal(control, pairs),
            Transform(Trend.Qr.Q, factor.SolveBackward, control),
            pairs
        );

    public double[][] ApplyWeight(double[][] vectors, RunControl control) =>
        Transform(
            vectors,
            (block, rows) =>
            {
                factor.SolveForward(block, rows);
                for (int r = 0; r < rows; r++)
                {
                    double[] row = block.GetRow(r);
                    Trend.Qr.Project(row);
                    block.SetRow(r, row);
                }
                factor.SolveBackward(block, rows);
            },
            control
        );

    public TargetEstimates Predict(Sites targets, double[][] design, RunControl control, int group = 1)
    {
        int p = design.Length;
        double[] values = new double[targets.Count],
            seen = new double[targets.Count * p];
        double[] covariances = Vectors.Build(targets.Count * group, k =>
            model.SignalVariance
            * (model.Signal?.AtOnePlace(targets, k / group, k / group / group * group + k % group) ?? 0)
        );
        (PanelBlock multipliers, Sweep[] sweeps) = Prepare(control);
        int[][] ends = Vectors.Build(sweeps.Length, _ => new int[targets.Count / group]);
        InBlocks(targets.Count, control, (block, first, rows) =>
        {
            for (int start = first; start < first + rows; start += H)
            {
                Fill(targets, start, problem.Sites, problem.Count, block[0]);
                double[] products = factor.NegatedProducts(block, multipliers, 1 + p);
                double[] tolerances = Vectors.Build(Math.Min(H, targets.Count - start), i =>
                    tolerance * covariances[(start + i) * group + i % group]
                );
                int[][] needed = Vectors.Build(sweeps.Length, s => sweeps[s].Ends(block, tolerances));
                for (int i = 0, row = start; i < tolerances.Length; i++, row++)
                {
                    values[row] = -products[i];
                    for (int j = 0; j < p; j++)
                        seen[row * p + j] = -products[(1 + j) * H + i];
                    for (int s = 0; s < sweeps.Length; s++)
                        ends[s][row / group] = Math.Max(ends[s][row / group], needed[s][i]);
                }
            }
        });

        for (int s = 0; s < sweeps.Length; s++)
        {
            // Targets that can stop at about the same row share a block.
            (Sweep sweep, int[] end) = (sweeps[s], ends[s]);
            int[] order =
            [
                .. Vectors
                    .Where(targets.Count, i => (ends[^1][i / group] < ends[0][i / group] ? 1 : 0) == s)
                    .OrderByDescending(i => end[i / group]),
            ];
            Sites sorted = targets.Take(order);
            InBlocks(order.Length, control, (block, first, rows) =>
            {
                int longest = end[order[first] / group];
                for (int panel = 0; panel < Panel.CountFor(rows); panel++)
                    Fill(sorted, first + panel * H, sweep.Sites, longest, block[panel]);
                sweep.Factor.SolveForward(block, rows, end: longest);
                for (int i = 0; i < rows; i += group)
                {
                    int row = order[first + i];
                    Span<double> own = covariances.AsSpan(row * group, group * group);
                    Explain(block[i / H][(i % H)..(end[row / group] * H)], group, own);
                    Trend.Complete(design, row, seen.AsSpan(row * p, group * p), values.AsSpan(row, group), own);
                }
            });
        }
        return new(values, covariances);
    }

    private (PanelBlock Multipliers, Sweep[] Sweeps) Prepare(RunControl control)
    {
        lock (preparing)
        {
            if (prepared is { } made)
                return made;
            double[][] rows = [Trend.WhitenedResiduals, .. Trend.Qr.Q];
            var multipliers = new PanelBlock(problem.Count, rows.Length);
            for (int r = 0; r < rows.Length; r++)
                multipliers.SetRow(r, rows[r]);
            Sweep south = null!;
            control.ForEach(
                2,
                () =>
                    task =>
                    {
                        if (task == 0)
                            south = Sweep.Forward(problem.Sites, factor);
                        else
                            factor.SolveBackward(multipliers, rows.Length);
                    },
                parallel: problem.Count > 1000
            );

            // A second factor pays only where screening works, as it does if the first rows need less than half of all.
            var first = new PanelBlock(problem.Count, H);
            Fill(problem.Sites, 0, problem.Sites, problem.Count, first[0]);
            bool screens =
                south.Ends(first, Vectors.Build(H, _ => tolerance * model.SignalVariance)).Order().ElementAt(H / 2)
                < problem.Count / 2;
            Cholesky? Factorise(int[] part) =>
                new Cholesky(part.Length) is var c
                && DenseSolver.Factorise(c, problem.Take(part), model, floor, control)
                    ? c
                    : null;
            Sweep? north =
                screens && DenseSolver.HasRoomForTwo(problem.Count) ? south.Backward(Factorise, control) : null;
            return (prepared = (multipliers, north is null ? [south] : [south, north])).Value;
        }
    }

    private void Fill(Sites targets, int first, Sites sites, int columns, Span<double> panel)
    {
        if (model.Signal is null)
            panel.Clear();
        else
            model.Signal.FillPanel(targets, first, sites, columns, model.SignalVariance, panel);
    }

    /// <summary>Takes vᵀv′ off the covariances of the rows of a panel that <paramref name="v"/> starts with.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Explain(ReadOnlySpan<double> v, int group, Span<double> covariances)
    {
        for (int i = 0; i < group; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double sum = 0;
                for (int at = 0; at < v.Length; at += H)
                    sum += v[at + i] * v[at + j];
                covariances[j * group + i] = covariances[i * group + j] -= sum;
            }
        }
    }

    private double[][] Transform(double[][] vectors, Action<PanelBlock, int> operation, RunControl control)
    {
        var results = new double[vectors.Length][];
        InBlocks(vectors.Length, control, (block, first, rows) =>
        {
            block[Panel.CountFor(rows) - 1].Clear();
            for (int r = 0; r < rows; r++)
                block.SetRow(r, vectors[first + r]);
            operation(block, rows);
            for (int r = 0; r < rows; r++)
                results[first + r] = block.GetRow(r);
        });
        return results;
    }

    private void InBlocks(int count, RunControl control, Action<PanelBlock, int, int> work) =>
        control.ForEach((count + Stride - 1) / Stride, () => task =>
            {
                if (!spare.TryPop(out PanelBlock? block))
                    block = new(problem.Count, Stride);
                work(block, task * Stride, Math.Min(Stride, count - task * Stride));
                spare.Push(block);
            });
}
