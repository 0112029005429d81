using Plumbline.Tests.Support;

namespace Plumbline.Tests.Formats;

/// <summary>Small invented files with the awkward traits of real ones, each with its right result.</summary>
public class AwkwardFileTests : CommandTest
{
    [Fact]
    public void Heights_without_a_unit_are_refused_beside_benchmarks_in_feet()
    {
        const string Command = "heights bm-feet.csv --at bm-feet-at.csv";

        Assert.Contains("in m, or in ft", Refusal(Command));
        Assert.Equal(149.8515, Of($"{Command} --unit height=ft")["predictions", "orthometric"][0], 4);
    }

    [Fact]
    public void One_header_means_one_height_in_a_run()
    {
        const string Command = "heights bm-H-is-ellipsoidal.csv --at bm-H-at.csv";

        Assert.Contains("the header of the levelled height", Refusal(Command));
        Assert.Equal(
            149.852,
            Of($"{Command} --columns ellipsoidal=H,orthometric=h")["predictions", "orthometric"][0],
            3
        );
    }

    [Fact]
    public void Axes_that_are_named_for_the_data_hold_for_the_targets()
    {
        Answer swapped = Of("surface spots.csv --columns easting=y,northing=x --at spots-at.csv");

        Assert.Equal(53.408, swapped["predictions", "value"][0], 0.002);
    }

    [Fact]
    public void Files_in_different_units_are_named_or_converted()
    {
        string marks = Write("marks.csv", "id,height,sigma\nBM1,850,0\n");

        Assert.Contains("lines-in-feet", Of("level gsi-feet.gsi --fix BM1=850").Codes);
        Assert.Contains("units-may-differ", Json("level", Case("gsi-feet.gsi"), "--points", marks).Codes);
        Close.All(
            [0, 1000, 1000],
            Of("level gama-metres.gkf --points gama-marks-in-feet.csv")["heights", "easting"],
            1e-9
        );
    }

    [Fact]
    public void Velocities_are_read_by_the_names_in_a_comment_and_not_guessed_against_their_numbers()
    {
        Answer listed = Of("velocity vel-enu-comment.txt --columns lon,lat,ve,vn,vu,se,sn,su,id");

        Assert.Equal(listed["omega_x"], Of("velocity vel-enu-comment.txt")["omega_x"]);
        Assert.Contains("--columns", Refusal("velocity vel-enu-8.txt"));
    }

    [Fact]
    public void A_column_of_sigmas_is_used_or_named()
    {
        string odd = Write(
            "odd.csv",
            File.ReadAllText(Case("vel-east-sig.csv")).Replace("east_sig,north_sig", "rmsA,rmsB")
        );

        Assert.Equal(-0.0201, Of("velocity vel-east-sig.csv --covariance none")["omega_x"], 4);
        Assert.Contains("sigma-column-unused", Json("velocity", odd, "--covariance", "none").Codes);
    }

    [Fact]
    public void The_height_of_a_measured_place_is_not_mapped_in_its_stead()
    {
        string renamed = Write("tilt.csv", File.ReadAllText(Case("insar-ortho.csv")).Replace("mean_velocity", "tilt"));

        Assert.Contains(
            "value = mean_velocity, sigma = mean_velocity_std",
            Of("surface insar-ortho.csv").Text("input")
        );
        Assert.Contains("could each be the value", Fails(1, "surface", renamed));
    }

    [Theory]
    [InlineData("heights bm-pt.csv", "points", 10)]
    [InlineData("heights bm-header-remark.csv", "points", 10)]
    [InlineData("surface rover-global.csv", "points", 30)]
    [InlineData("trajectory nmea-manual-fix.nmea", "predictions", 5)]
    [InlineData("trajectory midnight.xlsx --method linear", "predictions", 6)]
    [InlineData("trajectory pos-tab.pos", "predictions", 8)]
    [InlineData("trajectory track.gpx", "predictions", 12)]
    [InlineData("trajectory nmea-with-binary.ubx", "predictions", 12)]
    [InlineData("trajectory rover.LLH", "predictions", 8)]
    [InlineData("level level-error-cell.csv --sigma 1mm", "observations", 3)]
    [InlineData("level level-counts-first.txt --skip 3 --columns from,to,dh,length", "observations", 6)]
    [InlineData("deform merged-epoch.xlsx", "epochs", 2)]
    [InlineData("velocity globk-commented.vel", "points", 8)]
    [InlineData("velocity psvelo-seg.vel", "points", 8)]
    [InlineData("velocity vel-spaces-in-names.txt", "points", 6)]
    [InlineData("velocity vel-midas.txt", "points", 14)]
    public void Every_row_is_read(string command, string table, int count) =>
        Assert.Equal(count, Of(command).Root["tables"][table].AsArray().Count);

    [Fact]
    public void Placeholders_are_skipped_and_named()
    {
        Answer answer = Of("surface spots-nodata.csv --at spots-at.csv");

        Assert.Equal(53.408, answer["predictions", "value"][0], 3);
        Assert.Contains("line 2, line 8, line 14, line 20 and line 26", answer.Warnings);
    }

    [Theory]
    [InlineData("trajectory nmea-void-date.nmea --method linear", "2024-05-06T10:00:00.000", "2024-05-06T10:00:07.000")]
    [InlineData("trajectory midnight.xlsx --method linear", "23:59:57.000", "00:00:02.000")]
    [InlineData(
        "trajectory track.pos --method linear --at las-times.csv",
        "2024-05-06T10:00:02.500",
        "2024-05-06T10:00:03.500"
    )]
    public void Times_are_those_that_were_meant(string command, string first, string last)
    {
        string[] times = Of(command).Texts("predictions", "time");

        Assert.Equal((first, last), (times[0], times[^1]));
    }

    [Theory]
    [InlineData("24/05/2022", "24/05/2021")]
    [InlineData("5/24/22", "5/6/21")]
    [InlineData("44705", "44340")]
    public void Epochs_are_sorted_by_dates_that_any_row_settles(string later, string earlier)
    {
        string text = File.ReadAllText(Case("deform-day-first-dates.csv"))
            .Replace("24/05/2022", later)
            .Replace("24/05/2021", earlier);

        Answer answer = Json("deform", Write("dates.csv", text), "--sigma", "0.2mm");

        Assert.Equal(-0.0100, answer["displacements", "displacement"][^1], 4);
        Assert.InRange(answer["rates", "rate"][^1], -10.1, -9.4);
    }

    [Theory]
    [InlineData("dini-reused-intermediate.dat", "C", 200.000)]
    [InlineData("dini-reused-intermediate.dat", "D", 200.500)]
    [InlineData("dini-two-jobs.dat", "3", 0.120)]
    [InlineData("dini-two-jobs.dat", "BM7", 212.400)]
    [InlineData("dini-two-jobs.dat --runs 2", "3", 212.620)]
    [InlineData("dini-sights-after-line.dat", "S1", 101.200)]
    [InlineData("dini-listing.txt", "M2", 0.316)]
    [InlineData("gsi-peg-test.gsi", "B", 100.500)]
    [InlineData("gama-released-point.gkf", "C", 102.002)]
    [InlineData("gama-latin2.gkf", "Věž", 101.001)]
    [InlineData("level-starnet.dat", "A", 51.2028)]
    [InlineData("level-starnet.dat", "B", 50.7009)]
    [InlineData("level-book.csv --fix BM1=50", "A", 49.615)]
    public void A_mark_gets_its_height(string arguments, string id, double height)
    {
        Answer answer = Of($"level {arguments}");

        Assert.Equal(height, answer["heights", "height"][Array.IndexOf(answer.Texts("heights", "id"), id)], 0.00013);
    }

    [Fact]
    public void A_level_book_gives_its_rises_and_its_misclosure()
    {
        Answer answer = Of("level level-book.csv --fix BM1=50");

        Close.All([-0.385, -0.680, -0.375, 0.245, 0.438], answer["observations", "dh"], 1e-9);
        Assert.Equal(0.003, Math.Abs(answer["loops", "misclosure"].Single()), 9);
    }

    [Theory]
    [InlineData("dini-reused-intermediate.dat", "100.20000", "100.30000", "instrument-heights-differ")]
    [InlineData("dini-reused-intermediate.dat", "100.50000", "100.60000", "instrument-heights-differ")]
    [InlineData("dini-reused-intermediate.dat", "KD1        5", "KD1       S5", "start-heights-differ")]
    public void Every_stored_height_is_checked(string name, string right, string wrong, string code)
    {
        string edited = Write(name, File.ReadAllText(Case(name)).Replace(right, wrong));

        Assert.DoesNotContain(code, Of($"level {name}").Codes);
        Assert.Contains(code, Json("level", edited).Codes);
    }

    [Fact]
    public void The_base_of_a_baseline_is_read_however_RTKLIB_writes_it()
    {
        Answer packed = Of("trajectory pos-dms-nosep.pos");

        Assert.InRange(
            Of("trajectory pos-south-a.pos --method linear --check pos-south-b.pos")["check_rms_horizontal"],
            0,
            0.00015
        );
        Close.All([139.5, 35.1], [packed["predictions", "lon"][0], packed["predictions", "lat"][0]], 1e-4);
        Assert.Equal(51, packed["predictions", "height"][0], 4);
    }

    [Theory]
    [InlineData("geoid-compound-scaled.tif")]
    [InlineData("geoid-f64-pred2.tif")]
    [InlineData("geoid-comma.asc")]
    public void A_geoid_is_read_in_every_coding(string name)
    {
        Answer answer = Of($"heights bll.csv --at atll.csv --geoid {name}");

        Assert.Equal(46.214, answer["predictions", "undulation"][0], 3);
        Assert.InRange(answer["loo_rms"], 0, 0.002);
    }

    [Theory]
    [InlineData("spots.las")]
    [InlineData("spots.shp")]
    [InlineData("spots.csv.gz")]
    [InlineData("surface.landxml.xml")]
    public void The_same_points_come_from_every_format(string name)
    {
        Answer expected = Of("surface spots.csv --method idw");
        Answer answer = Of($"surface {name} --method idw");

        Assert.All(["easting", "northing", "value"], column =>
            Close.All(expected["points", column], answer["points", column], 1e-9)
        );
    }

    [Fact]
    public void Midas_velocities_are_in_metres_a_year() =>
        Assert.Equal(0.239, Of("velocity midas.txt --covariance none")["pole_rate"], 3);

    [Theory]
    [InlineData("surface", "spots.las")]
    [InlineData("surface", "spots.shp")]
    [InlineData("surface", "spots.csv.gz")]
    [InlineData("surface", "surface.landxml.xml")]
    [InlineData("trajectory", "track.gpx")]
    [InlineData("trajectory", "nmea-with-binary.ubx")]
    [InlineData("level", "level-book.csv")]
    [InlineData("level", "level-starnet.dat")]
    [InlineData("level", "dini-listing.txt")]
    [InlineData("level", "dini-two-jobs.dat")]
    [InlineData("velocity", "midas.txt")]
    [InlineData("velocity", "vel-spaces-in-names.txt")]
    public void A_damaged_file_gives_a_result_or_a_clear_error(string command, string name)
    {
        string[] quickly = command switch
        {
            "surface" => ["--method", "idw"],
            "trajectory" => ["--method", "linear"],
            "velocity" => ["--covariance", "none"],
            _ => [],
        };
        SurvivesMutation(Case(name), path => [command, path, .. quickly]);
    }

    private static string Case(string name) => Outside.Fixture($"files/{name}");

    private static string[] Arguments(string command) =>
        [.. command.Split(' ').Select(word => File.Exists(Case(word)) ? Case(word) : word)];

    private static Answer Of(string command) => Json(Arguments(command));

    private static string Refusal(string command) => Fails(1, Arguments(command));
}
