namespace Plumbline.Collocation.Estimation;

/// <summary>The variances that the user gave, which estimation holds fixed. Null leaves one to the data.</summary>
internal readonly record struct FixedVariances(double? Signal, double? Noise)
{
    /// <summary>
    /// Whether a common factor on C is left to the data. A noise of zero stays zero under any factor.
    /// </summary>
    public bool ScaleIsFree => Signal is null && (Noise is null or 0);

    /// <summary>Whether the ratio of noise to signal is left to the data.</summary>
    public bool RatioIsFree => Noise is null || (Signal is null && Noise > 0);
}
