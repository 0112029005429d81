using Plumbline.Formats.Tracks;
using Plumbline.Tests.Support;
using Plumbline.Trajectories;

namespace Plumbline.Tests.Trajectories;

/// <summary>The public face of a trajectory, as a programmer meets it.</summary>
public class TrajectoryLibraryTests : CommandTest
{
    public static TheoryData<int> FaultyOptionNumbers => [.. Enumerable.Range(0, FaultyOptions.Length)];

    private static TrajectoryOptions[] FaultyOptions =>
        [
            new() { Method = (TrajectoryMethod)9 },
            new() { Covariance = CovarianceFamily.Gaussian },
            new() { Estimator = Estimator.Helmert },
            new() { SignalSigma = -1 },
            new() { NoiseSigma = double.NaN },
            new() { Length = 0 },
            new() { Method = TrajectoryMethod.Linear, Length = 3 },
            new() { Method = TrajectoryMethod.Kalman, Trend = TrajectoryTrend.Line },
            new() { Estimator = Estimator.Empirical, Covariance = CovarianceFamily.Matern32 },
        ];

    [Fact]
    public void The_library_gives_what_the_command_does()
    {
        string antenna = Outside.Example("scanner/antenna.csv");
        string scanTimes = Outside.Example("scanner/scan-times.csv");
        Answer answer = Json("trajectory", antenna, "--at", scanTimes);

        Trajectory trajectory = Trajectory.Fit(TrackFile.Read(antenna).Track);
        TrackMotion motion = trajectory.Predict(trajectory.Track.Clock.Align(TimeFile.Read(scanTimes).Times).Seconds);

        Prediction azimuth = trajectory.Scanner.StartAzimuth;
        Close.All([answer["start_azimuth"], answer["sigma_start_azimuth"]], [azimuth.Value, azimuth.Sigma], 1e-12);
        Close.All(answer["predictions", "easting"], motion.Positions.East, 1e-12);
        Close.All(answer["predictions", "sigma_up"], motion.Sigmas.Up, 1e-12);
    }

    [Fact]
    public void Three_epochs_are_joined_by_straight_lines()
    {
        Track track = SimulatedScanner.TrackOf([0, 2, 4], new([0, 2, 2], [0, 2, 2], [5, 5, 5]));

        Trajectory trajectory = Trajectory.Fit(track);
        TrackMotion motion = trajectory.Predict([1, 3, 9]);

        Assert.Equal(TrajectoryMethod.Linear, trajectory.Method);
        Assert.Equal("few-epochs", Assert.Single(trajectory.Notices).Code);
        Close.WithGaps([1, 2, double.NaN], motion.Positions.East, 1e-12);
        Close.WithGaps([45, double.NaN], [motion.HeadingOf(0), motion.HeadingOf(1)], 1e-12);
        Assert.Equal("times-outside", Assert.Single(motion.Notices).Code);
        Assert.Throws<InvalidOperationException>(() => trajectory.WithMethod(TrajectoryMethod.Collocation));
        Assert.Throws<ArgumentException>(() => trajectory.Predict([double.NaN]));
    }

    [Fact]
    public void A_gross_error_is_named_and_leaves_the_track_alone()
    {
        Track clean = SimulatedScanner.Create(seed: 5, epochs: 600, rate: 9).Observed;
        var spoilt = new Track(clean.Times, clean.Positions, clean.Heights.SetItem(200, 51));

        Trajectory trajectory = Trajectory.Fit(spoilt);

        TrackOutlier outlier = Assert.Single(trajectory.Model.Validation.Outliers);
        Close.All([200, 20, 1], [outlier.Epoch, outlier.Time, outlier.Residual.Up], 0.02);
        Assert.Equal("gross-epochs", Assert.Single(trajectory.Notices).Code);
        Assert.Equal(50, trajectory.Predict([20]).Positions.Up[0], 0.02);
    }

    [Fact]
    public void A_check_needs_epochs_in_the_tracks_own_frame()
    {
        SimulatedScanner scanner = SimulatedScanner.Create(seed: 6, epochs: 600, rate: 9);
        Trajectory trajectory = Trajectory.Fit(scanner.Observed);

        TrackCheck check = trajectory.Check(trajectory.Track.Adopt(scanner.Smooth));

        Assert.Equal(3 * 599, check.Coverage.Count);
        Assert.InRange(check.HorizontalRms, 0, SimulatedScanner.NoiseSigma);
        Assert.Throws<ArgumentException>(() => trajectory.Check(scanner.Smooth.ToLocal()));
    }

    [Fact]
    public void A_comparison_ranks_straight_lines_last_on_a_circle()
    {
        LocalTrack track = SimulatedScanner.Create(seed: 7, epochs: 2000, rate: 4).Observed.ToLocal();

        TrajectoryComparison comparison = TrajectoryComparison.Run(track);

        Assert.Equal(400, comparison.OmittedCount);
        Assert.Equal(4, comparison.Ranking.Count);
        Assert.Equal(TrajectoryMethod.Linear, comparison.Ranking[^1].Method);
    }

    [Theory]
    [MemberData(nameof(FaultyOptionNumbers))]
    public void Faulty_options_are_refused(int number)
    {
        LocalTrack track = SimulatedScanner.Create(seed: 8, epochs: 30, rate: 9).Observed.ToLocal();

        Assert.Throws<ArgumentException>(() => Trajectory.Fit(track, FaultyOptions[number]));
        Assert.Throws<ArgumentException>(() => TrajectoryComparison.Run(track, FaultyOptions[number]));
    }

    [Fact]
    public void A_fit_can_be_cancelled()
    {
        LocalTrack track = SimulatedScanner.Create(seed: 9, epochs: 30, rate: 9).Observed.ToLocal();

        Assert.Throws<OperationCanceledException>(() => Trajectory.Fit(track, cancellationToken: new(canceled: true)));
    }

    [Fact]
    public void The_reader_tells_of_doubts_and_faults_as_data()
    {
        string degrees = Write("degrees.csv", "time,e,n\n0,8.5,50.1\n1,8.50001,50.10001\n");
        string cut = Write("cut.pos", "%  GPST latitude(deg) longitude(deg) height(m)\n2244 1.0 50.1\n");

        IReadOnlyList<Notice> doubts = TrackFile.Read(degrees).Notices;
        Notice fault = Assert.Throws<PlumblineException>(() => TrackFile.Read(cut)).Notice;

        Assert.Equal(["no-height", "looks-like-degrees"], doubts.Select(notice => notice.Code));
        Assert.Contains("TableOptions.Columns", doubts[1].Remedy);
        Assert.Equal(("bad-line", cut, 2), (fault.Code, fault.File, fault.Line));
    }
}
