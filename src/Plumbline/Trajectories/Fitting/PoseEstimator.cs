using Plumbline.Collocation;
using Plumbline.Collocation.Signals;
using Plumbline.Collocation.Solvers;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Trajectories.Standing;

namespace Plumbline.Trajectories.Fitting;

/// <summary>
/// Turns the parameters of a <see cref="CircleDesign"/> into a <see cref="ScannerPose"/>. A function of them with the
/// gradient g has the variance gᵀ (Aᵀ C⁻¹ A)⁻¹ g, where C holds the correlated errors.
/// </summary>
internal sealed class PoseEstimator
{
    /// <summary>
    /// A track samples its signal about once in so many half-correlation times: twice the time of an exponential.
    /// </summary>
    private const double HalfTimesPerSample = 3;

    /// <summary>With fewer degrees of freedom, Student's t has no variance.</summary>
    private const int LeastFreedom = 3;

    private readonly TrackSolution solution;
    private readonly CircleDesign circle;
    private readonly CircleParameters x;
    private readonly Enu<double> widening;

    private PoseEstimator(TrackSolution solution, Enu<double> widening)
    {
        this.solution = solution;
        this.widening = widening;
        circle = solution.Trend.Circle!;
        x = circle.ParametersOf(solution.TrendFitOf(EnuAxis.East));
    }

    private double Radius => x.Arm.Magnitude;

    /// <summary>In radians a second.</summary>
    private double Rate => circle.Rate + x.RateChange;

    /// <summary>The circle rests on both east and north, so it takes the larger of their widenings.</summary>
    private double CircleWidening => Math.Max(widening.East, widening.North);

    public static ScannerPose Estimate(TrajectoryModel model)
    {
        TrackSolution solution = model.Solution;
        double Widening(CovarianceModel covariance) =>
            model.IsScaleEstimated ? Quantiles.Widening(FreedomOf(covariance, solution.Track)) : 1;
        return new PoseEstimator(solution, solution.Covariances.Map(Widening)).Pose(model.Start);
    }

    /// <summary>
    /// The trend's sigma rests on the variance of the signal, so its degrees of freedom are the number of independent
    /// stretches. They are at most those of white noise about a line.
    /// </summary>
    private static int FreedomOf(CovarianceModel covariance, LocalTrack track)
    {
        int most = track.Count - 2;
        if (covariance.Signal is not StationarySignal signal)
            return most;

        double stretches = track.Duration / (signal.Length * signal.Family.HalfDistance() * HalfTimesPerSample);
        return (int)Math.Clamp(stretches, LeastFreedom, most);
    }

    private ScannerPose Pose(StartProfile? start)
    {
        double duration = solution.Track.Duration;
        double degreesPerSecond = double.RadiansToDegrees(Rate);
        return new()
        {
            Centre = Centre(),
            Radius = new(Radius, SigmaOf(new(ArmNorth: x.ArmNorth / Radius, ArmEast: x.ArmEast / Radius))),
            AngularRate = new(degreesPerSecond, double.RadiansToDegrees(SigmaOf(new(RateChange: 1)))),
            StartAzimuth = StartAzimuth(start),
            Standstills = circle.Schedule.Observed().AsReadOnly(),
            CorrelatedSigmas = Enu.Build(axis => widening[axis] * Math.Sqrt(solution.Covariances[axis].SignalVariance)),
            Turns = Math.Abs(degreesPerSecond) * circle.Schedule.TurningTime(solution.Track.Times[^1]) / 360,
            Period = Math.Tau / Math.Abs(circle.Rate),
            Drift = circle.Drifts ? double.Hypot(x.DriftEast, x.DriftNorth) * duration : null,
        };
    }

    private Enu<Prediction> Centre()
    {
        // The height is a line, whose first parameter is its value at the middle time.
        TrendFit height = solution.TrendFitOf(EnuAxis.Up);
        return new(
            East: new(x.CentreEast, SigmaOf(new(CentreEast: 1))),
            North: new(x.CentreNorth, SigmaOf(new(CentreNorth: 1))),
            Up: new(height.Coefficients[0], widening.Up * height.StandardError(gradient: [1, 0]))
        );
    }

    private Prediction StartAzimuth(StartProfile? start)
    {
        Prediction fitted = circle.StartAzimuth(solution.TrendFitOf(EnuAxis.East));
        Prediction radians = start?.Azimuth(CircleWidening) ?? new(fitted.Value, CircleWidening * fitted.Sigma);
        double azimuth = double.RadiansToDegrees(radians.Value);
        return new((azimuth % 360 + 360) % 360, double.RadiansToDegrees(radians.Sigma));
    }

    private double SigmaOf(CircleParameters gradient)
    {
        TrendFit fit = solution.TrendFitOf(EnuAxis.East);
        return CircleWidening * fit.StandardError(gradient.ToArray(fit.Coefficients.Length));
    }
}
