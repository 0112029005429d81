using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>
/// The variance of the error of a sum of predictions from many observations, in linear time. The sum gives the
/// observations the weights B = Σ w b + Z Σ w h, so its error is wᵀs − Bᵀ(s + n).
/// </summary>
/// <remarks>
/// Unlike <see cref="NeighbourErrors"/>, it does not scale each error to the variance that the predictor states. That
/// factor is near 1, and takes quadratic time.
/// </remarks>
/// <param name="Predictor">The predictor.</param>
/// <param name="Places">The places that a prediction draws on.</param>
/// <param name="TrendWeights">The columns of Z, by the problem's rows.</param>
internal sealed record LargeSum(NeighbourPredictor Predictor, int Places, double[][] TrendWeights)
{
    /// <summary>From so many observations on, the quadratic way takes longer than the fit.</summary>
    public const int FewestObservations = 5000;

    /// <summary>The targets whose weights are held at once: so few that those die young, and cost the collector little.</summary>
    private const int TargetsAtOnce = 1 << 11;

    /// <summary>For each of several sets of weights on the same targets.</summary>
    public double[] Variances(Sites targets, double[][] design, double[][] weights, RunControl control)
    {
        Sites observed = Predictor.Data.Sites;
        double[][] onObservations = WeightsOfSums(targets, design, weights, control);

        var both = new Sites(
            [.. targets.X, .. observed.X],
            [.. targets.Y, .. observed.Y],
            [.. targets.Z, .. observed.Z]
        );
        double[][] signed = [.. weights.Zip(onObservations, double[] (w, b) => [.. w, .. Vectors.Scaled(b, -1)])];
        return
        [
            .. SumVariance
                .Of(Predictor.Model, both, signed, control)
                .Zip(onObservations, (signal, b) => signal + NoiseOf(b)),
        ];
    }

    /// <summary>BᵀN B.</summary>
    private double NoiseOf(double[] onObservations)
    {
        var observations = new ObservationCovariance(Predictor.Data, Predictor.Model);
        var noise = new double[onObservations.Length];
        for (int rank = 0; rank < noise.Length; rank++)
            observations.AddNoise(rank, onObservations[rank], noise);
        return Vectors.Dot(onObservations, noise);
    }

    /// <summary>B of each sum, by rank.</summary>
    private double[][] WeightsOfSums(Sites targets, double[][] design, double[][] weights, RunControl control)
    {
        double[][] sums = Array.ConvertAll(weights, _ => new double[Predictor.Data.Count]);
        double[][] loadings = Array.ConvertAll(weights, _ => new double[design.Length]);
        foreach (int[] batch in Enumerable.Range(0, targets.Count).Chunk(TargetsAtOnce))
        {
            control.Report(SymmetricRows.Stage, (double)batch[0] / targets.Count);
            double[][] rows = Array.ConvertAll(design, column => Vectors.Take(column, batch));
            TargetWeights[] found = Predictor.Weigh(targets.Take(batch), rows, Places, control.Silent);
            for (int set = 0; set < weights.Length; set++)
                Add(found, Vectors.Take(weights[set], batch), sums[set], loadings[set]);
        }

        foreach ((int term, double[] column) in TrendWeights.Index())
        {
            double[] byRank = Vectors.Take(column, Predictor.Data.Rows);
            foreach ((double[] sum, double[] loading) in sums.Zip(loadings))
                Vectors.AddScaled(sum, loading[term], byRank);
        }
        return sums;
    }

    private static void Add(TargetWeights[] targets, double[] weights, double[] sum, double[] loading)
    {
        foreach ((TargetWeights target, double weight) in targets.Zip(weights).Where(pair => pair.Second != 0))
        {
            target.AddTo(sum, weight);
            Vectors.AddScaled(loading, weight, target.Loading);
        }
    }
}
