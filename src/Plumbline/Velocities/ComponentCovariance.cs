namespace Plumbline.Velocities;

/// <summary>The covariance of the east or the north velocities.</summary>
public sealed record ComponentCovariance
{
    /// <summary>These bounds are far beyond any fit. They keep squares and quotients ordinary numbers.</summary>
    private const double LargestSize = 1e12;

    /// <inheritdoc cref="LargestSize"/>
    private const double ShortestLength = 1e-6;

    /// <inheritdoc cref="LargestSize"/>
    private const double LargestNoiseScale = 1e30;

    /// <summary>The family of the deformation's correlation; for the coupled method, that of its potentials.</summary>
    public required CovarianceFamily Family { get; init; }

    /// <summary>The deformation's standard deviation, in mm/yr; 0 if there is none.</summary>
    public required double SignalSigma { get; init; }

    /// <summary>The correlation length, in metres; null if there is no deformation.</summary>
    public required double? Length { get; init; }

    /// <summary>The factor that turns the stations' stated sigmas into those of their noise.</summary>
    public required double NoiseScale { get; init; }

    internal bool IsSound =>
        Enum.IsDefined(Family)
        && SignalSigma is >= 0 and < LargestSize
        && NoiseScale is > 1 / LargestNoiseScale and < LargestNoiseScale
        && (Length is null ? SignalSigma == 0 : Length is > ShortestLength and < LargestSize);

    internal double SignalVariance => SignalSigma * SignalSigma;

    /// <summary>Without a signal any length will do, as its correlation is multiplied by zero.</summary>
    internal double LengthOrOne => Length ?? 1;

    /// <summary>Whether the component has derivatives. The exponential family has a cusp at distance zero.</summary>
    internal bool IsSmooth => Family != CovarianceFamily.Exponential;
}
