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

/// <summary>What to fit. Whatever is left null is estimated, and whatever is given is held fixed.</summary>
public sealed record CollocationOptions
{
    /// <summary>The trend; a plane by default.</summary>
    public Trend Trend { get; init; } = Trend.Plane;

    /// <summary>The signal's covariance family.</summary>
    public CovarianceFamily? Covariance { get; init; }

    /// <summary>The signal's standard deviation, in the unit of the values.</summary>
    public double? SignalSigma { get; init; }

    /// <summary>The correlation length, in the unit of planar positions, or in metres for geographic ones.</summary>
    public double? Length { get; init; }

    /// <summary>
    /// The noise's standard deviation, in the unit of the values. Where observations have sigmas, those keep their
    /// proportions and are scaled so that their median is this.
    /// </summary>
    public double? NoiseSigma { get; init; }

    /// <summary>
    /// The anisotropy. If null, <see cref="Estimator.Reml"/> uses one where the data clearly ask for it, unless
    /// <see cref="Length"/> is given.
    /// </summary>
    public Anisotropy? Anisotropy { get; init; }

    /// <summary>How the parameters that are not given are found.</summary>
    public Estimator Estimator { get; init; }

    /// <summary>How the equations are solved.</summary>
    public Solver Solver { get; init; }

    /// <summary>The number of neighbours, from 4 to 500, for <see cref="Solver.Neighbours"/>, which it implies. If null, it is chosen from the data.</summary>
    public int? Neighbours { get; init; }

    /// <summary>Whether to compute leave-one-out residuals and flag outliers, at the cost of one more factorisation.</summary>
    public bool Validate { get; init; } = true;

    /// <summary>Whether to drop flagged outliers and fit again. It implies <see cref="Validate"/>.</summary>
    public bool RejectOutliers { get; init; }

    internal bool AllowsRegional { get; init; } = true;

    internal FixedVariances Given => new(SignalSigma * SignalSigma, NoiseSigma * NoiseSigma);

    internal bool ExcludesSignal => Covariance == CovarianceFamily.None || SignalSigma == 0;

    /// <summary>Why these options contradict themselves, or null.</summary>
    internal string? Fault =>
        !Enum.IsDefined(Trend)
        || !Enum.IsDefined(Estimator)
        || !Enum.IsDefined(Solver)
        || !Enum.IsDefined(Covariance ?? default)
            ? "The trend, covariance, estimator or solver is not a known one."
        : Neighbours is < 4 or > NeighbourSolver.MostNeighbours ? "The number of neighbours must be from 4 to 500."
        : Neighbours is not null && Solver == Solver.Exact
            ? "The exact solver uses all points, so a number of neighbours has no meaning."
        : SignalSigma is not (null or 0 or > 1e-100 and < 1e100) ? "The signal sigma must be zero or a positive number."
        : NoiseSigma is not (null or 0 or > 1e-100 and < 1e100) ? "The noise sigma must be zero or a positive number."
        : Length is not (null or > 1e-100 and < 1e100) ? "The length must be a positive number."
        : Anisotropy is { } a && !(a.Ratio is >= 1 and <= 1e6 && double.IsFinite(a.Azimuth))
            ? "The anisotropy needs a ratio of at least 1 and an azimuth in degrees."
        : Covariance == CovarianceFamily.None && (SignalSigma > 0 || Length is not null)
            ? "Without a covariance there is no signal, so a signal sigma or length has no meaning."
        : Estimator != Estimator.Reml && Anisotropy?.Ratio > 1 ? "Anisotropy works only with the REML estimator."
        : null;
}
