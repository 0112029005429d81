using Plumbline.Numerics;
using Plumbline.Tests.Support;
using Plumbline.Trajectories;

namespace Plumbline.Tests.Trajectories;

/// <summary>A scanner's circle through the library, against the truth of a simulation.</summary>
public class ScannerTests
{
    /// <summary>
    /// Nothing is told to the fit: it recognises the circle, chooses the family and seeks gross errors.
    /// </summary>
    [Theory]
    [InlineData(24_000, 0.15, 100)]
    [InlineData(6000, -0.25, 150)]
    [InlineData(6000, 4.0, 100)]
    public void The_centre_and_the_azimuth_lie_within_their_intervals(int epochs, double rate, int runs)
    {
        static int Holds(Prediction estimate, double truth) =>
            Math.Abs(estimate.Value - truth) < 1.96 * estimate.Sigma ? 1 : 0;

        int centres = 0;
        int azimuths = 0;
        for (int run = 0; run < runs; run++)
        {
            // A sigma that allows for a late start covers more than it need where there is none.
            LocalTrack track = SimulatedScanner.Create(run, epochs, rate).Observed.ToLocal();
            ScannerPose pose = Trajectory
                .Fit(
                    track,
                    new() { SeeksStandstills = false },
                    cancellationToken: TestContext.Current.CancellationToken
                )
                .Scanner;
            Assert.NotNull(pose);
            centres += Holds(pose.Centre.East, SimulatedScanner.Centre.East);
            centres += Holds(pose.Centre.North, SimulatedScanner.Centre.North);
            azimuths += Holds(pose.StartAzimuth, SimulatedScanner.StartAzimuth);
        }

        TestContext.Current.TestOutputHelper.WriteLine($"centre {centres / 2.0}, azimuth {azimuths} of {runs}");
        Assert.InRange(centres, 1.8 * runs, 1.96 * runs);
        Assert.InRange(azimuths, 0.9 * runs, 0.98 * runs);
    }

    [Theory]
    [InlineData(24_000, 0.15)]
    [InlineData(6000, -0.25)]
    [InlineData(6000, 4.0)]
    public void Collocation_has_at_most_half_the_error_of_straight_lines(int epochs, double rate)
    {
        for (int run = 0; run < 4; run++)
        {
            SimulatedScanner scanner = SimulatedScanner.Create(run, epochs, rate);
            Trajectory collocation = Trajectory.Fit(scanner.Observed);
            LocalTrack truth = collocation.Track.Adopt(scanner.Smooth);
            double ErrorOf(TrackCheck check) => double.Hypot(check.HorizontalRms, check.UpRms);

            double ofLines = ErrorOf(collocation.WithMethod(TrajectoryMethod.Linear).Check(truth));
            Assert.InRange(ErrorOf(collocation.Check(truth)), 0, 0.5 * ofLines);
        }
    }

    [Fact]
    public void The_streaming_filter_finds_the_circle_from_a_rough_start()
    {
        LocalTrack track = SimulatedScanner.Create(seed: 2, epochs: 6000, rate: 2).Observed.ToLocal();
        var start = new CircleState(new(500.05, 799.95), Radius: 0.25, Azimuth: 80, AngularRate: 2.1);
        var filter = new CircleFilter(time: 0, start, wanderSigma: 0.001);

        for (int i = 0; i < track.Count; i++)
            filter.Update(track.Times[i], new(track.Positions.East[i], track.Positions.North[i]), sigma: 0.003);

        CircleState end = filter.State;
        Close.All([500, 800, 0.3, 2], [end.Centre.Easting, end.Centre.Northing, end.Radius, end.AngularRate], 0.015);
    }

    [Fact]
    public void The_empirical_correlation_gives_about_the_true_covariance()
    {
        LocalTrack track = SimulatedScanner.Create(seed: 3, epochs: 48_000, rate: 0.45).Observed.ToLocal();

        CovarianceParameters east = Trajectory
            .Fit(track, new() { Estimator = Estimator.Empirical })
            .Model.Covariances.East;

        double[] ratios =
        [
            east.SignalSigma / SimulatedScanner.SignalSigma,
            east.Length.Value / SimulatedScanner.CorrelationTime,
            east.NoiseSigma / SimulatedScanner.NoiseSigma,
        ];
        Close.All([1, 1, 1], ratios, 0.3);
    }

    [Fact]
    public void The_matrix_carries_the_antenna_to_its_first_place_and_doubts_a_wrong_offset()
    {
        ScannerPose pose = Trajectory.Fit(SimulatedScanner.Create(seed: 4, epochs: 3000, rate: 4).Observed).Scanner;

        ScannerMatrix matrix = pose.Matrix(new(0.18, -0.24, 0.25));

        (double east, double north, double up) = matrix.Apply(0.18, -0.24, 0.25);
        Close.All([500 + 0.3 * double.SinPi(0.4), 800 + 0.3 * double.CosPi(0.4), 50], [east, north, up], 0.008);
        Close.All(
            [east, north, up, 1],
            matrix.Rows.Select(row => Vectors.Dot([.. row], [0.18, -0.24, 0.25, 1])),
            1e-12
        );
        Assert.Empty(matrix.Notices);
        Assert.Equal("offset-not-radius", Assert.Single(pose.Matrix(new(0.4, 0, 0)).Notices).Code);
        Assert.Throws<ArgumentException>(() => pose.Matrix(new(0, 0, 0.25)));
        Assert.Throws<ArgumentException>(() => pose.Matrix(new(0.3, 0, double.NaN)));
    }
}
