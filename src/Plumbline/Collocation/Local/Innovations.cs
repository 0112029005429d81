using Plumbline.Collocation.Solvers.Neighbours;
using Plumbline.Numerics;
using Plumbline.Numerics.Kernels;

namespace Plumbline.Collocation.Local;

/// <summary>
/// Each observation less its prediction from the nearest of those that come before it, from coarse to fine. If a
/// covariance is right, these are independent. Unlike leave-one-out residuals they speak of every scale, and so of gaps.
/// </summary>
/// <param name="Residuals">The innovation of each rank.</param>
/// <param name="Variances">Its variance under the covariance.</param>
internal sealed record Innovations(double[] Residuals, double[] Variances)
{
    public static Innovations Of(Conditioning terms, double[] residuals, CovarianceModel model, RunControl control)
    {
        var found = new Innovations(new double[terms.Count], new double[terms.Count]);
        control.ForEach(Conditioning.BatchesFor(terms.Count), NewWorker);
        return found;

        Action<int> NewWorker()
        {
            var local = new LocalSolve(terms.Data, model, terms.Size, group: 1, Processor.Width);
            return batch => SolveBatch(batch * Conditioning.Batch, local);
        }

        void SolveBatch(int start, LocalSolve local)
        {
            int end = Math.Min(terms.Count, start + Conditioning.Batch);
            for (int first = start; first < end; first += local.Lanes)
            {
                int lanes = Math.Min(local.Lanes, end - first);
                terms.Solve(first, lanes, local);
                for (int lane = 0; lane < lanes; lane++)
                {
                    int rank = first + lane;
                    found.Residuals[rank] = residuals[rank] - local.Predict(lane, member: 0, residuals);
                    found.Variances[rank] = local.VarianceLeft(lane, rank);
                }
            }
        }
    }

    /// <summary>Each squared innovation over its variance.</summary>
    public double[] Squares() => Vectors.Build(Residuals.Length, i => Residuals[i] * Residuals[i] / Variances[i]);
}
