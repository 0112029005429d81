using Plumbline.Collocation;

namespace Plumbline;

/// <summary>The covariance of a fitted model: C(d) = SignalSigma² ρ(d / Length) + RegionalSigma² ρ₃₂(d / RegionalLength), and white noise.</summary>
public sealed record CovarianceParameters
{
    internal CovarianceParameters(
        CovarianceFamily family,
        double signalSigma,
        double? length,
        double noiseSigma,
        Anisotropy anisotropy
    ) => (Family, SignalSigma, Length, NoiseSigma, Anisotropy) = (family, signalSigma, length, noiseSigma, anisotropy);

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

    /// <summary>
    /// The standard deviation of a second, longer Matérn 3/2 signal with the same anisotropy; usually 0. The automatic choice adds
    /// one where many points show both fine detail and regional variation, which no single family describes.
    /// </summary>
    public double RegionalSigma { get; internal init; }

    /// <summary>The correlation length of that second signal; null without one.</summary>
    public double? RegionalLength { get; internal init; }

    /// <summary>The distance at which ρ = ½. Unlike <see cref="Length"/>, it can be compared between families.</summary>
    public double? HalfCorrelationDistance => Length * Family.HalfDistance();

    internal static CovarianceParameters From(CovarianceModel model) =>
        model.HasSignal && model.Signal is StationarySignal signal
            ? new(
                signal.Family,
                Math.Sqrt(model.SignalVariance * (1 - signal.Regional.Share)),
                signal.Length,
                Math.Sqrt(model.NoiseFactor),
                signal.Anisotropy
            )
            {
                RegionalSigma = Math.Sqrt(model.SignalVariance * signal.Regional.Share),
                RegionalLength = signal.Regional.Share > 0 ? signal.Regional.Length : null,
            }
            : new(CovarianceFamily.None, 0, null, Math.Sqrt(model.NoiseFactor), Anisotropy.None);

    /// <summary>The signal's covariance at a distance along the anisotropy's azimuth.</summary>
    internal double At(double distance) =>
        SignalSigma * SignalSigma * Family.At(distance / Length ?? 0)
        + RegionalSigma * RegionalSigma * CovarianceFamily.Matern32.At(distance / RegionalLength ?? 0);

    internal CovarianceModel ToModel() =>
        new(
            Length is { } length
                ? new StationarySignal(
                    Family,
                    length,
                    Anisotropy,
                    RegionalLength is { } far ? (RegionalSigma * RegionalSigma / At(0), far) : default
                )
                : null,
            At(0),
            NoiseSigma * NoiseSigma
        );
}
