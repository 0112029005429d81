namespace Plumbline.Velocities.Fitting;

/// <summary>A covariance, and what was seen in estimating it.</summary>
internal sealed record VelocityEstimate(VelocityCovariance Covariance)
{
    /// <summary>Whether the rotations explain the velocities to rounding, so that no station can be tested.</summary>
    public bool IsExact { get; init; }

    public EstimatorTrace Trace { get; init; } = EstimatorTrace.None;

    /// <summary>The noise beside the stated sigmas, where the covariance has been widened for one.</summary>
    public NoiseFloor? Floor { get; init; }
}
