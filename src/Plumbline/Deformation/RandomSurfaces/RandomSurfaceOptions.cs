using Plumbline.Geodesy;

namespace Plumbline.Deformation.RandomSurfaces;

/// <summary>How a surface is taken to waver and to vibrate. These are assumptions, and none is estimated.</summary>
public sealed record RandomSurfaceOptions
{
    /// <summary>The covariance family of the random heights; the Gaussian by default, as in the paper.</summary>
    public CovarianceFamily Covariance { get; init; } = CovarianceFamily.Gaussian;

    /// <summary>
    /// Their correlation length, in the unit of planar positions, or in metres for geographic ones. If null, it is the
    /// length at which a Gaussian correlation falls to 0.01 across the network, as in the paper.
    /// </summary>
    public double? Length { get; init; }

    /// <summary>
    /// σs, their standard deviation in each epoch, in metres. If null, it is three times that of a typical line.
    /// </summary>
    public double? SignalSigma { get; init; }

    /// <summary>σE, the standard deviation of the noise from vibration, in metres; 0.1 mm by default.</summary>
    public double VibrationSigma { get; init; } = 1e-4;

    /// <summary>Points that cannot be levelled, to be predicted. They need a position for every mark.</summary>
    public Locations? Unlevelled { get; init; }

    /// <summary>Refuses values that have no meaning, as a fault in the argument of this name.</summary>
    internal void Validate(string argument)
    {
        if (!Enum.IsDefined(Covariance))
            throw new ArgumentException("The covariance family is not a known one.", argument);
        if (Length is not (null or (> 0 and < double.PositiveInfinity)))
            throw new ArgumentException("The length must be a positive number.", argument);
        if (!IsSigma(SignalSigma ?? 0) || !IsSigma(VibrationSigma))
            throw new ArgumentException("A sigma must be zero or a positive number.", argument);
        Unlevelled?.Validate();
    }

    private static bool IsSigma(double value) => value is >= 0 and < double.PositiveInfinity;
}
