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
    /// <summary>
    /// In theory d² is at least a term's independent noise. This share of the noise bounds it against rounding.
    /// </summary>
    private const double LeastNoiseShare = 1e-6;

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
            for (int lane = 0; lane < lanes; lane++)
            {
                local.Begin(lane, terms.RankOf(first + lane));
                foreach (int rank in terms.Predecessors(first + lane))
                    local.Add(lane, rank);
            }
            local.Solve(data.Sites, lanes);
            for (int lane = 0; lane < lanes; lane++)
            {
                double variance = VarianceLeft(first + lane, local, lane);
                logSums[batch] += Math.Log(variance);
                WhitenTerm(first + lane, 1 / Math.Sqrt(variance), local, lane, predicted);
            }
        }
    }

    /// <summary>d² = C(0) + noise − cᵀC⁻¹c.</summary>
    private double VarianceLeft(int term, LocalSolve local, int lane)
    {
        int rank = terms.RankOf(term);
        double noise = local.NoiseOf(rank);
        double signal = model.SignalVariance * (model.Signal?.AtOnePlace(data.Sites, rank, rank) ?? 0);
        double least = LeastNoiseShare * noise + LocalSolve.LeastPivot * model.SignalVariance;
        return Math.Max(least, signal + noise - local.Explained(lane));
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
