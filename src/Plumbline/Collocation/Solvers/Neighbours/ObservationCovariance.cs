using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>
/// Products with the model's own covariance C of the observations, without Vecchia's approximation and without storing
/// it. Every vector has an element for each rank.
/// </summary>
internal sealed record ObservationCovariance(CoarseToFine Data, CovarianceModel Model)
{
    /// <summary>C x for each x, at n² evaluations of the covariance for all of them together.</summary>
    public double[][] TimesEach(double[][] vectors, RunControl control)
    {
        double[][] products = SignalMatrix.TimesEach(Model, Data.Sites, Data.Sites, vectors, control);
        for (int v = 0; v < vectors.Length; v++)
        {
            for (int rank = 0; rank < Data.Count; rank++)
                AddNoise(rank, vectors[v][rank], products[v]);
        }
        return products;
    }

    /// <summary>xᵀC x for an x that is zero but at some ranks.</summary>
    public double QuadraticForm(double[] x, int[] ranks, RunControl control)
    {
        var noise = new double[Data.Count];
        foreach (int rank in ranks)
            AddNoise(rank, x[rank], noise);
        double signal = SignalMatrix.QuadraticForm(Model, Data.Sites.Take(ranks), Vectors.Take(x, ranks), control);
        return signal + Vectors.Dot(x, noise);
    }

    /// <summary>Adds a multiple of one column of the noise's covariance to a vector.</summary>
    public void AddNoise(int rank, double factor, double[] sum)
    {
        sum[rank] += factor * LocalSolve.NoiseOf(Data, Model, rank);
        if (Data.Partners?[rank] is { Rank: >= 0 } partner)
            sum[partner.Rank] += factor * Model.NoiseFactor * partner.Covariance;
    }
}
