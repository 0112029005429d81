namespace Plumbline;

/// <summary>How the covariance's parameters are found.</summary>
public enum Estimator
{
    /// <summary>Restricted maximum likelihood, with the choice of family and anisotropy.</summary>
    Reml,

    /// <summary>A family fitted to the binned products of the trend's residuals.</summary>
    Empirical,

    /// <summary>A Gaussian whose length gives the smallest leave-one-out error (after Qu et al. 2019).</summary>
    ScaleFactor,

    /// <summary><see cref="Empirical"/>, then Helmert's variance components for signal and noise.</summary>
    Helmert,

    /// <summary><see cref="ScaleFactor"/> with Helmert's variance components at every length.</summary>
    Adaptive,
}
