using Plumbline.Formats.Tracks;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Tests.Support;
using Plumbline.Trajectories;

namespace Plumbline.Tests.Trajectories;

public class TrajectoryTests : CommandTest
{
    private const string QualityAndSigmas = "1 8 0.01 0.01 0.0000 0 0 0 0 0";

    private static string Sample(string name) => Outside.Data($"trajectory/format-samples/{name}");

    [Fact]
    public void The_drive_thinned_to_one_hertz_gives_back_its_omitted_epochs()
    {
        string[] lines = File.ReadAllLines(Outside.Data("trajectory/drive-4hz.pos"));
        string Part(string name, bool kept) =>
            Write(name, string.Join('\n', lines.Where((_, i) => i == 0 || (i % 4 == 1) == kept)));
        string[] command = ["trajectory", Part("thin.pos", true), "--check", Part("rest.pos", false)];
        Assert.InRange(Json([.. command, "-o", In("report.html")])["check_rms_horizontal"], 0, 0.018);
        Assert.Equal(0.110, Json([.. command, "--method", "linear"])["check_rms_horizontal"], 0.001);
    }

    [Fact]
    public void In_Nagoya_the_result_is_no_further_from_the_reference_than_the_input()
    {
        string track = Outside.Data("trajectory/nagoya-5hz.pos");
        Dictionary<double, double[]> reference = Outside
            .Numbers(Outside.Data("trajectory/nagoya-reference.csv"))
            .ToDictionary(row => row[0]);
        double ErrorOf(double time, double longitude, double latitude)
        {
            Vector3D truth = Grs80.ToCartesian(reference[time][3], reference[time][2]);
            return (Grs80.ToCartesian(longitude, latitude) - truth).Length;
        }
        double[] Errors(Answer answer)
        {
            double[] times = answer["predictions", "time"];
            double[] longitudes = answer["predictions", "lon"];
            double[] latitudes = answer["predictions", "lat"];
            int[] known = Vectors.Where(times.Length, i => reference.ContainsKey(times[i]));
            return [.. known.Select(i => ErrorOf(times[i], longitudes[i], latitudes[i]))];
        }

        double[] input = Errors(Json("trajectory", track, "--method", "linear"));
        double[] ours = Errors(Json("trajectory", track));

        Assert.True(input.Length > 4000);
        Assert.InRange(Vectors.Median(ours), 0, 1.05 * Vectors.Median(input));
        Assert.InRange(Vectors.Rms(ours), 0, 1.05 * Vectors.Rms(input));
    }

    [Theory]
    [InlineData("ecef_gpst2_111_dd.pos", "GPST")]
    [InlineData("lla_gpst2_111_dd.pos", "GPST")]
    [InlineData("lla_gpst2_111_ds.pos", "GPST")]
    [InlineData("lla_gpst_000_dd.pos", "GPST")]
    [InlineData("lla_jst_111_dd.pos", "JST")]
    [InlineData("lla_utc_111_dd.pos", "UTC")]
    public void Every_variant_of_one_solution_is_the_same_track(string name, string scale)
    {
        Answer answer = Json("trajectory", Sample(name), "--check", Sample("lla_gpst2_111_dd.pos"), "--convert-times");
        Assert.Equal(scale, answer.Text("time_scale"));
        double[] horizontal =
        [
            .. answer["check", "residual_easting"].Zip(answer["check", "residual_northing"], double.Hypot),
        ];
        Close.All([0, 0], [Vectors.Rms(horizontal), Vectors.Rms(answer["check", "residual_up"])], 5e-4);
        Enu<double> sigma = TrackFile.Read(Sample(name)).Track.Sigmas.Value.Map(column => column[0]);
        Close.All([2.2781, 2.5813, 7.1259], [sigma.East, sigma.North, sigma.Up], 2e-4);
        if (scale != "GPST")
            Assert.Contains(
                "--convert-times",
                Fails(1, "trajectory", Sample(name), "--at", Sample("lla_gpst2_111_dd.pos"))
            );
        SurvivesMutation(Sample(name), mutant => ["trajectory", mutant], 150);
    }

    [Fact]
    public void NMEA_has_its_date_sigmas_and_ellipsoidal_heights()
    {
        Track log = TrackFile.Read(Sample("putty_nmea_netr9.log")).Track;
        Close.All(
            [9 + 10.29559526 / 60, 48 + 46.84220217 / 60, 279.827 + 47.985],
            [log.Positions.East[0], log.Positions.North[0], log.Heights[0]],
            1e-10
        );
        Close.All([0.590, 0.799], [log.Sigmas.Value.East[0], log.Sigmas.Value.North[0]], 1e-10);
        Assert.Equal(
            "2022-11-03T14:05:10.000",
            Json("trajectory", Sample("putty_nmea_netr9.log")).Texts("predictions", "time")[0]
        );
    }

    [Fact]
    public void NMEA_runs_past_midnight_and_skips_a_damaged_sentence()
    {
        static string Sentence(string body) => $"${body}*{body.Aggregate(0, (sum, c) => sum ^ c):X2}\r\n";
        static string Fix(string time) => Sentence($"GNGGA,{time},0030.0000,S,00030.0000,W,4,09,1.0,10.0,M,1.0,M,,");
        string night = Write(
            "night.nmea",
            Fix("235959.00")
                + Fix("000000.00")
                + Sentence("GNRMC,000000.00,A,,,,,,,010125,,")
                + Fix("000001.00").Replace("10.0", "19.0", StringComparison.Ordinal)
                + Fix("000002.00")
        );
        Answer answer = Json("trajectory", night);
        Assert.Equal(
            ["2024-12-31T23:59:59.000", "2025-01-01T00:00:00.000", "2025-01-01T00:00:02.000"],
            answer.Texts("predictions", "time")
        );
        Assert.Equal((-0.5, -0.5), (answer["origin_lon"], answer["origin_lat"]));
        Assert.Contains("checksum", answer.Warnings);
        SurvivesMutation(night, mutant => ["trajectory", mutant], 300);
    }

    [Theory]
    [InlineData(
        "time",
        "2025-07-08 19:34:18.499",
        "2025-07-08 19:34:20.123456",
        "2025-07-08T19:34:18.499 2025-07-08T19:34:20.123456"
    )]
    [InlineData(
        "date,time",
        "08.07.2025,23:00:00",
        "10.07.2025,01:00:00.25",
        "2025-07-08T23:00:00.000 2025-07-10T01:00:00.250"
    )]
    [InlineData("utc", "120059", "120100", "12:00:59.000 12:01:00.000")]
    [InlineData("time [minutes]", "1", "2", "60 120")]
    [InlineData("time_ms", "500", "1500", "0.5 1.5")]
    public void Times_come_out_as_they_were_meant(string header, string first, string second, string expected)
    {
        string track = Write("track.csv", $"{header},e,n,u\n{first},100,200,3\n{second},101,201,3\n");
        Answer answer = Json("trajectory", track);
        IEnumerable<string> times = answer.Root["tables"]["predictions"].AsArray().Select(row => $"{row["time"]}");
        Assert.Equal(expected, string.Join(' ', times));
    }

    [Fact]
    public void Minus_zero_degrees_keep_their_sign()
    {
        const string Solution = $"""
            %  GPST latitude(d'") longitude(d'") height(m)
            2244 1.0 -0 30 00.0 -0 15 00.0 5 {QualityAndSigmas}
            2244 2.0 -0 30 00.0 -0 15 00.0 5 {QualityAndSigmas}
            """;
        Answer answer = Json("trajectory", Write("a.pos", Solution));
        Close.All([-0.25, -0.5], [answer["origin_lon"], answer["origin_lat"]], 1e-8);
    }

    [Fact]
    public void A_baseline_is_read_across_the_end_of_a_week()
    {
        const string Solution = $"""
            % ref pos   : 10.0 20.0 30.0
            %  GPST e-baseline(m) n-baseline(m) u-baseline(m)
            2244 604799.0 0 0 2 {QualityAndSigmas}
            2245 1.0 4 0 2 {QualityAndSigmas}
            """;
        Answer answer = Json("trajectory", Write("b.pos", Solution), "--at", Write("at.txt", "604799\n604800\n"));
        Close.All([20, 32], [answer["predictions", "lon"][0], answer["predictions", "height"][0]], 1e-8);
        Close.All([2, 2245], [answer["predictions", "easting"][1], answer["predictions", "week"][1]], 1e-8);
    }

    [Fact]
    public void Blunders_lose_their_weight_and_gaps_and_the_outside_are_marked()
    {
        LocalTrack track = SimulatedScanner.Create(seed: 1, epochs: 3000, rate: 2).Observed.ToLocal();
        FormattableString Row(int epoch)
        {
            (double east, double north, double up) = track.PositionOf(epoch);
            double blunder = epoch is 700 or 701 or 2500 ? 0.8 : 0;
            return $"{track.Times[epoch]},{east + blunder},{north},{up}";
        }
        string path = Write("track.csv", "time,e,n,u", Vectors.Where(3000, i => i is < 1500 or > 1800).Select(Row));
        Answer answer = Json("trajectory", path, "--at", Write("at.csv", "70\n165\n310\n"));
        Assert.Equal([70, 70.1, 250], answer["outliers", "time"]);
        Assert.Equal(track.Positions.East[700], answer["predictions", "easting"][0], 0.01);
        Assert.InRange(answer["predictions", "sigma_up"][1] / answer["predictions", "sigma_up"][0], 2, 10);
        Assert.Equal(
            [(false, false), (false, true), (true, false)],
            answer.Root["tables"]["predictions"].AsArray().Select(row => ((bool)row["outside"], (bool)row["in_gap"]))
        );
        SurvivesMutation(
            Write("few.csv", string.Join('\n', File.ReadLines(path).Take(16))),
            mutant => ["trajectory", mutant, "--rate", "0.7"],
            200
        );
    }

    [Fact]
    public void The_matrix_carries_the_antenna_to_its_first_place_and_collocation_ranks_first()
    {
        Answer answer = Json(
            "trajectory",
            Outside.Example("scanner/antenna.csv"),
            "--at",
            Outside.Example("scanner/scan-times.csv"),
            "--antenna-offset",
            "0.18,-0.24,0.25",
            "--matrix",
            In("pose.txt"),
            "--compare",
            "-o",
            In("report.html")
        );
        Close.All(
            [0.3 * double.SinPi(0.4), 0.3 * double.CosPi(0.4), 0, 1],
            Outside.Numbers(In("pose.txt")).Select(row => Vectors.Dot(row, [0.18, -0.24, 0.25, 1])),
            0.003
        );
        Assert.Equal(["collocation", "collocation", "kalman", "linear"], answer.Texts("comparison", "method"));
    }
}
