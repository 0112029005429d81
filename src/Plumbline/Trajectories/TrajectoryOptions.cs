using Plumbline.Collocation;
using Plumbline.Collocation.Estimation;

namespace Plumbline.Trajectories;

/// <summary>
/// What to fit to a track. Whatever is left null is found from the data, and whatever is given is held.
/// </summary>
public sealed record TrajectoryOptions
{
    /// <summary>The method. If null, it is collocation, or straight lines for fewer than five epochs.</summary>
    public TrajectoryMethod? Method { get; init; }

    /// <summary>The trend. If null, it is a circle where that is beyond doubt, or where the method needs one.</summary>
    public TrajectoryTrend? Trend { get; init; }

    /// <summary>The signal's covariance family; any but the Gaussian. If null, each axis gets its best.</summary>
    public CovarianceFamily? Covariance { get; init; }

    /// <summary>
    /// How the covariance is found: by <see cref="Estimator.Reml"/>, or by <see cref="Estimator.Empirical"/>, which
    /// fits an exponential to the empirical correlation.
    /// </summary>
    public Estimator Estimator { get; init; }

    /// <summary>The signal's standard deviation, in metres.</summary>
    public double? SignalSigma { get; init; }

    /// <summary>The correlation time, in seconds.</summary>
    public double? Length { get; init; }

    /// <summary>
    /// The white noise's standard deviation, in metres. Where epochs have sigmas, it is that of one with the median.
    /// </summary>
    public double? NoiseSigma { get; init; }

    /// <summary>Whether to test each epoch against all others, and take the weight from gross errors.</summary>
    public bool Validate { get; init; } = true;

    /// <summary>
    /// Whether a scanner may have stood still before, within or after its turn. If not, it is taken to have turned from
    /// the first epoch to the last, which gives the start azimuth a smaller sigma.
    /// </summary>
    public bool SeeksStandstills { get; init; } = true;

    internal FixedVariances Given => new(SignalSigma * SignalSigma, NoiseSigma * NoiseSigma);

    /// <summary>The trend that is given or that the method needs; null if the data decide.</summary>
    internal TrajectoryTrend? RequiredTrend => Method == TrajectoryMethod.Kalman ? TrajectoryTrend.Circle : Trend;

    /// <summary>Why these options are out of range or contradict each other; null if they are sound.</summary>
    internal string? FindFault() => FaultOfRange() ?? Contradiction();

    private string? FaultOfRange()
    {
        if (!Enum.IsDefined(Method ?? default) || !Enum.IsDefined(Trend ?? default))
            return "The method or the trend is not a known one.";
        if (!Enum.IsDefined(Covariance ?? default) || Covariance == CovarianceFamily.Gaussian)
            return "The covariance of a track must be none, the exponential or a Matérn family.";
        if (Estimator is not (Estimator.Reml or Estimator.Empirical))
            return "The covariance of a track is estimated by REML, or from the empirical correlation.";
        if (SignalSigma is { } signalSigma && !ParameterRange.IsSigma(signalSigma))
            return ParameterRange.SignalSigmaRule;
        if (NoiseSigma is { } noiseSigma && !ParameterRange.IsSigma(noiseSigma))
            return ParameterRange.NoiseSigmaRule;
        if (Length is { } length && !ParameterRange.IsPositive(length))
            return ParameterRange.LengthRule;
        return null;
    }

    private string? Contradiction()
    {
        if (Method == TrajectoryMethod.Linear && this != new TrajectoryOptions { Method = Method })
            return "Straight lines have no model, so no other option has a meaning.";
        if (Method == TrajectoryMethod.Kalman && Trend == TrajectoryTrend.Line)
            return "The Kalman filter needs a circle as its trend.";
        if (Estimator == Estimator.Empirical && Covariance is not (null or CovarianceFamily.Exponential))
            return "The empirical estimator fits an exponential, and no other family.";
        return null;
    }
}
