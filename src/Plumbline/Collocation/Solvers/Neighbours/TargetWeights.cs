namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>How the <see cref="NeighbourPredictor"/> makes one target's value: as bᵀl + hᵀR x̂.</summary>
/// <param name="Ranks">Its neighbours.</param>
/// <param name="Weights">Their weights b.</param>
/// <param name="Loading">h, as <see cref="TrendFit"/> defines it.</param>
/// <param name="LocalVariance">K − bᵀc: the variance that the predictor states, but for the trend's hᵀh.</param>
/// <param name="FadingVariance">
/// The part of that which is the noise added to fading neighbours, and no real error.
/// </param>
internal sealed record TargetWeights(
    int[] Ranks,
    double[] Weights,
    double[] Loading,
    double LocalVariance,
    double FadingVariance
)
{
    /// <summary>bᵀx, for an x with an element for every rank.</summary>
    public double Apply(double[] x)
    {
        double sum = 0;
        for (int k = 0; k < Ranks.Length; k++)
            sum += Weights[k] * x[Ranks[k]];
        return sum;
    }

    /// <summary>x += factor b, for an x with an element for every rank.</summary>
    public void AddTo(double[] x, double factor)
    {
        for (int k = 0; k < Ranks.Length; k++)
            x[Ranks[k]] += factor * Weights[k];
    }
}
