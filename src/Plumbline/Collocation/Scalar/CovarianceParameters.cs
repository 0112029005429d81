using Plumbline.Collocation;

namespace Plumbline;

/// <summary>The covariance of a fitted model: C(d) = SignalSigma² ρ(d / Length), and white noise.</summary>
public sealed record CovarianceParameters
{
    internal CovarianceParameters(CovarianceFamily family, double signalSigma, double? length, double noiseSigma, Anisotropy anisotropy) =>
        (Family, SignalSigma, Length, NoiseSigma, Anisotropy) = (family, signalSigma, length, noiseSigma, anisotropy);

    /// <summary>The family of ρ.</summary>
    public CovarianceFamily Family { get; }

    /// <summary>The signal's standard deviation; 0 without a signal.</summary>
    public double SignalSigma { get; }

    /// <summary>The correlation length along the anisotropy's azimuth; null without a signal.</summary>
    public double? Length { get; }

    /// <summary>The noise's standard deviation; where observations have sigmas, that of one with the median sigma.</summary>
    public double NoiseSigma { get; }

    /// <summary>How the length depends on direction.</summary>
    public Anisotropy Anisotropy { get; }

    /// <summary>The distance at which ρ = ½. Unlike <see cref="Length"/>, it can be compared between families.</summary>
    public double? HalfCorrelationDistance => Length * Family.HalfDistance();

    internal static CovarianceParameters From(CovarianceModel model) => model.HasSignal && model.Signal is StationarySignal signal
        ? new(signal.Family, Math.Sqrt(model.SignalVariance), signal.Length, Math.Sqrt(model.NoiseFactor), signal.Anisotropy)
        : new(CovarianceFamily.None, 0, null, Math.Sqrt(model.NoiseFactor), Anisotropy.None);

    internal CovarianceModel ToModel() =>
        new(Length is { } length ? new StationarySignal(Family, length, Anisotropy) : null, SignalSigma * SignalSigma, NoiseSigma * NoiseSigma);
}
