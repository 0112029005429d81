using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Plumbline.Numerics;

namespace Plumbline.Collocation;

/// <summary>
/// The exact solution, held as the Cholesky factor L of C.
/// A variance needs |L⁻¹c|², at n² operations. With the rows sorted from the south, those well north of a target are
/// screened by the rows between and add nothing to that sum, so the substitution stops early, which nearly halves
/// the work. Where it may stop is measured for each target: for random signs g on the remaining rows, (L⁻ᵀg)ᵀc
/// squared is on average the remaining sum. What is left out can only make a variance larger.
/// </summary>
internal sealed class DenseSolution : ISolution
{
    private const int H = Panel.Height, Stride = PanelBlock.MaxRows, ProbesPerCut = 3, MostCuts = 20;

    // What may be left out of a variance, as a share of the least noise variance: about its rounding error.
    private const double Negligible = 1e-10;

    private readonly Sites sites;
    private readonly CovarianceModel model;
    private readonly Cholesky factor;
    private readonly double leastNoise;
    private readonly int[] cuts;

    // Rows that every c is multiplied by: k, the columns of L⁻ᵀQ, and the probes of each cut.
    private readonly Lazy<PanelBlock> multipliers;

    // Working blocks are kept between calls, so that a long run of predictions allocates none.
    private readonly ConcurrentStack<PanelBlock> spare = new();

    public DenseSolution(CollocationProblem problem, CovarianceModel model, Cholesky factor, TrendFit trend)
    {
        (sites, this.model, this.factor, Trend, leastNoise) = (problem.Sites, model, factor, trend, model.NoiseFactor * problem.Noise.Diagonal.Min());
        int blocks = sites.Count / Stride, step = 1 + blocks / MostCuts;
        cuts = blocks < 5 ? [] : Vectors.Build((blocks - 1) / step, i => (i + 1) * step * Stride);
        multipliers = new(() =>
        {
            var random = new Random(1);
            double[][] probes = Vectors.Build(cuts.Length * ProbesPerCut, k => Vectors.Build(sites.Count, i => i < cuts[k / ProbesPerCut] ? 0 : 2.0 * random.Next(2) - 1));
            double[][] rows = Transform([trend.WhitenedResiduals, .. trend.Qr.Q, .. probes], factor.SolveBackward, default);
            var block = new PanelBlock(sites.Count, rows.Length);
            for (int r = 0; r < rows.Length; r++) block.SetRow(r, rows[r]);
            return block;
        });
    }

    public TrendFit Trend { get; }

    public double[] Weights() => Transform([Trend.WhitenedResiduals], factor.SolveBackward, default)[0];

    public double[] WeightDiagonal(RunControl control, double[]? pairs = null) => TrendFit.WeightDiagonal(factor.InverseDiagonal(control, pairs), Transform(Trend.Qr.Q, factor.SolveBackward, control), pairs);

    public double[][] ApplyWeight(double[][] vectors, RunControl control) => Transform(vectors, (block, rows) =>
    {
        factor.SolveForward(block, rows);
        for (int r = 0; r < rows; r++)
        {
            double[] row = block.GetRow(r);
            Trend.Qr.Project(row);
            block.SetRow(r, row);
        }
        factor.SolveBackward(block, rows);
    }, control);

    public (double[] Values, double[] Variances) Predict(Sites targets, double[][] design, RunControl control, int group = 1)
    {
        int p = design.Length, count = 1 + p + cuts.Length * ProbesPerCut;
        double[] values = new double[targets.Count], seen = new double[targets.Count * p];
        double[] covariances = Vectors.Build(targets.Count * group, k => model.SignalVariance * (model.Signal?.AtOnePlace(targets, k / group, k / group / group * group + k % group) ?? 0));
        double tolerance = Math.Clamp(Negligible * leastNoise / model.SignalVariance, 1e-15, Negligible);
        var ends = new int[targets.Count / group];
        PanelBlock against = multipliers.Value;
        InBlocks(targets.Count, control, (block, first, rows) =>
        {
            var products = new double[Panel.CountFor(count) * H * H];
            for (int start = first; start < first + rows; start += H)
            {
                Fill(targets, start, sites.Count, block[0]);
                factor.NegatedProducts(block, 0, against, count, products);
                for (int i = 0, row = start; i < H && row < targets.Count; i++, row++)
                {
                    values[row] = -products[i];
                    for (int j = 0; j < p; j++) seen[row * p + j] = -products[(1 + j) * H + i];
                    int probe = cuts.Length * ProbesPerCut;
                    while (probe > 0 && Math.Pow(products[(p + probe) * H + i], 2) < tolerance * covariances[row * group + row % group]) probe--;
                    int cut = (probe + ProbesPerCut - 1) / ProbesPerCut;
                    ends[row / group] = Math.Max(ends[row / group], cut < cuts.Length ? cuts[cut] : sites.Count);
                }
            }
        });

        // Targets that can stop at about the same row share a block.
        int[] order = [.. Enumerable.Range(0, targets.Count).OrderByDescending(i => ends[i / group])];
        Sites sorted = targets.Take(order);
        InBlocks(targets.Count, control, (block, first, rows) =>
        {
            int end = ends[order[first] / group];
            for (int panel = 0; panel < Panel.CountFor(rows); panel++) Fill(sorted, first + panel * H, end, block[panel]);
            factor.SolveForward(block, rows, end: end);
            for (int i = 0; i < rows; i += group)
            {
                int row = order[first + i];
                Span<double> own = covariances.AsSpan(row * group, group * group);
                Explain(block[i / H][(i % H)..(ends[row / group] * H)], group, own);
                Trend.Complete(design, row, seen.AsSpan(row * p, group * p), values.AsSpan(row, group), own);
            }
        });
        return (values, covariances);
    }

    private void Fill(Sites targets, int first, int columns, Span<double> panel)
    {
        if (model.Signal is null) panel.Clear();
        else model.Signal.FillPanel(targets, first, sites, columns, model.SignalVariance, panel);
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
                for (int at = 0; at < v.Length; at += H) sum += v[at + i] * v[at + j];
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
            for (int r = 0; r < rows; r++) block.SetRow(r, vectors[first + r]);
            operation(block, rows);
            for (int r = 0; r < rows; r++) results[first + r] = block.GetRow(r);
        });
        return results;
    }

    private void InBlocks(int count, RunControl control, Action<PanelBlock, int, int> work) => control.ForEach((count + Stride - 1) / Stride, () => task =>
    {
        if (!spare.TryPop(out PanelBlock? block)) block = new(sites.Count, Stride);
        work(block, task * Stride, Math.Min(Stride, count - task * Stride));
        spare.Push(block);
    });
}
