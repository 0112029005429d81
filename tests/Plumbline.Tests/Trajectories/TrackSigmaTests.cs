using Plumbline.Geodesy;
using Plumbline.Tests.Support;
using Plumbline.Trajectories;

namespace Plumbline.Tests.Trajectories;

/// <summary>What the sigma of a track holds, and which epochs count as evidence.</summary>
public class TrackSigmaTests : CommandTest
{
    private static readonly string Antenna = Outside.Example("scanner/antenna.csv");

    [Fact]
    public void Six_epochs_get_Students_factor()
    {
        Answer answer = Json(
            "trajectory",
            Outside.Decision("track-six-epochs.csv"),
            "--at",
            Write("at.csv", "time\n2.5\n")
        );
        const double StudentOverNormal = 2.776445 / 1.959964;

        Assert.Equal(
            StudentOverNormal * answer["components", "noise_sigma"][0] / Math.Sqrt(6),
            answer["predictions", "sigma_easting"][0],
            1e-7
        );
    }

    [Fact]
    public void On_a_circle_the_total_sigma_covers_the_true_antenna() => Honesty.Mostly(runs: 30, random =>
        {
            Trajectory fit = Trajectory.Fit(
                SimulatedScanner.Create(random.Next(), epochs: 1800, rate: 2, hertz: 2).Observed
            );
            TrackMotion motion = fit.Predict(fit.Track.Times);
            double TrueEast(double t) =>
                SimulatedScanner.Centre.East
                + SimulatedScanner.Radius * double.SinPi((SimulatedScanner.StartAzimuth + 2 * t) / 180);
            return Honesty.Covers(
                motion.Times.Select(
                    (t, i) => (motion.Positions.East[i] - TrueEast(t)) / motion.TotalSigmaOf(EnuAxis.East, i)
                )
            );
        });

    [Fact]
    public void The_lead_says_what_sigma_leaves_out()
    {
        static string Lead(string file) => Run("trajectory", file).Output.ReplaceLineEndings(" ");

        Assert.Contains("leaves out the correlated GNSS error", Lead(Outside.Decision("track-six-epochs.csv")));
        Assert.Contains("with it, the sigma is", Lead(Antenna));
    }

    [Fact]
    public void Trend_signal_and_noise_add_up_to_each_epoch()
    {
        Answer answer = Json("trajectory", Antenna);
        double[] Column(string part) => answer["points", $"{part}northing"];
        double[] smooth = [.. Column("trend_").Zip(Column("signal_"), (a, b) => a + b)];

        Close.All(answer["predictions", "northing"], smooth, 1e-8);
        Close.All(Column(""), smooth.Zip(Column("noise_"), (a, b) => a + b), 1e-8);
    }

    [Fact]
    public void A_fix_that_is_logged_five_times_counts_once()
    {
        var random = new Random(1);
        string[] fixes =
        [
            .. Enumerable
                .Range(0, 100)
                .Select(t =>
                    Invariant($"{t + 0.01 * random.Gauss():F3},{0.01 * random.Gauss():F3},{0.02 * random.Gauss():F3}")
                ),
        ];
        string Logged(int times) =>
            Write(
                $"{times}.csv",
                "time,e,n,u",
                Enumerable
                    .Range(0, 100 * times)
                    .Select(k => (FormattableString)$"{(double)k / times},{fixes[k / times]}")
            );
        Answer held = Json("trajectory", Logged(5));

        Assert.Equal(["held-fixes"], held.Codes);
        Close.All(
            Json("trajectory", Logged(1))["predictions", "sigma_easting"],
            held["predictions", "sigma_easting"],
            1e-12
        );
    }

    [Fact]
    public void A_slow_track_with_few_digits_keeps_its_epochs()
    {
        string track = Write(
            "slow.csv",
            "time,e,n,u",
            Enumerable.Range(0, 600).Select(t => (FormattableString)$"{t},{0.0013 * t:F2},{0.0007 * t:F2},0")
        );

        Assert.Equal(600, Json("trajectory", track)["epochs"]);
    }

    [Fact]
    public void A_track_cannot_check_itself()
    {
        Answer answer = Json("trajectory", Antenna, "--check", Antenna);

        Assert.Equal(0, answer["check_points"]);
        Assert.Contains("check-in-fit", answer.Codes);
    }
}
