using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Tests.Support;
using Plumbline.Trajectories;

namespace Plumbline.Tests.Trajectories;

/// <summary>Scanners that stand still before, within and after their turn.</summary>
public class StandstillTests : CommandTest
{
    [Theory]
    [InlineData("scanner-late-1s.csv")]
    [InlineData("scanner-pause.csv")]
    public void The_start_azimuth_lies_within_its_interval(string name)
    {
        Answer answer = Json("trajectory", Outside.Decision(name), "--antenna-offset", "0.3,0,0.25");

        Assert.Equal(70, answer["start_azimuth"], 1.96 * answer["sigma_start_azimuth"]);
        Assert.InRange(answer["sigma_start_azimuth"], 0.1, 0.6);
        Assert.Equal(1, answer["standstills"]);
        Assert.Empty(answer.Codes);
    }

    [Fact]
    public void Without_standstills_the_turn_is_taken_as_steady()
    {
        Answer answer = Json("trajectory", Outside.Decision("scanner-late-1s.csv"), "--standstills", "none");

        Assert.Equal(67.11, answer["start_azimuth"], 0.005);
    }

    [Theory]
    [InlineData(TrajectoryMethod.Collocation)]
    [InlineData(TrajectoryMethod.Kalman)]
    public void A_scanner_that_stands_for_most_of_the_time_is_followed_throughout(TrajectoryMethod method)
    {
        Standstill[] truth = [new(0, 300), new(350, 380), new(450, 900)];
        Track track = SimulatedScanner.Create(seed: 1, epochs: 1801, rate: -3, hertz: 2, truth).Observed;
        Trajectory fit = Trajectory.Fit(
            track.ToLocal(),
            new() { Method = method },
            cancellationToken: TestContext.Current.CancellationToken
        );
        TrackMotion motion = fit.Predict(
            [100, 320, 365, 800],
            cancellationToken: TestContext.Current.CancellationToken
        );

        Close.All(
            truth.SelectMany(one => new[] { one.Start, one.End }),
            fit.Scanner.Standstills.SelectMany(one => new[] { one.Start, one.End }),
            0.7
        );
        Assert.Equal(1, fit.Scanner.Turns, 0.01);
        Close.All([0, 0.0157, 0, 0], motion.Velocities.East.Zip(motion.Velocities.North, double.Hypot), 0.001);
    }

    /// <summary>The first set-up is that of the paper: one turn in 13 minutes, at 10 Hz.</summary>
    [Theory]
    [InlineData(10, 0.46, 7800, 40)]
    [InlineData(2, 3, 1200, 120)]
    public void After_a_late_start_or_a_pause_the_interval_holds_and_is_not_much_wider(
        double hertz,
        double rate,
        int epochs,
        int runs
    )
    {
        Prediction Azimuth(int seed, params Standstill[] standstills) =>
            Trajectory
                .Fit(SimulatedScanner.Create(seed, epochs, rate, hertz, standstills).Observed)
                .Scanner.StartAzimuth;
        Prediction Disturbed(int seed)
        {
            // Three in four start late, by 0.5 to 15 s. The others pause for as long.
            double seconds = 0.5 * Math.Pow(30, (double)seed / runs);
            double start = seed % 4 == 0 ? 60 + 4 * seed : 0;
            return Azimuth(seed, new Standstill(start, start + seconds));
        }

        Prediction[] found = [.. Enumerable.Range(0, runs).AsParallel().Select(Disturbed)];
        double cleanSigma = Vectors.Median(Enumerable.Range(0, 5).Select(seed => Azimuth(seed).Sigma));
        int covered = found.Count(azimuth =>
            Math.Abs(azimuth.Value - SimulatedScanner.StartAzimuth) <= 1.96 * azimuth.Sigma
        );

        Assert.InRange(covered, 0.88 * runs, runs);
        Assert.InRange(Vectors.Median(found.Select(azimuth => azimuth.Sigma)) / cleanSigma, 0.8, 1.5);
    }

    [Fact]
    public void A_pause_inside_a_gap_is_found()
    {
        Track track = SimulatedScanner
            .Create(seed: 1, epochs: 1600, rate: 0.45, hertz: 2, new Standstill(30, 50))
            .Observed;
        LocalTrack whole = track.ToLocal();
        ScannerPose pose = Fit(whole.Take(Vectors.Where(whole.Count, i => whole.Times[i] is < 25 or > 55))).Scanner;

        Assert.Equal(20, Assert.Single(pose.Standstills).Duration, 5.0);
        Assert.Equal(SimulatedScanner.StartAzimuth, pose.StartAzimuth.Value, 1.96 * pose.StartAzimuth.Sigma);
    }

    [Fact]
    public void A_fix_that_settles_is_no_silent_standstill() => Honesty.Mostly(runs: 20, random =>
        {
            // For the first 20 s the antenna seems to be 45 mm further along its circle.
            LocalTrack clean = SimulatedScanner
                .Create(random.Next(), epochs: 1600, rate: 0.45, hertz: 2)
                .Observed.ToLocal();
            var offset = new Enu<double>(0.011, -0.044, 0);
            double[] Shifted(EnuAxis axis) =>
                [.. clean.Positions[axis].Select((value, i) => i < 40 ? value + offset[axis] : value)];
            Trajectory fit = Fit(SimulatedScanner.TrackOf([.. clean.Times], Enu.Build(Shifted)).ToLocal());

            Prediction azimuth = fit.Scanner.StartAzimuth;
            return fit.Notices.Has("restless-standstill")
                || Math.Abs(azimuth.Value - SimulatedScanner.StartAzimuth) < 1.96 * azimuth.Sigma;
        });

    [Fact]
    public void A_late_start_on_a_short_arc_gives_an_azimuth_and_no_doubt_of_the_standstill() =>
        Honesty.Mostly(runs: 60, random =>
        {
            Track track = SimulatedScanner
                .Create(random.Next(), random.Next(360, 500), 0.45, hertz: 2, new Standstill(0, 10))
                .Observed;
            Trajectory fit = Fit(track.ToLocal(), TrajectoryTrend.Circle);
            return fit.Scanner.StartAzimuth.Sigma > 0 && !fit.Notices.Has("restless-standstill");
        });

    [Fact]
    public void A_steady_turn_shows_no_standstill() => Honesty.Mostly(runs: 60, random =>
        {
            Track track = SimulatedScanner
                .Create(random.Next(), random.Next(200, 1500), 1 + 9 * random.NextDouble(), hertz: 2)
                .Observed;
            return Trajectory.Fit(track) is { Scanner.Standstills: [], Notices: [] };
        });

    private static Trajectory Fit(LocalTrack track, TrajectoryTrend? trend = null) =>
        Trajectory.Fit(track, new() { Trend = trend }, cancellationToken: TestContext.Current.CancellationToken);
}
