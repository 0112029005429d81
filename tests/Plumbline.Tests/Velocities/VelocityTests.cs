using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Velocities;

/// <summary>The velocity command, against published poles, a simulated fault and other programs.</summary>
public class VelocityTests : CommandTest
{
    private const string NorthBlock = """
        {"type":"Feature","properties":{"name":"north"},
         "geometry":{"type":"Polygon","coordinates":[[[29,40],[35,40],[35,42],[29,42],[29,40]]]}}
        """;

    private const string GlobkHeader =
        "  Long.       Lat.         E & N Rate      E & N Adj.      E & N +-   RHO        H Rate   H adj.    +-  SITE\n"
        + "  (deg)      (deg)           (mm/yr)       (mm/yr)       (mm/yr)                 (mm/yr)";

    private static readonly string Fault = Outside.Example("fault/stations.vel");

    [Theory]
    [InlineData("eurasia", -0.0831, -0.5315, 0.7666)]
    [InlineData("australia", 1.5120, 1.1844, 1.2106)]
    public void The_ITRF2014_plates_rotate_as_published(string plate, double x, double y, double z)
    {
        Answer answer = Json("velocity", Outside.Data($"velocity/itrf2014-{plate}.csv"), "--covariance", "none");
        Close.All([x, y, z], [answer["omega_x"], answer["omega_y"], answer["omega_z"]], 1e-4);
    }

    [Fact]
    public void Sichuan_Yunnan()
    {
        string fit = Outside.Data("velocity/sichuan-yunnan-fit.vel");
        string check = Outside.Data("velocity/sichuan-yunnan-check.vel");
        Answer answer = Json("velocity", fit, "--check", check, "--compare");

        Assert.InRange(double.Hypot(answer["check_rms_east"], answer["check_rms_north"]) / Math.Sqrt(2), 0, 2.00);
        Assert.InRange(answer["check_coverage95"], 0.88, 0.99);

        // The references also score JB39, which is in the fit too.
        Assert.Equal(53, answer["check_points"]);
        Close.All(
            [2.31, 1.53],
            [Vectors.Rms(answer["check", "residual_east"]), Vectors.Rms(answer["check", "residual_north"])],
            0.01
        );
        Close.All([answer["check_rms_east"], answer["check_rms_north"]], CheckRmsByReml(answer, "coupled"), 1e-9);

        // The reference fits leave the repeated rows unmerged, and may estimate the two components in another way.
        Close.All([2.39, 1.54], CheckRmsByReml(answer, "separate"), 0.07);
        Close.All([6.02, 4.70], CheckRmsByReml(answer, "rigid"), 0.07);
    }

    [Theory]
    [InlineData("helmert")]
    [InlineData("adaptive")]
    public void Variance_components_do_not_depend_on_the_noise_level_that_they_start_from(string estimator)
    {
        double[] NoiseFrom(double level)
        {
            string path = WriteFault("start.vel", "", 120, (s, _) => $"{s[0]} {s[1]} {s[2]} {s[3]} {level} {level} 0");
            return Json("velocity", path, "--estimate", estimator)["points", "noise_east"];
        }

        double[] usual = NoiseFrom(1);
        Close.All(usual, NoiseFrom(0.1), 1e-4);
        Close.All(usual, NoiseFrom(10), 1e-4);
    }

    [Theory]
    [InlineData("--method coupled")]
    [InlineData("--method coupled --neighbours 300 --length 980km --signal-sigma 20 --variation none")]
    [InlineData("--covariance matern32")]
    [InlineData("--method separate --covariance matern52")]
    [InlineData("--covariance gaussian")]
    public void The_strain_equals_finite_differences_of_the_velocities(string options)
    {
        const double Step = 1e-4;
        const double Lat = 40.13;
        FormattableString[] cross =
        [
            $"32,{Lat}",
            $"{32 - Step},{Lat}",
            $"{32 + Step},{Lat}",
            $"32,{Lat - Step}",
            $"32,{Lat + Step}",
        ];
        string at = Write("at.csv", "lon,lat", cross);
        Answer a = Json(["velocity", Fault, .. options.Split(' '), "--remove-rotation", "--at", at]);

        double[] ve = a["predictions", "ve"];
        double[] vn = a["predictions", "vn"];
        (double bendEast, double bendNorth) = Grs80.Curvatures(Lat);
        double perEast = 1e6 * bendEast / double.DegreesToRadians(2 * Step) / double.CosPi(Lat / 180);
        double perNorth = 1e6 * bendNorth / double.DegreesToRadians(2 * Step);
        double turn = 1e6 * bendEast * double.TanPi(Lat / 180);
        double veEast = (ve[2] - ve[1]) * perEast - turn * vn[0];
        double vnEast = (vn[2] - vn[1]) * perEast + turn * ve[0];
        double veNorth = (ve[4] - ve[3]) * perNorth;
        double vnNorth = (vn[4] - vn[3]) * perNorth;

        string[] bands = ["exx", "eyy", "exy", "rotation"];
        double[] expected = [veEast, vnNorth, (veNorth + vnEast) / 2, (vnEast - veNorth) / 2];
        Close.All(expected, bands.Select(band => a["predictions", band][0]), 1e-3);
    }

    [Fact]
    public void The_faults_strain_is_recovered_within_its_sigmas()
    {
        Answer a = Json("velocity", Fault, "--grid", "0.1", "--region", "30.5/33.5/39/41", "-o", In("report.html"));
        double[] shear = [.. a["predictions", "lat"].Select(TrueShear)];
        var zero = new double[shear.Length];

        Assert.InRange(ShareCovered(a, "exy", shear), 0.88, 1);
        Assert.InRange(ShareCovered(a, "exx", zero), 0.88, 1);
        Assert.InRange(ShareCovered(a, "eyy", zero), 0.88, 1);
        Assert.InRange(a["predictions", "azimuth"][shear.Length / 2], 35, 55);
        Assert.InRange(a["predictions", "sigma_exy"].Average(), 0, shear.Max() / 4);
    }

    [Fact]
    public void Repeated_rows_are_no_new_evidence_and_a_blunder_is_flagged()
    {
        string text = File.ReadAllText(Fault) + "31.5 39.1 40 40 0.4 0.4 0 WILD\n";
        Answer once = Json("velocity", Write("once.vel", text));
        Answer twice = Json("velocity", Write("twice.vel", text + text));

        Assert.Equal(once["sigma_omega_z"], twice["sigma_omega_z"], 1e-6);
        Assert.Equal(["WILD"], once.Flagged("points", "outlier"));
    }

    [Fact]
    public void A_damaged_file_never_crashes_it()
    {
        string few = Write("few.vel", string.Join('\n', File.ReadLines(Fault).Take(12)));
        SurvivesMutation(few, mutant => ["velocity", mutant, "--grid", "1"], 300);
    }

    [Fact]
    public void Blocks_keep_a_step_and_a_saved_model_predicts_the_same()
    {
        static FormattableString Stepped(double[] s, int i) =>
            $"{s[0]} {s[1]} {(s[1] > 40 ? 10 : -10) + 0.1 * Math.Sin(i)} {0.1 * Math.Cos(i)} 0.1 0.1 0";

        string stations = WriteFault("step.vel", "", int.MaxValue, Stepped);
        string blocks = Write("blocks.geojson", NorthBlock);
        string at = Write("at.csv", "lon,lat\n32,40.001\n32,39.999\n");
        string[] outputs = ["--save", In("model.json"), "-o", In("out.vel"), "-o", In("out.html")];
        Answer answer = Json(["velocity", stations, "--blocks", blocks, "--at", at, .. outputs]);
        Answer later = Json("predict", In("model.json"), "--at", at);

        Close.All([10, -10], answer["predictions", "ve"], 0.15);
        Assert.Equal(["north", "outside"], answer.Texts("rotations", "block"));
        Assert.Equal(answer["predictions", "sigma_exy"], later["predictions", "sigma_exy"]);
        Close.All(answer["predictions", "vn"], Outside.Numbers(In("out.vel")).Select(row => row[3]), 1e-8);
    }

    [Fact]
    public void PROJ_applies_the_grid()
    {
        const int CentreNode = 12;
        Answer answer = Json("velocity", Fault, "--grid", "0.5", "--region", "31/33/39/41", "-o", In("grid.tif"));
        string[] arguments = answer.Text("proj_command").Split(' ')[1..];
        double[] moved = Outside.NumbersIn(Outside.Run("cct", arguments, "32 40 0\n"))[0];

        // The command moves a point by ten years, so a metre is 100 mm/yr.
        Vector3D shift = Grs80.ToCartesian(moved[0], moved[1]) - Grs80.ToCartesian(32, 40);
        (Vector3D east, Vector3D north, _) = Grs80.Axes(32, 40);
        double[] expected = [answer["predictions", "ve"][CentreNode], answer["predictions", "vn"][CentreNode], 0];
        Close.All(expected, [100 * shift.Dot(east), 100 * shift.Dot(north), moved[2]], 0.002);
    }

    [Theory]
    [InlineData("NAM08_pbovelfile_feb2018.vel", 2241)]
    [InlineData("alps-gps-velocity.csv", 186)]
    [InlineData("liang_2013.vel", 746)]
    [InlineData("wus_gps_final.txt", 3168)]
    public void Real_files_run_with_no_options(string name, int stations)
    {
        Answer answer = Json("velocity", Outside.Data($"velocity/{name}"));
        Assert.Equal(stations, answer["stations"]);
        Assert.InRange(answer["loo_coverage95"], 0.9, 0.99);
    }

    [Fact]
    public void GLOBK_with_its_own_header_is_read()
    {
        static FormattableString AsGlobk(double[] s, int i) =>
            $"{s[0]} {s[1]} {s[2]} {s[3]} 0 0 {s[4]} {s[5]} 0.01 {Math.Sin(i):0.00} 0 0.5 S{i}_GPS";

        string globk = WriteFault("globk.vel", GlobkHeader, 30, AsGlobk);
        string at = WriteFault("at.csv", "lon,lat", 30, (s, _) => $"{s[0]},{s[1]}");
        Answer answer = Json("velocity", globk, "--at", globk, "--save", In("model.json"));
        Answer later = Json("predict", In("model.json"), "--at", at);

        Assert.Equal(30, answer["vertical_stations"]);
        Assert.Equal("S0_GPS", answer.Texts("points", "id")[0]);
        Assert.Equal(Outside.Numbers(Fault)[0][4], answer["points", "se"][0]);
        Assert.Equal(answer["predictions", "vu"], later["predictions", "vu"]);
    }

    private static double[] CheckRmsByReml(Answer answer, string method)
    {
        List<(string, string)> names =
        [
            .. answer.Texts("comparison", "method").Zip(answer.Texts("comparison", "estimate")),
        ];
        int row = names.IndexOf((method, "reml"));
        return [answer["comparison", "check_rms_east"][row], answer["comparison", "check_rms_north"][row]];
    }

    /// <summary>Of a fault along 40° N that slips 24 mm/yr below 18 km, in nanostrain/yr.</summary>
    private static double TrueShear(double latitude)
    {
        double kilometres = (latitude - 40) * 111.03;
        return 1e3 * 24 / Math.PI / 18 / (1 + Math.Pow(kilometres / 18, 2)) / 2;
    }

    private static double ShareCovered(Answer answer, string band, double[] truth)
    {
        double[] values = answer["predictions", band];
        double[] sigmas = answer["predictions", $"sigma_{band}"];
        return truth.Where((known, i) => Math.Abs(known - values[i]) < 1.96 * sigmas[i]).Count() / (double)truth.Length;
    }

    /// <summary>A file with a line made from each of the fault's first rows, and its number.</summary>
    private string WriteFault(string name, string header, int count, Func<double[], int, FormattableString> line) =>
        Write(name, header, Outside.Numbers(Fault).Take(count).Select(line));
}
