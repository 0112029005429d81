namespace Plumbline.Collocation;

/// <summary>
/// The values that a covariance's parameters may be given, and the words for each rule. NaN passes no test.
/// </summary>
internal static class ParameterRange
{
    public const string SignalSigmaRule = "The signal sigma must be zero or a positive number.";
    public const string NoiseSigmaRule = "The noise sigma must be zero or a positive number.";
    public const string LengthRule = "The length must be a positive number.";
    public const string AnisotropyRule = "The anisotropy needs a ratio of at least 1 and an azimuth in degrees.";

    /// <summary>
    /// Between these sizes, a parameter's square and its reciprocal are far from underflow and overflow.
    /// </summary>
    private const double Smallest = 1e-100;

    /// <inheritdoc cref="Smallest"/>
    private const double Largest = 1e100;

    /// <summary>No field is as streaked as this, so a larger ratio is a slip.</summary>
    private const double LargestRatio = 1e6;

    public static bool IsPositive(double value) => value is > Smallest and < Largest;

    public static bool IsSigma(double value) => value == 0 || IsPositive(value);

    public static bool IsAnisotropy(Anisotropy anisotropy) =>
        anisotropy.Ratio is >= 1 and <= LargestRatio && double.IsFinite(anisotropy.Azimuth);
}
