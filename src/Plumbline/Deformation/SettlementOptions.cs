namespace Plumbline.Deformation;

/// <summary>Which settlement to map, and with what model. A parameter that is left null is estimated.</summary>
public sealed record SettlementOptions
{
    /// <summary>The index of the epoch that is compared with the first; the last by default.</summary>
    public int? Epoch { get; init; }

    /// <summary>The trend. If null, it is a tilt where the marks can carry one, and else a constant.</summary>
    public Trend? Trend { get; init; }

    /// <summary>The signal's covariance family.</summary>
    public CovarianceFamily? Covariance { get; init; }

    /// <summary>The signal's standard deviation, in metres.</summary>
    public double? SignalSigma { get; init; }

    /// <summary>The correlation length, in the unit of planar positions, or in metres for geographic ones.</summary>
    public double? Length { get; init; }
}
