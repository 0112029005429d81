namespace Plumbline.Collocation.Local;

/// <summary>An observation that stands alone against all around it.</summary>
/// <param name="Row">Its row in the problem.</param>
/// <param name="Residual">By how much it is off.</param>
/// <param name="Square">The square of that, in the sigmas of the global covariance.</param>
internal sealed record Blunder(int Row, double Residual, double Square)
{
    /// <summary>
    /// Its noise is raised until it is off by so many sigmas. It then hardly pulls, but still widens the sigma around
    /// it, since it may be real after all.
    /// </summary>
    private const double SigmasLeft = 3;

    /// <summary>A point that proves to be off by fewer sigmas of the noise was blamed under a spoilt covariance.</summary>
    private const double LeastNoiseSigmas = 4;

    /// <summary>The weight where the other observations have no noise at all. Unlike zero it can be divided by.</summary>
    private const double LeastWeight = 1e-30;

    /// <summary>A leave-one-out variance with the noise that the observation would have had with its whole weight.</summary>
    public static double WithOwnNoise(double variance, double raisedNoise, double weight) =>
        weight < 1 ? Math.Max(0, variance - raisedNoise) + weight * raisedNoise : variance;

    /// <summary>The share of its weight that it keeps, given the variance that its noise would otherwise have.</summary>
    public double WeightBeside(double noiseVariance)
    {
        if (Math.Abs(Residual) < LeastNoiseSigmas * Math.Sqrt(noiseVariance))
            return 1;
        return Math.Max(LeastWeight, noiseVariance / (noiseVariance + Math.Pow(Residual / SigmasLeft, 2)));
    }
}
