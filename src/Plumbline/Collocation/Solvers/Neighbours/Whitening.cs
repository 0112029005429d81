using Plumbline.Numerics;
using Plumbline.Numerics.Kernels;

namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>
/// Whitens the design and the values under one model, by Vecchia's (1988) approximation, and fits the trend to them.
/// Each term becomes (l − bᵀlₚ)/d, where lₚ are its predecessors, b their weights in predicting it, and d² the variance
/// that they leave. Then ln det C is the sum of ln d².
/// </summary>
internal sealed class Whitening
{
    private readonly Conditioning terms;
    private readonly CoarseToFine data;
    private readonly CovarianceModel model;
    private readonly VecchiaFactor? factor;

    // The whitened columns of A, and then the whitened values.
    private readonly double[][] columns;

    // Each batch sums its own ln d², so that the total does not depend on the number of threads.
    private readonly double[] logSums;

    private Whitening(Conditioning terms, CovarianceModel model, VecchiaFactor? factor)
    {
        this.terms = terms;
        this.model = model;
        this.factor = factor;
        data = terms.Data;
        columns = Vectors.Build(data.Width, _ => new double[terms.Count]);
        logSums = new double[Conditioning.BatchesFor(terms.Count)];
    }

    /// <param name="terms">The terms.</param>
    /// <param name="model">The model.</param>
    /// <param name="width">The kernels.</param>
    /// <param name="factor">If given, it is filled in. The likelihood alone does not need it.</param>
    /// <param name="control">For progress and cancellation.</param>
    public static TrendFit Run(
        Conditioning terms,
        CovarianceModel model,
        VectorWidth width,
        VecchiaFactor? factor,
        RunControl control
    )
    {
        var whitening = new Whitening(terms, model, factor);
        control.ForEach(whitening.logSums.Length, () => whitening.NewWorker(width), "Factorising");
        return TrendFit.Solve(whitening.columns[..^1], whitening.columns[^1], whitening.logSums.Sum());
    }

    private Action<int> NewWorker(VectorWidth width)
    {
        var local = new LocalSolve(data, model, terms.Size, group: 1, width);
        var predicted = new double[data.Width];
        return batch => WhitenBatch(batch, local, predicted);
    }

    private void WhitenBatch(int batch, LocalSolve local, double[] predicted)
    {
        int start = batch * Conditioning.Batch;
        int end = Math.Min(terms.Count, start + Conditioning.Batch);
        for (int first = start; first < end; first += local.Lanes)
        {
            int lanes = Math.Min(local.Lanes, end - first);
            terms.Solve(first, lanes, local);
            for (int lane = 0; lane < lanes; lane++)
            {
                double variance = local.VarianceLeft(lane, terms.RankOf(first + lane));
                logSums[batch] += Math.Log(variance);
                WhitenTerm(first + lane, 1 / Math.Sqrt(variance), local, lane, predicted);
            }
        }
    }

    private void WhitenTerm(int term, double inverseSigma, LocalSolve local, int lane, double[] predicted)
    {
        int rank = terms.RankOf(term);
        local.Combine(lane, member: 0, predicted);
        for (int j = 0; j < predicted.Length; j++)
            columns[j][term] = (data.Data[rank * predicted.Length + j] - predicted[j]) * inverseSigma;
        factor?.SetRow(term, inverseSigma, local, lane);
    }
}
