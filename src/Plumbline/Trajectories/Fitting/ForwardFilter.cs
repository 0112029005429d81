using Plumbline.Collocation;
using Plumbline.Collocation.Signals;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Trajectories.Standing;

namespace Plumbline.Trajectories.Fitting;

/// <summary>
/// Runs a <see cref="CircleFilter"/> through a track, and a random walk for its height, so that each time gets only the
/// epochs up to it. This is the real-time method that Harmening, Paffenholz and Alkhatib compare their collocation
/// with. The rough start, the standstills and the noise levels are those of the collocation.
/// </summary>
internal sealed class ForwardFilter
{
    /// <summary>
    /// The random walks grow as the signal does over so many intervals, about as far back as a filter looks.
    /// </summary>
    private const double MatchedIntervals = 10;

    /// <summary>In square metres. A filter cannot take an epoch without noise.</summary>
    private const double LeastVariance = 1e-16;

    private readonly TrajectoryModel model;
    private readonly LocalTrack track;
    private readonly TurnSchedule schedule;
    private readonly CircleFilter circle;
    private readonly RandomWalkFilter height;
    private int nextEpoch;
    private double turned;

    private ForwardFilter(TrajectoryModel model, CircleFilter circle, RandomWalkFilter height)
    {
        this.model = model;
        this.circle = circle;
        this.height = height;
        track = model.Solution.Track;
        schedule = model.Solution.Trend.Circle!.Schedule;
    }

    /// <summary>The filter at times in any order. It gives nothing before the first epoch.</summary>
    public static Enu<AxisMotion> Follow(TrajectoryModel model, ScannerPose pose, double[] times, RunControl control)
    {
        ForwardFilter filter = Start(model, pose);
        Enu<AxisMotion> motion = Enu.Build(_ => AxisMotion.Unknown(times.Length));
        int[] reachable = Vectors.Where(times.Length, k => times[k] >= filter.track.Times[0]);
        foreach (int k in reachable.OrderBy(k => times[k]))
        {
            control.Cancellation.ThrowIfCancellationRequested();
            filter.TakeEpochsUpTo(times[k]);
            filter.Predict(times[k], motion, k);
        }
        return motion;
    }

    private static ForwardFilter Start(TrajectoryModel model, ScannerPose pose)
    {
        LocalTrack track = model.Solution.Track;
        Enu<double> wander = model.Solution.Covariances.Map(covariance => WanderOf(covariance, track.Interval));
        var centre = new PlanarPosition(pose.Centre.East.Value, pose.Centre.North.Value);
        var start = new CircleState(centre, pose.Radius.Value, pose.StartAzimuth.Value, pose.AngularRate.Value);
        var circle = new CircleFilter(time: 0, start, Math.Sqrt((wander.East + wander.North) / 2));
        return new(model, circle, new(track.Times[0], wander.Up));
    }

    /// <summary>
    /// The variance that a random walk gains in a second, if it matches the signal's change over a lag τ:
    /// 2 σ² (1 − ρ(τ)) / τ. The lag is at most the correlation time, beyond which the signal stops growing.
    /// </summary>
    private static double WanderOf(CovarianceModel covariance, double interval)
    {
        if (covariance.Signal is not StationarySignal signal)
            return 0;

        double lag = Math.Min(signal.Length, MatchedIntervals * interval);
        return 2 * covariance.SignalVariance * (1 - signal.Family.At(lag / signal.Length)) / lag;
    }

    private void TakeEpochsUpTo(double time)
    {
        for (; nextEpoch < track.Count && track.Times[nextEpoch] <= time; nextEpoch++)
        {
            if (!model.IsOutlier(nextEpoch))
                Take(nextEpoch);
        }
    }

    private void Take(int epoch)
    {
        Enu<double> observed = track.PositionOf(epoch);
        double sigma = Math.Sqrt((VarianceOf(EnuAxis.East, epoch) + VarianceOf(EnuAxis.North, epoch)) / 2);
        circle.Update(TurningTime(track.Times[epoch]), new(observed.East, observed.North), sigma);
        height.Update(track.Times[epoch], observed.Up, VarianceOf(EnuAxis.Up, epoch));
    }

    /// <summary>The circle runs on the turning time. Rounding must not take that back within a standstill.</summary>
    private double TurningTime(double time) => turned = Math.Max(turned, schedule.TurningTime(time));

    private double VarianceOf(EnuAxis axis, int epoch)
    {
        double relative = model.SigmaScale.RelativeVariance(track, axis, epoch);
        return Math.Max(LeastVariance, model.Solution.Covariances[axis].NoiseFactor * relative);
    }

    private void Predict(double time, Enu<AxisMotion> motion, int index)
    {
        (Prediction east, Prediction north) = circle.Predict(schedule.TurningTime(time));
        Prediction up = height.Predict(time);
        CircleState state = circle.State;
        double rate = schedule.IsTurning(time) ? double.DegreesToRadians(state.AngularRate) : 0;
        motion.East.Set(index, east.Value, east.Sigma, velocity: rate * (north.Value - state.Centre.Northing));
        motion.North.Set(index, north.Value, north.Sigma, velocity: -rate * (east.Value - state.Centre.Easting));
        motion.Up.Set(index, up.Value, up.Sigma, velocity: 0);
    }
}
