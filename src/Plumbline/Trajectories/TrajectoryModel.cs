using System.Collections.Immutable;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Trajectories.Fitting;
using Plumbline.Trajectories.Standing;

namespace Plumbline.Trajectories;

/// <summary>
/// What a collocation found of a track: its trend, the covariance of each axis, and its gross errors.
/// </summary>
public sealed class TrajectoryModel
{
    internal TrajectoryModel(TrackSolution solution, SigmaScale sigmaScale, TrackValidation? validation)
    {
        Solution = solution;
        SigmaScale = sigmaScale;
        Validation = validation;
    }

    /// <summary>The trend that was given or recognised.</summary>
    public TrajectoryTrend Trend => Solution.Trend.IsCircle ? TrajectoryTrend.Circle : TrajectoryTrend.Line;

    /// <summary>
    /// The covariance of each axis, with sigmas in metres and lengths in seconds. They are independent.
    /// </summary>
    public Enu<CovarianceParameters> Covariances => Solution.Covariances.Map(CovarianceParameters.From);

    /// <summary>The epochs against their predictions from all others; null if that was not asked for.</summary>
    public TrackValidation? Validation { get; }

    internal TrackSolution Solution { get; }

    internal SigmaScale SigmaScale { get; }

    /// <summary>Whether a circle was asked for that the data would not have chosen.</summary>
    internal bool HasDoubtfulCircle { get; init; }

    /// <summary>Whether the size of the covariances comes from the track, and not from the options.</summary>
    internal bool IsScaleEstimated { get; init; }

    /// <summary>The times at which a scanner's turn may have begun; null if that is not in doubt.</summary>
    internal StartProfile? Start { get; init; }

    /// <summary>The standstills in which the antenna was not still.</summary>
    internal Standstill[] Restless { get; init; } = [];

    /// <summary>Student's factor on the sigma of a position. A line takes two degrees of freedom, and a circle three.</summary>
    internal double Widening =>
        IsScaleEstimated ? Quantiles.Widening(Solution.Track.Count - (Solution.Trend.IsCircle ? 3 : 2)) : 1;

    /// <summary>Splits every epoch into trend, signal and noise.</summary>
    public TrackParts Split(CancellationToken cancellationToken = default) =>
        TrackParts.Of(Solution, new(Progress: null, cancellationToken));

    /// <summary>The positions of the trend alone, in metres.</summary>
    /// <param name="times">In seconds from the first epoch.</param>
    /// <exception cref="ArgumentException">A time is not a finite number.</exception>
    public Enu<ImmutableArray<double>> TrendAt(IEnumerable<double> times)
    {
        double[] at = Trajectory.FiniteTimes(times).Unwrap();
        return Enu.Build(axis => Solution.TrendAt(at, axis).Freeze());
    }

    /// <summary>
    /// Computes the empirical correlations of the residuals from the trend, to judge the covariances by.
    /// </summary>
    /// <returns>Null for fewer than 50 epochs, or if the trend fits an axis exactly.</returns>
    public TrackCorrelations? Correlate() => TrackCorrelations.Of(this);

    internal bool IsOutlier(int epoch) => Validation?.IsOutlier(epoch) == true;

    /// <summary>The sigma of the white noise of an epoch, which may be one of another track.</summary>
    internal double NoiseSigmaOf(LocalTrack track, EnuAxis axis, int epoch) =>
        Math.Sqrt(Solution.Covariances[axis].NoiseFactor) * SigmaScale.RelativeSigma(track, axis, epoch);
}
