using Plumbline.Tests.Support;
using Plumbline.Velocities;

namespace Plumbline.Tests.Velocities;

/// <summary>Copied stations, few stations, and sigmas that are far too small for some.</summary>
public class AwkwardStationTests : CommandTest
{
    private static readonly VelocityOptions Rigid = new() { Covariance = CovarianceFamily.None, Validate = false };

    [Fact]
    public void Copies_millimetres_apart_give_the_field_of_the_stations_once()
    {
        Answer Checked(string name) =>
            Json("velocity", Outside.Decision(name), "--check", Outside.Decision("vel-check.csv"));
        Answer once = Checked("vel-once.csv");
        Answer copied = Checked("vel-near-copies.csv");

        Assert.Equal(56, copied["stations"]);
        Assert.Equal(1, copied["length"] / once["length"], 0.001);
        Close.All([1.29, 0.86], [copied["check_rms_east"], copied["check_rms_north"]], 0.005);
        Assert.Contains("copied-rows", copied.Codes);
        Assert.DoesNotContain("copied-rows", once.Codes);
    }

    [Fact]
    public void Check_stations_that_are_in_the_fit_are_not_scored()
    {
        string stations = Outside.Decision("vel-once.csv");
        string[] rows = [.. File.ReadLines(Outside.Decision("vel-check.csv")), .. File.ReadLines(stations).TakeLast(5)];
        Answer answer = Json("velocity", stations, "--check", Write("mixed.csv", string.Join('\n', rows)));

        Assert.Equal(30, answer["check_points"]);
        Assert.Equal(1.29, answer["check_rms_east"], 0.005);
        Assert.Contains("5 of 35 check stations are also in the fit", answer.Warnings);
    }

    [Fact]
    public void A_far_station_is_named()
    {
        string rows = File.ReadAllText(Outside.Decision("vel-once.csv"))
            .Replace("31.24580339,", "-131.24580339,", StringComparison.Ordinal);

        Assert.Contains("1 station lies far from all the others", Json("velocity", Write("far.csv", rows)).Warnings);
    }

    [Fact]
    public void Two_stations_that_happen_to_agree_keep_their_stated_sigmas()
    {
        Answer answer = Json("velocity", Outside.Decision("velocity-two-stations.csv"), "--covariance", "none");

        Assert.Equal(0.66, answer["sigma_omega_x"], 0.005);
    }

    [Fact]
    public void A_few_tiny_sigmas_do_not_make_the_rotation_seem_sure()
    {
        Answer answer = Json("velocity", Outside.Decision("velocity-unequal.csv"), "--covariance", "none");

        Assert.Contains("noise-floor", answer.Codes);
        Assert.Equal(-0.085, answer["omega_x"], 1.96 * answer["sigma_omega_x"]);
    }

    [Theory]
    [InlineData(2, 4, 0.0)]
    [InlineData(10, 60, 0.0)]
    [InlineData(15, 60, 0.3)]
    public void The_rotation_lies_within_its_intervals(int fewest, int most, double floor) =>
        Honesty.Mostly(runs: 300, random =>
        {
            VelocityStation Station(int i)
            {
                double sigma = i % 8 == 7 ? 0.02 : 0.3 + 0.7 * random.NextDouble();
                double noise = double.Hypot(sigma, floor);
                var place = new GeographicPosition(5 + 10 * random.NextDouble(), 45 + 7 * random.NextDouble());
                return new($"S{i}", place, noise * random.Gauss(), noise * random.Gauss())
                {
                    SigmaEast = sigma,
                    SigmaNorth = sigma,
                };
            }
            VelocityStation[] stations = [.. Enumerable.Range(0, random.Next(fewest, most + 1)).Select(Station)];
            Prediction omega = VelocityField
                .Fit(stations, Rigid, cancellationToken: TestContext.Current.CancellationToken)
                .Pole.OmegaX;
            return Math.Abs(omega.Value) <= 1.96 * omega.Sigma;
        });

    [Fact]
    public void A_rigid_plate_across_a_fault_is_doubted()
    {
        Assert.Contains(
            "not-rigid",
            Json("velocity", Outside.Example("fault/stations.vel"), "--covariance", "none").Codes
        );
        Assert.DoesNotContain(
            "not-rigid",
            Json("velocity", Outside.Decision("velocity-unequal.csv"), "--covariance", "none").Codes
        );
    }

    [Fact]
    public void A_comparison_goes_on_where_a_block_is_left_with_one_station()
    {
        Answer answer = Json(
            "velocity",
            Outside.Decision("blocks.vel"),
            "--blocks",
            Outside.Decision("blocks.geojson"),
            "--compare"
        );

        Assert.Equal(7, answer["comparison", "check_rms_east"].Count(double.IsFinite));
    }

    [Fact]
    public void The_variance_components_are_shown_round_by_round()
    {
        Answer answer = Json(
            "velocity",
            Outside.Decision("vel-once.csv"),
            "--method",
            "separate",
            "--estimate",
            "helmert"
        );
        double[] rounds = answer["variance_components", "round"];
        double[] signal = answer["variance_components", "signal_sigma"];

        Assert.Equal(2, rounds.Count(round => round == 0));
        Assert.True(rounds[^1] > 1);
        Assert.Equal(answer["signal_sigma_north"], signal[^1], 1e-9);
    }
}
