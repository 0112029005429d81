namespace Plumbline.Trajectories;

/// <summary>How well one method of a <see cref="TrajectoryComparison"/> predicts the omitted epochs.</summary>
public sealed record TrajectoryScore
{
    internal TrajectoryScore(TrajectoryMethod method, Estimator? estimator, TrackCheck check)
    {
        Method = method;
        Estimator = estimator;
        HorizontalRms = check.HorizontalRms;
        HorizontalMedian = check.HorizontalMedian;
        UpRms = check.UpRms;
    }

    /// <summary>The method.</summary>
    public TrajectoryMethod Method { get; }

    /// <summary>How a collocation's covariance was found; null for the other methods.</summary>
    public Estimator? Estimator { get; }

    /// <inheritdoc cref="TrackCheck.HorizontalRms"/>
    public double HorizontalRms { get; }

    /// <inheritdoc cref="TrackCheck.HorizontalMedian"/>
    public double HorizontalMedian { get; }

    /// <inheritdoc cref="TrackCheck.UpRms"/>
    public double UpRms { get; }
}
