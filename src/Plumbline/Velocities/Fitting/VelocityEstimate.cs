namespace Plumbline.Velocities.Fitting;

/// <summary>A covariance, and what was seen in estimating it.</summary>
internal sealed record VelocityEstimate(VelocityCovariance Covariance)
{
    /// <summary>Whether the rotations explain the velocities to rounding, so that no station can be tested.</summary>
    public bool IsExact { get; init; }

    public ScaleFactorSearches Searches { get; init; } = ScaleFactorSearches.None;
}
