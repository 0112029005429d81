using System.Runtime.CompilerServices;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.Dense;

/// <summary>
/// One call of <see cref="DenseSolution.Predict"/>, in two passes. The first is cheap: it gives each target its signal
/// cᵀk, and finds how far each <see cref="Sweep"/> would have to run for it. The second takes its cᵀC⁻¹c from the sweep
/// that stops sooner.
/// </summary>
internal sealed class DensePrediction
{
    private const int H = Panel.Height;

    private readonly DensePredictor predictor;
    private readonly Sites targets;
    private readonly double[][] design;
    private readonly int group;

    private readonly double[] values;
    private readonly double[] covariances;

    // R⁻ᵀAᵀC⁻¹c of each target in turn.
    private readonly double[] seen;

    // For each sweep and each group of targets, the number of rows that the group needs.
    private readonly int[][] ends;

    private DensePrediction(DensePredictor predictor, Sites targets, double[][] design, int group)
    {
        this.predictor = predictor;
        this.targets = targets;
        this.design = design;
        this.group = group;
        values = new double[targets.Count];
        covariances = new double[targets.Count * group];
        seen = new double[targets.Count * design.Length];
        ends = Vectors.Build(predictor.Sweeps.Length, _ => new int[targets.Count / group]);
    }

    private CovarianceModel Model => predictor.Covariance.Model;

    public static TargetEstimates Run(
        DensePredictor predictor,
        BlockPool blocks,
        Sites targets,
        double[][] design,
        int group,
        RunControl control
    )
    {
        var prediction = new DensePrediction(predictor, targets, design, group);
        prediction.StartFromPriors();
        blocks.ForEach(targets.Count, prediction.Survey, control);
        for (int sweep = 0; sweep < predictor.Sweeps.Length; sweep++)
            prediction.Finish(sweep, blocks, control);
        return new(prediction.values, prediction.covariances);
    }

    /// <summary>Takes vᵀv′ off the covariances of a group, whose v = L⁻¹c are the first rows of a panel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractExplained(ReadOnlySpan<double> v, int group, Span<double> covariances)
    {
        for (int i = 0; i < group; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double sum = 0;
                for (int at = 0; at < v.Length; at += H)
                    sum += v[at + i] * v[at + j];
                covariances[i * group + j] -= sum;
                covariances[j * group + i] = covariances[i * group + j];
            }
        }
    }

    private void StartFromPriors()
    {
        CovarianceModel model = Model;
        for (int row = 0; row < targets.Count; row++)
        {
            int firstOfGroup = row - row % group;
            for (int j = 0; j < group; j++)
            {
                double correlation = model.Signal?.AtOnePlace(targets, row, firstOfGroup + j) ?? 0;
                covariances[row * group + j] = model.SignalVariance * correlation;
            }
        }
    }

    /// <summary>The first pass, for one block's worth of targets.</summary>
    private void Survey(PanelBlock block, int first, int count)
    {
        for (int start = first; start < first + count; start += H)
        {
            int rows = Math.Min(H, targets.Count - start);
            predictor.Covariance.FillTargets(targets, start, block[0]);
            Multiply(block, start, rows);
            FindEnds(block, start, rows);
        }
    }

    private void Multiply(PanelBlock block, int start, int rows)
    {
        int p = design.Length;
        double[] products = predictor.Sweeps[0].Factor.NegatedProducts(block, predictor.Multipliers, 1 + p);
        for (int i = 0; i < rows; i++)
        {
            values[start + i] = -products[i];
            for (int j = 0; j < p; j++)
                seen[(start + i) * p + j] = -products[(1 + j) * H + i];
        }
    }

    private void FindEnds(PanelBlock block, int start, int rows)
    {
        var tolerances = new double[rows];
        for (int i = 0; i < rows; i++)
            tolerances[i] = predictor.Tolerance * covariances[(start + i) * group + i % group];

        for (int sweep = 0; sweep < ends.Length; sweep++)
        {
            int[] needed = predictor.Sweeps[sweep].Ends(block, tolerances);
            for (int i = 0; i < rows; i++)
            {
                ref int end = ref ends[sweep][(start + i) / group];
                end = Math.Max(end, needed[i]);
            }
        }
    }

    /// <summary>The second pass, for the targets that one sweep serves.</summary>
    private void Finish(int sweepIndex, BlockPool blocks, RunControl control)
    {
        Sweep sweep = predictor.Sweeps[sweepIndex];
        int EndOf(int target) => ends[sweepIndex][target / group];

        // Targets that can stop at about the same row share a block. The sort is stable, so groups stay together.
        int[] served = Vectors.Where(targets.Count, target => SweepFor(target) == sweepIndex);
        int[] order = [.. served.OrderByDescending(EndOf)];
        Sites sorted = targets.Take(order);
        blocks.ForEach(order.Length, FinishBlock, control);

        void FinishBlock(PanelBlock block, int first, int count)
        {
            int longest = EndOf(order[first]);
            for (int panel = 0; panel < Panel.CountFor(count); panel++)
                SignalMatrix.FillPanel(Model, sorted, first + panel * H, sweep.Sites, longest, block[panel]);
            sweep.Factor.SolveForward(block, count, end: longest);

            // Each group stops at its own end, so that its result does not depend on the others in the block.
            for (int i = 0; i < count; i += group)
            {
                int target = order[first + i];
                FinishGroup(target, block[i / H][(i % H)..(EndOf(target) * H)]);
            }
        }
    }

    /// <summary>The sweep that stops sooner for a target; the first if they tie.</summary>
    private int SweepFor(int target) => ends[^1][target / group] < ends[0][target / group] ? 1 : 0;

    private void FinishGroup(int first, ReadOnlySpan<double> v)
    {
        int p = design.Length;
        Span<double> own = covariances.AsSpan(first * group, group * group);
        SubtractExplained(v, group, own);
        predictor.Trend.Complete(design, first, seen.AsSpan(first * p, group * p), values.AsSpan(first, group), own);
    }
}
