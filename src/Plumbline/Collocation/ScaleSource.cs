namespace Plumbline.Collocation;

/// <summary>Where the overall scale of a covariance came from, which decides how an outlier is tested.</summary>
internal enum ScaleSource
{
    /// <summary>It is known beforehand, so a standardised residual is normal.</summary>
    Given,

    /// <summary>It is estimated from the very observations under test, so a residual follows Student's t.</summary>
    Estimated,
}
