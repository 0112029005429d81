namespace Plumbline;

/// <summary>
/// How the signal's correlation ρ falls with r = distance / length. They are listed from rough to smooth.
/// </summary>
public enum CovarianceFamily
{
    /// <summary>No signal: the observations are trend and noise.</summary>
    None,

    /// <summary>ρ = exp(−r).</summary>
    Exponential,

    /// <summary>ρ = (1 + r) exp(−r), the second-order Markov model of geoid work.</summary>
    Matern32,

    /// <summary>ρ = (1 + r + r²/3) exp(−r).</summary>
    Matern52,

    /// <summary>ρ = exp(−r²).</summary>
    Gaussian,
}
