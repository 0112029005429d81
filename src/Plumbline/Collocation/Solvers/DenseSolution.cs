using System.Runtime.CompilerServices;
using Plumbline.Numerics;

namespace Plumbline.Collocation;

/// <summary>The exact solution, held as the Cholesky factor L of C.</summary>
internal sealed class DenseSolution(Sites sites, CovarianceModel model, Cholesky factor, TrendFit trend) : ISolution
{
    private const int H = Panel.Height;

    // Working blocks are kept between calls, so that a long run of predictions allocates none.
    private readonly System.Collections.Concurrent.ConcurrentStack<PanelBlock> spare = new();

    public TrendFit Trend => trend;

    public double[] Weights() => Transform([trend.WhitenedResiduals], factor.SolveBackward, default)[0];

    public double[] WeightDiagonal(RunControl control) =>
        TrendFit.WeightDiagonal(factor.InverseDiagonal(control), Transform(trend.Qr.Q, factor.SolveBackward, control));

    public double[][] ApplyWeight(double[][] vectors, RunControl control) => Transform(vectors, (block, rows) =>
    {
        factor.SolveForward(block, rows);
        for (int r = 0; r < rows; r++)
        {
            double[] row = block.GetRow(r);
            trend.Qr.Project(row);
            block.SetRow(r, row);
        }
        factor.SolveBackward(block, rows);
    }, control);

    public (double[] Values, double[] Variances) Predict(Sites targets, double[][] design, RunControl control)
    {
        double[] values = new double[targets.Count], variances = new double[targets.Count];
        InBlocks(targets.Count, control, (block, first, rows) =>
        {
            for (int p = 0; p < Panel.CountFor(rows); p++)
            {
                if (model.Signal is null) block[p].Clear();
                else model.Signal.FillPanel(targets, first + p * H, sites, sites.Count, model.SignalVariance, block[p]);
            }
            factor.SolveForward(block, rows);
            for (int p = 0; p < Panel.CountFor(rows); p++) Finish(block[p], targets, design, first + p * H, values, variances);
        });
        return (values, variances);
    }

    /// <summary>With v = L⁻¹c: value = aᵀx̂ + vᵀL⁻¹(l − A x̂), and variance = C(0) − vᵀv + |R⁻ᵀa − Qᵀv|².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Finish(ReadOnlySpan<double> v, Sites targets, double[][] design, int first, double[] values, double[] variances)
    {
        int p = design.Length;
        Span<double> signal = stackalloc double[H], explained = stackalloc double[H], qv = stackalloc double[p * H], g = stackalloc double[p];
        Panel.Multiply(v, trend.WhitenedResiduals, signal);
        Panel.SumSquares(v, explained);
        for (int j = 0; j < p; j++) Panel.Multiply(v, trend.Qr.Q[j], qv[(j * H)..]);
        for (int i = 0; i < H && first + i < targets.Count; i++)
        {
            values[first + i] = trend.Evaluate(design, first + i, g) + signal[i];
            for (int j = 0; j < p; j++) g[j] -= qv[j * H + i];
            double prior = model.SignalVariance * (model.Signal?.AtZeroDistance(targets, first + i) ?? 0);
            variances[first + i] = Math.Max(0, prior - explained[i]) + Vectors.Dot(g, g);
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

    private void InBlocks(int count, RunControl control, Action<PanelBlock, int, int> work) =>
        control.ForEach((count + PanelBlock.MaxRows - 1) / PanelBlock.MaxRows, () => task =>
        {
            int first = task * PanelBlock.MaxRows;
            if (!spare.TryPop(out PanelBlock? block)) block = new(sites.Count, PanelBlock.MaxRows);
            work(block, first, Math.Min(PanelBlock.MaxRows, count - first));
            spare.Push(block);
        });
}
