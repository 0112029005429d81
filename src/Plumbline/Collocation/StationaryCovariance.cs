using Plumbline.Collocation.Signals;

namespace Plumbline.Collocation;

/// <summary>
/// A covariance that depends only on the offset between two places: C = <see cref="Sigma"/>² ρ(r). Along the
/// anisotropy's azimuth, r is the distance over <see cref="Length"/>. Across it, r is larger by the anisotropy's ratio.
/// </summary>
public sealed record StationaryCovariance : SignalCovariance
{
    /// <summary>Takes the parameters as they are, which suits those that the library has estimated.</summary>
    internal StationaryCovariance(CovarianceFamily family, double sigma, double length, Anisotropy anisotropy)
    {
        Family = family;
        Sigma = sigma;
        Length = length;
        Anisotropy = anisotropy;
    }

    /// <summary>The family of ρ. It is never <see cref="CovarianceFamily.None"/>.</summary>
    public CovarianceFamily Family { get; }

    /// <summary>The signal's standard deviation, in the unit of the values.</summary>
    public double Sigma { get; }

    /// <summary>
    /// The correlation length along the anisotropy's azimuth, in the unit of planar positions, or in metres for
    /// geographic ones.
    /// </summary>
    public double Length { get; }

    /// <summary>How the length depends on direction.</summary>
    public Anisotropy Anisotropy { get; }

    /// <summary>
    /// The distance along the azimuth at which ρ = ½. Unlike <see cref="Length"/>, it can be compared between families.
    /// </summary>
    public double HalfCorrelationDistance => Length * Family.HalfDistance();

    /// <inheritdoc/>
    public override double Variance => Sigma * Sigma;

    internal override IReadOnlyList<SignalCovariance> Summands => [this];

    /// <summary>Creates the covariance from its parameters.</summary>
    /// <param name="family">Any but <see cref="CovarianceFamily.None"/>.</param>
    /// <param name="sigma">The standard deviation, in the unit of the values: zero or positive.</param>
    /// <param name="length">The correlation length: see <see cref="Length"/>. It must be positive.</param>
    /// <param name="anisotropy">If null, the correlation is the same in every direction.</param>
    /// <exception cref="ArgumentException">A parameter is outside its range, or is not a number.</exception>
    public static StationaryCovariance Create(
        CovarianceFamily family,
        double sigma,
        double length,
        Anisotropy? anisotropy = null
    )
    {
        if (family == CovarianceFamily.None || !Enum.IsDefined(family))
            throw new ArgumentException("A stationary signal needs one of the covariance families.", nameof(family));
        if (!ParameterRange.IsSigma(sigma))
            throw new ArgumentException(ParameterRange.SignalSigmaRule, nameof(sigma));
        if (!ParameterRange.IsPositive(length))
            throw new ArgumentException(ParameterRange.LengthRule, nameof(length));
        if (anisotropy is not null && !ParameterRange.IsAnisotropy(anisotropy))
            throw new ArgumentException(ParameterRange.AnisotropyRule, nameof(anisotropy));
        return new(family, sigma, length, anisotropy ?? Anisotropy.None);
    }

    /// <inheritdoc/>
    public override double At(double distance, double azimuth)
    {
        (double across, double along) = double.SinCosPi((azimuth - Anisotropy.Azimuth) / 180);
        double stretched = Math.Abs(distance) * double.Hypot(along, across * Anisotropy.Ratio);
        return Variance * Family.At(stretched / Length);
    }

    internal override IDescribedSignal ToCorrelation() => new StationarySignal(Family, Length, Anisotropy);
}
