namespace Plumbline.Velocities;

/// <summary>How the deformation's east and north components are related.</summary>
public enum VelocityMethod
{
    /// <summary>
    /// They are one vector field: the gradient of one Matérn 5/2 potential plus the rotated gradient of another. It
    /// holds anywhere on the ellipsoid, and its covariance is estimated by <see cref="Estimator.Reml"/>.
    /// </summary>
    Coupled,

    /// <summary>
    /// Each is a scalar field of its own, with any covariance family and estimator, as in Qu et al. (2019). It has no
    /// meaning at a pole.
    /// </summary>
    Separate,
}
