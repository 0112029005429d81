using Plumbline.Collocation;
using Plumbline.Trajectories;

namespace Plumbline.Tests.Trajectories;

public class StateSpaceTests
{
    [
        Theory,
        InlineData(CovarianceFamily.None),
        InlineData(CovarianceFamily.Exponential),
        InlineData(CovarianceFamily.Matern32),
        InlineData(CovarianceFamily.Matern52)
    ]
    public void It_agrees_with_the_dense_solver(CovarianceFamily family)
    {
        var random = new Random(1);
        double now = 0;
        double[] times = Vectors.Build(300, i => now +=
                    i == 150 ? 40
                    : i % 50 == 7 ? 0
                    : i < 60 ? 0.25
                    : random.NextDouble()),
            at =
            [times[9], -3, times[^1] + 2, times[0], times[^1], .. Vectors.Build(60, _ => now * random.NextDouble())];
        static Sites SitesOf(double[] t) => new(t, new double[t.Length], new double[t.Length]);
        static double[][] Design(double[] t) =>
            [
                [.. t.Select(_ => 1.0)],
                [.. t.Select(x => x / 100)],
            ];
        var problem = new CollocationProblem(
            SitesOf(times),
            [.. times.Select(t => Math.Sin(t / 3) + 0.1 * random.Gauss())],
            Design(times),
            NoiseCovariance.Independent(Vectors.Build(300, _ => 0.3 + 3 * random.NextDouble()))
        );
        foreach (double length in new[] { 0.3, 5, 400 })
        {
            var model = new CovarianceModel(
                family == CovarianceFamily.None ? null : new StationarySignal(family, length, Anisotropy.None),
                family == CovarianceFamily.None ? 0 : 2,
                0.01
            );
            double[] All(ISolution s) =>
                s.Predict(SitesOf(at), Design(at), default) is var (values, variances)
                    ?
                    [
                        s.Trend.Likelihood.Deviance,
                        .. values,
                        .. variances.Select(Math.Sqrt),
                        .. LeaveOneOut.Compute(s, default).Residuals,
                        .. s.ApplyWeight([Vectors.Unit(300, 5)], default)[0],
                    ]
                    : null;
            Close.All(
                All(new DenseSolver(problem).Solve(model, default)),
                All(new StateSpaceSolver(problem).Solve(model, default)),
                1e-8
            );
        }
    }

    [
        Theory,
        InlineData(CovarianceFamily.Exponential),
        InlineData(CovarianceFamily.Matern32),
        InlineData(CovarianceFamily.Matern52)
    ]
    public void The_velocity_is_the_derivative_of_the_position(CovarianceFamily family)
    {
        TrackModel model = new TrackFit(Scanner(1, 200, 9).Observed, new(false, family), default).Model;
        Motion motion = model.Predict([7.33, 7.33 - 1e-5, 7.33 + 1e-5], default);
        Close.All(motion.Values.Select(axis => (axis[2] - axis[1]) / 2e-5), motion.Rates.Select(axis => axis[0]), 1e-7);
    }

    [Theory, InlineData(24_000, 0.15, 100), InlineData(6000, -0.25, 150), InlineData(6000, 4.0, 100)]
    public void The_centre_and_the_azimuth_lie_within_their_intervals(int epochs, double rate, int runs)
    {
        (int centre, int azimuth) = (0, 0);
        for (int run = 0; run < runs; run++)
        {
            (Track observed, Track smooth) = Scanner(run, epochs, rate);
            TrackModel model = new TrackFit(
                observed,
                new(Family: run % 10 == 0 ? null : CovarianceFamily.Exponential, Validates: run % 10 == 0),
                default
            ).Model;
            Assert.True(model.Trend.IsCircle);
            ScannerPose pose = ScannerPose.Of(model);
            static int Holds(Prediction p, double truth) => Math.Abs(p.Value - truth) < 1.96 * p.Sigma ? 1 : 0;
            (centre, azimuth) = (
                centre + Holds(pose.East, 500) + Holds(pose.North, 800),
                azimuth + Holds(pose.Azimuth, 72)
            );
            if (run > 3)
                continue;
            double Error(Motion motion) =>
                Vectors.Rms(
                    motion.Values.Zip(smooth.Values).SelectMany(axis => axis.First.Zip(axis.Second, (a, b) => a - b))
                );
            Assert.InRange(
                Error(model.Predict(smooth.Times, default)),
                0,
                0.5 * Error(observed.Interpolate(smooth.Times))
            );
        }
        Assert.True(
            centre >= 1.8 * runs && centre <= 1.96 * runs && azimuth >= 0.9 * runs && azimuth <= 0.98 * runs,
            $"centre {centre / 2.0}, azimuth {azimuth} of {runs}"
        );
    }

    [Fact]
    public void The_streaming_filter_finds_the_circle_from_a_rough_start()
    {
        Track track = Scanner(2, 6000, 2).Observed;
        var filter = new CircleFilter(0, new(new(500.05, 799.95), 0.25, 80, 2.1), 0.001);
        for (int i = 0; i < track.Count; i++)
            filter.Update(track.Times[i], new(track.Values[0][i], track.Values[1][i]), 0.003);
        Close.All(
            [500, 800, 0.3, 2],
            [filter.State.Centre.Easting, filter.State.Centre.Northing, filter.State.Radius, filter.State.AngularRate],
            0.015
        );
    }

    [Fact]
    public void The_empirical_correlation_gives_about_the_true_covariance()
    {
        CovarianceParameters c = CovarianceParameters.From(
            new TrackFit(Scanner(3, 48_000, 0.45).Observed, new(IsEmpirical: true), default).Model.Covariances[0]
        );
        Close.All([1, 1, 1], [c.SignalSigma / 0.004, c.Length.Value / 20, c.NoiseSigma / 0.003], 0.3);
    }

    // The paper's set-up at 10 Hz, and the same track without its white noise, midway between the epochs.
    internal static (Track Observed, Track Smooth) Scanner(int seed, int epochs, double rate)
    {
        var random = new Random(seed);
        double[] times = Vectors.Build(2 * epochs, i => i / 20.0);
        double keep = Math.Exp(-0.05 / 20);
        double[][] truth = Vectors.Build(3, c =>
        {
            double error = random.Gauss();
            return times
                .Select(t =>
                    0.004 * (error = keep * error + Math.Sqrt(1 - keep * keep) * random.Gauss())
                    + (
                        c == 0 ? 500 + 0.3 * double.SinPi((72 + rate * t) / 180)
                        : c == 1 ? 800 + 0.3 * double.CosPi((72 + rate * t) / 180)
                        : 50
                    )
                )
                .ToArray();
        });
        var all = new Track(times, truth, null);
        Track observed = all.Take(Vectors.Build(epochs, i => 2 * i));
        return (
            observed with
            {
                Values = [.. observed.Values.Select(axis => axis.Select(x => x + 0.003 * random.Gauss()).ToArray())],
            },
            all.Take(Vectors.Build(epochs - 1, i => 2 * i + 1))
        );
    }
}
