using Plumbline.Collocation;
using Plumbline.Collocation.Signals;

namespace Plumbline;

/// <summary>
/// The covariance of a model: a <see cref="Signal"/>, and white noise. For every signal that the library estimates, the
/// other members spell it out as C(d) = SignalSigma² ρ(d / Length) + RegionalSigma² ρ₃₂(d / RegionalLength).
/// </summary>
/// <remarks>
/// Of any other sum, those members describe the first term alone, and only <see cref="Signal"/> is complete.
/// </remarks>
public sealed record CovarianceParameters
{
    /// <summary>Takes the parameters as they are, which suits those that the library has estimated.</summary>
    internal CovarianceParameters(SignalCovariance signal, double noiseSigma)
    {
        Signal = signal;
        NoiseSigma = noiseSigma;
    }

    /// <summary>The family of ρ.</summary>
    public CovarianceFamily Family => FirstTerm?.Family ?? CovarianceFamily.None;

    /// <summary>The signal's standard deviation, in the unit of the values; 0 without a signal.</summary>
    public double SignalSigma => FirstTerm?.Sigma ?? 0;

    /// <summary>The correlation length along the anisotropy's azimuth; null without a signal.</summary>
    public double? Length => FirstTerm?.Length;

    /// <summary>
    /// The noise's standard deviation, in the unit of the values. Where observations have sigmas, it is that of one
    /// with the median sigma.
    /// </summary>
    public double NoiseSigma { get; }

    /// <summary>How the length depends on direction.</summary>
    public Anisotropy Anisotropy => FirstTerm?.Anisotropy ?? Anisotropy.None;

    /// <summary>
    /// The standard deviation of a second, longer Matérn 3/2 signal with the same anisotropy; usually 0. The automatic
    /// choice adds one where many points show both fine detail and regional variation, which no single family
    /// describes.
    /// </summary>
    public double RegionalSigma => RegionalTerm?.Sigma ?? 0;

    /// <summary>The correlation length of that second signal; null without one.</summary>
    public double? RegionalLength => RegionalTerm?.Length;

    /// <summary>
    /// The distance at which ρ = ½. Unlike <see cref="Length"/>, it can be compared between families.
    /// </summary>
    public double? HalfCorrelationDistance => FirstTerm?.HalfCorrelationDistance;

    /// <summary>
    /// The whole of the signal's covariance. With <see cref="NoiseSigma"/>, it is all that need be saved.
    /// </summary>
    public SignalCovariance Signal { get; }

    private StationaryCovariance? FirstTerm =>
        (Signal is SumCovariance sum ? sum.Terms[0] : Signal) as StationaryCovariance;

    private StationaryCovariance? RegionalTerm => (Signal as SumCovariance)?.Regional;

    /// <summary>Creates the covariance from its two parts.</summary>
    /// <param name="signal">The signal's covariance.</param>
    /// <param name="noiseSigma">The noise's standard deviation, in the unit of the values: zero or positive.</param>
    /// <exception cref="ArgumentException">The noise sigma is negative, or is not a usable number.</exception>
    public static CovarianceParameters Create(SignalCovariance signal, double noiseSigma)
    {
        ArgumentNullException.ThrowIfNull(signal);
        if (!ParameterRange.IsSigma(noiseSigma))
            throw new ArgumentException(ParameterRange.NoiseSigmaRule, nameof(noiseSigma));
        return new(signal, noiseSigma);
    }

    /// <summary>Describes a solver's model.</summary>
    /// <exception cref="NotSupportedException">No <see cref="SignalCovariance"/> describes its signal.</exception>
    internal static CovarianceParameters From(CovarianceModel model)
    {
        double noiseSigma = Math.Sqrt(model.NoiseFactor);
        if (!model.HasSignal)
            return new(SignalCovariance.None, noiseSigma);
        if (model.Signal is not IDescribedSignal signal)
            throw new NotSupportedException($"No signal covariance describes a {model.Signal!.GetType().Name}.");
        return new(signal.Describe(model.SignalVariance), noiseSigma);
    }

    /// <summary>The signal's covariance at a distance along the anisotropy's azimuth.</summary>
    internal double At(double distance) => Signal.At(distance, Anisotropy.Azimuth);

    internal CovarianceModel ToModel() => new(Signal.ToCorrelation(), Signal.Variance, NoiseSigma * NoiseSigma);
}
