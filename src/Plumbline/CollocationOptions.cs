using Plumbline.Collocation;
using Plumbline.Collocation.Estimation;
using Plumbline.Collocation.Solvers.Neighbours;

namespace Plumbline;

/// <summary>What to fit. Whatever is left null is estimated, and whatever is given is held fixed.</summary>
public sealed record CollocationOptions
{
    /// <summary>Fewer neighbours than this cannot surround a point with any to spare.</summary>
    private const int FewestNeighbours = 4;

    /// <summary>The trend; a plane by default.</summary>
    public Trend Trend { get; init; } = Trend.Plane;

    /// <summary>
    /// The terms of a polynomial trend of your own choice, in place of <see cref="Trend"/>. The constant is always one.
    /// </summary>
    public IReadOnlyList<PolynomialTerm>? Terms { get; init; }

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

    /// <summary>
    /// The number of neighbours, from 4 to 500, for <see cref="Solver.Neighbours"/>, which it implies. If null, it is
    /// chosen from the data.
    /// </summary>
    public int? Neighbours { get; init; }

    /// <summary>
    /// Whether to compute leave-one-out residuals and flag outliers, at the cost of one more factorisation.
    /// </summary>
    public bool Validate { get; init; } = true;

    /// <summary>Whether to drop flagged outliers and fit again. It implies <see cref="Validate"/>.</summary>
    public bool RejectOutliers { get; init; }

    /// <summary>
    /// Whether the automatic choice may add a regional signal. A caller that can hold only one term says no.
    /// </summary>
    internal bool AllowsRegional { get; init; } = true;

    /// <summary>Further columns of the trend. Their values must be known at the observations, and at every target.</summary>
    public IReadOnlyList<Covariate> Covariates { get; init; } = [];

    /// <summary>The chosen terms, each once and with the constant first; null if none were chosen.</summary>
    internal PolynomialTerm[]? AllTerms => Terms is null ? null : [.. Terms.Prepend(new(0, 0)).Distinct()];

    /// <summary>The trend; for chosen terms, a plane if they include one, and else a constant.</summary>
    internal Trend NamedTrend
    {
        get
        {
            if (Terms is null)
                return Trend;
            return Terms.Contains(new(1, 0)) && Terms.Contains(new(0, 1)) ? Trend.Plane : Trend.Constant;
        }
    }

    /// <summary>
    /// Whether sigma and the values follow the ground from place to place, where the data show that it changes. That
    /// needs <see cref="Estimator.Reml"/>, and a covariance that is not given in full.
    /// </summary>
    public bool FollowsVariation { get; init; } = true;

    /// <summary>Whether a lone blunder loses its weight. It needs the same.</summary>
    public bool IsRobust { get; init; } = true;

    /// <summary>Whether the model is left to the data, so far that it may follow them.</summary>
    internal bool MayAdapt =>
        Estimator == Estimator.Reml
        && !ExcludesSignal
        && this is not { Covariance: not null, SignalSigma: not null, Length: not null, NoiseSigma: not null };

    /// <summary>The variances that estimation holds fixed.</summary>
    internal FixedVariances Given => new(SignalSigma * SignalSigma, NoiseSigma * NoiseSigma);

    /// <summary>Whether the model is to be trend and noise alone.</summary>
    internal bool ExcludesSignal => Covariance == CovarianceFamily.None || SignalSigma == 0;

    /// <summary>
    /// Whether the data may decide against a signal: nothing is said of it, and there may be noise instead.
    /// </summary>
    internal bool SignalIsOptional => this is { Covariance: null, SignalSigma: null, Length: null, NoiseSigma: not 0 };

    /// <summary>
    /// Finds the first option that is out of range or contradicts another. A fit with such options throws an
    /// <see cref="ArgumentException"/>, so a program that takes them from its user can ask here first.
    /// </summary>
    /// <returns>What is wrong, in words meant for the user, or null if the options are sound.</returns>
    public string? FindFault() => FindUnknownChoice() ?? FindSolverFault() ?? FindBadParameter() ?? FindContradiction();

    private string? FindUnknownChoice()
    {
        if (Terms?.All(term => term.IsSound) == false)
            return "A term must have powers of at least 0, and a degree of at most 10.";
        if (Covariates.DistinctBy(covariate => covariate.Name).Count() < Covariates.Count)
            return "Each covariate needs a name of its own.";

        bool allAreKnown =
            Enum.IsDefined(Trend)
            && Enum.IsDefined(Estimator)
            && Enum.IsDefined(Solver)
            && Enum.IsDefined(Covariance ?? CovarianceFamily.None);
        return allAreKnown ? null : "The trend, covariance, estimator or solver is not a known one.";
    }

    private string? FindSolverFault()
    {
        if (Neighbours is < FewestNeighbours or > NeighbourSolver.MostNeighbours)
            return $"The number of neighbours must be from {FewestNeighbours} to {NeighbourSolver.MostNeighbours}.";
        if (Neighbours is not null && Solver == Solver.Exact)
            return "The exact solver uses all points, so a number of neighbours has no meaning.";
        return null;
    }

    private string? FindBadParameter()
    {
        if (SignalSigma is { } signal && !ParameterRange.IsSigma(signal))
            return ParameterRange.SignalSigmaRule;
        if (NoiseSigma is { } noise && !ParameterRange.IsSigma(noise))
            return ParameterRange.NoiseSigmaRule;
        if (Length is { } length && !ParameterRange.IsPositive(length))
            return ParameterRange.LengthRule;
        if (Anisotropy is { } anisotropy && !ParameterRange.IsAnisotropy(anisotropy))
            return ParameterRange.AnisotropyRule;
        return null;
    }

    private string? FindContradiction()
    {
        if (Covariance == CovarianceFamily.None && (SignalSigma > 0 || Length is not null))
            return "Without a covariance there is no signal, so a signal sigma or length has no meaning.";
        if (Estimator != Estimator.Reml && Anisotropy?.Ratio > 1)
            return "Anisotropy works only with the REML estimator.";
        return null;
    }
}
