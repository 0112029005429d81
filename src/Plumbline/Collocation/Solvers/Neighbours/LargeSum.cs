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

    /// <summary>The targets whose weights are held at once.</summary>
    private const int TargetsAtOnce = 1 << 15;

    public double Variance(Sites targets, double[][] design, double[] weights, RunControl control)
    {
        CoarseToFine data = Predictor.Data;
        double[] onObservations = WeightsOfSum(targets, design, weights, control);

        var observations = new ObservationCovariance(data, Predictor.Model);
        var noise = new double[data.Count];
        for (int rank = 0; rank < data.Count; rank++)
            observations.AddNoise(rank, onObservations[rank], noise);

        var both = new Sites(
            [.. targets.X, .. data.Sites.X],
            [.. targets.Y, .. data.Sites.Y],
            [.. targets.Z, .. data.Sites.Z]
        );
        double signal = SumVariance.Of(
            Predictor.Model,
            both,
            [.. weights, .. Vectors.Scaled(onObservations, -1)],
            control
        );
        return signal + Vectors.Dot(onObservations, noise);
    }

    /// <summary>B, by rank.</summary>
    private double[] WeightsOfSum(Sites targets, double[][] design, double[] weights, RunControl control)
    {
        var sum = new double[Predictor.Data.Count];
        var loading = new double[design.Length];
        foreach (int[] batch in Enumerable.Range(0, targets.Count).Chunk(TargetsAtOnce))
        {
            control.Report(SymmetricRows.Stage, (double)batch[0] / targets.Count);
            double[][] rows = Array.ConvertAll(design, column => Vectors.Take(column, batch));
            foreach (
                (int target, TargetWeights own) in batch.Zip(
                    Predictor.Weigh(targets.Take(batch), rows, Places, control.Silent)
                )
            )
            {
                own.AddTo(sum, weights[target]);
                Vectors.AddScaled(loading, weights[target], own.Loading);
            }
        }

        foreach ((double[] column, double factor) in TrendWeights.Zip(loading))
            Vectors.AddScaled(sum, factor, Vectors.Take(column, Predictor.Data.Rows));
        return sum;
    }
}
