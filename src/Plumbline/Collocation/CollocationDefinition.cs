using Plumbline.Collocation.Scalar;
using Plumbline.Collocation.Solvers.Neighbours;

namespace Plumbline.Collocation;

/// <summary>One of the covariances that the data leave plausible.</summary>
/// <param name="Weight">Its share of the probability, above 0 and up to 1.</param>
/// <param name="Covariance">The covariance.</param>
public sealed record WeightedCovariance(double Weight, CovarianceParameters Covariance);

/// <summary>
/// All that fixes the predictions of a <see cref="CollocationModel"/>. It holds no factor or weight, so it can be
/// stored and outlives any change to the solvers. <see cref="CollocationModel.Restore"/> solves it again.
/// </summary>
/// <param name="Data">The observations in the model, without any that were rejected.</param>
/// <param name="Trend">The trend.</param>
/// <param name="Covariance">The covariance.</param>
public sealed record CollocationDefinition(ScalarData Data, Trend Trend, CovarianceParameters Covariance)
{
    /// <summary>
    /// Even a sigma from one degree of freedom is widened only 6.5 times, so this is far beyond any fit.
    /// </summary>
    private const double MostWidening = 100;

    /// <summary>Each plausible covariance costs a solution. This is far beyond what any fit keeps.</summary>
    private const int MostPlausible = 100;

    /// <inheritdoc cref="CollocationOptions.Terms"/>
    public IReadOnlyList<PolynomialTerm>? Terms { get; init; }

    /// <summary>The covariates. The observations have the value of each as an attribute.</summary>
    public IReadOnlyList<Covariate> Covariates { get; init; } = [];

    /// <inheritdoc cref="CollocationModel.Variation"/>
    public LocalVariation? Variation { get; init; }

    /// <summary>The <see cref="FittedPoint.Weight"/> of each observation; null if all have their whole weight.</summary>
    public IReadOnlyList<double>? Weights { get; init; }

    /// <summary>The factor on every sigma for the degrees of freedom of an estimated scale: 1 or more.</summary>
    public double Widening { get; init; } = 1;

    /// <summary>
    /// Where few points leave the covariance itself in doubt, those that sigma is averaged over; else none.
    /// </summary>
    public IReadOnlyList<WeightedCovariance> Plausible { get; init; } = [];

    /// <summary>The most observations that a prediction draws on, from 4 to 500; null for the exact solver.</summary>
    public int? Neighbours { get; init; }

    /// <summary>With <see cref="Neighbours"/>, the number of observations that each is conditioned on.</summary>
    public int Predecessors { get; init; }

    private CollocationOptions TrendOptions =>
        new()
        {
            Trend = Trend,
            Terms = Terms,
            Covariates = Covariates,
        };

    private NeighbourCounts? Counts => Neighbours is int neighbours ? new(Predecessors, neighbours) : null;

    /// <summary>Why no model can have this definition, or null. The observations are not looked at.</summary>
    public string? FindFault()
    {
        if (Data is null || Covariance is null || Plausible is null || !Enum.IsDefined(Trend))
            return "A definition needs observations, a known trend and a covariance.";
        if (TrendOptions.FindFault() is { } fault)
            return fault;
        if (LocalVariation.FindFault(Variation, Weights, Data.Count, Covariance.Signal.Variance > 0) is { } local)
            return local;
        if (Widening is not (>= 1 and < MostWidening))
            return "The widening must be from 1 to under 100.";
        if (Plausible.Count > MostPlausible || !Plausible.All(IsSound))
            return "There may be up to 100 plausible covariances, each with a weight up to 1, and signal or noise.";
        return Counts is { IsSound: false } ? "The numbers of neighbours are outside their range." : null;
    }

    internal ScalarModel Solve(RunControl control)
    {
        var estimate = new CovarianceEstimate(Covariance)
        {
            Widening = Widening,
            Plausible = [.. Plausible],
            Variation = Variation,
        };
        return ScalarModel.Restore(Data, TrendOptions, estimate, Weights, Counts, control);
    }

    private static bool IsSound(WeightedCovariance? member) =>
        member is { Weight: > 0 and <= 1, Covariance: { NoiseSigma: > 0 } or { Signal.Variance: > 0 } };
}
