using Plumbline.Formats;
using Plumbline.Formats.Levelling;
using Plumbline.Formats.Points;
using Plumbline.Formats.Velocities;
using Plumbline.Sheet;
using Plumbline.Tests.Support;
using Plumbline.Velocities;

namespace Plumbline.Tests.Formats;

/// <summary>Columns whose unit the user states, and columns of sigmas that need one.</summary>
public class StatedUnitTests : CommandTest
{
    private const string Loop = "A,B,1.0000\nB,C,1.0010\nC,A,-2.0000\n";

    private static readonly string SigmasInMillimetres = Fixture("decisions/level-sigma-mm.csv");

    [Fact]
    public void Sigmas_in_millimetres_are_refused_until_that_is_stated()
    {
        string[] command = ["level", SigmasInMillimetres, "--fix", "A=50"];
        Assert.Contains("--unit sigma=mm or --unit sigma=m,", Fails(1, command));

        Answer answer = Json([.. command, "--unit", "sigma=mm"]);
        Assert.Equal(["A"], answer.Flagged("observations", "outlier", "from"));
        Assert.Equal(["C"], answer.Flagged("observations", "outlier", "to"));
        Assert.Contains("899 mm", answer.Warnings);
        Assert.Contains("column 5 (sigma) stated to be in mm", answer.Text("input"));
        Assert.Equal(1.5, Json([.. command, "--unit", "sigma=m"])["observations", "sigma"][0]);
    }

    [Fact]
    public void Lengths_in_kilometres_can_be_stated()
    {
        string[] command = ["level", Fixture("files/level-km.txt"), "--columns", "from,to,dh,length"];
        Assert.Contains("--unit length=km", Json(command).Warnings);

        Answer answer = Json([.. command, "--unit", "length=km"]);
        Assert.Equal(1.02, answer["sigma0_ratio"], 0.005);
        Assert.Equal(3, answer.Flagged("loops", "passed", "marks").Length);
        Assert.DoesNotContain("length=km", answer.Warnings);
    }

    [Fact]
    public void A_unit_of_velocity_covers_components_and_sigmas()
    {
        string file = Fixture("files/vel-m-per-yr.txt");
        Assert.Contains("--unit velocity=m/yr", Json("velocity", file).Warnings);

        Answer answer = Json("velocity", file, "--unit", "velocity=m/yr");
        Assert.Equal(-5.8, answer["omega_x"], 0.1);
        Assert.Equal(1.64, answer["points", "vn"][0], 1e-9);
        Assert.Equal(0.3, answer["points", "sn"][0], 1e-9);
        Assert.DoesNotContain("m/yr,", answer.Warnings);
    }

    [Fact]
    public void Sigmas_in_millimetres_do_not_follow_velocities_in_metres()
    {
        string file = Write("v.txt", "30 40 0.02 0.01 0.3 0.4\n31 41 0.021 0.01 0.3 0.4\n");
        var error = Assert.Throws<PlumblineException>(() => VelocityFile.Read(file, new() { Units = "velocity=m/yr" }));
        Assert.Contains("TableOptions.Units sigma=mm/yr", error.Message);

        VelocityStation station = VelocityFile.Read(file, new() { Units = "velocity=m/yr,sigma=mm/yr" }).Stations[0];
        Assert.Equal((20, 0.4), (station.East, station.SigmaNorth));
    }

    [Theory]
    [InlineData("level", "from,to,dh{0},sigma", "A,B,1,.01\nB,C,1.02,.01\nC,A,-2,.02", "height=ft")]
    [InlineData("level", "from,to,dh,sigma{0}", "A,B,1,.01\nB,C,1.02,.01\nC,A,-2,.02", "sigma=ft")]
    [InlineData("surface", "x,y,height{0}", "0,0,1\n900,0,2\n0,900,4\n900,900,3\n400,500,3", "height=ft")]
    [InlineData("surface", "x,y,height{0}", "0,0,1\n900,0,2\n0,900,4\n900,900,3\n400,500,3", "value=ft")]
    [InlineData("surface", "x{0},y{0},z", "0,0,1\n900,0,2\n0,900,4\n900,900,3\n400,500,3", "northing=ft")]
    [InlineData("heights", "x,y,h{0},H{0}", "0,0,9,1\n900,0,9,2\n0,900,9,4\n900,900,9,3\n400,500,9,3", "height=ft")]
    [InlineData("trajectory", "t,e{0},n{0},u{0}", "0,0,200,1\n1,1,201,2\n2,2,203,1", "position=ft,up=ft")]
    [InlineData("regress", "x{0},z", "0,1\n1,2\n2,4\n3,4", "easting=ft")]
    public void A_stated_unit_is_as_good_as_a_header(string command, string header, string rows, string units)
    {
        string[] further = command == "regress" ? ["--y", "2", "--x", "1"] : [];
        string Tables(string unit, params string[] options)
        {
            string file = Write("t.csv", $"{header.Replace("{0}", unit)}\n{rows}\n");
            return Json([command, file, .. further, .. options]).Root["tables"].ToJsonString().Replace(" [ft]", "");
        }

        Assert.Equal(Tables(" [ft]"), Tables("", "--unit", units));
        Assert.Equal(Tables(" [ft]"), Tables(" [ft]", "--unit", units));
    }

    [Theory]
    [InlineData("sigma", 2, "must be a role and its unit")]
    [InlineData("colour=mm", 2, "'colour' is not a role")]
    [InlineData("H=ft", 2, "'H' is not a role")]
    [InlineData("dh=furlong", 2, "'furlong' is not a known unit")]
    [InlineData("dh=mm/yr", 2, "dh cannot be in mm/yr")]
    [InlineData("setups=m", 2, "setups cannot be in m")]
    [InlineData("dh=mm,dz=m", 2, "gives dh two units")]
    [InlineData("length=km", 2, "--unit length=km has no effect")]
    [InlineData("height=ft", 1, "column 3 (dh [m]) is in m by its header, but --unit says height=ft")]
    public void A_unit_that_cannot_hold_is_refused(string units, int code, string message)
    {
        string lines = Write("l.csv", "from,to,dh [m]\n" + Loop);
        Assert.Contains(message, Fails(code, "level", lines, "--unit", units));
    }

    [Fact]
    public void One_line_that_is_weighted_down_needs_no_unit()
    {
        string lines = Write("l.csv", "from,to,dh,sigma\nA,B,1,0.001\nB,C,1,0.001\nC,A,-2.2,99\n");
        Assert.Equal(99, LevelFile.Read(lines).Survey.Lines[2].Sigma);
    }

    [Fact]
    public void The_sigmas_of_known_heights_need_a_unit_only_where_they_are_weights()
    {
        string lines = Write("l.csv", "from,to,dh\n" + Loop);
        string marks = Write("m.csv", "id,height,sigma\nA,10,2\nB,11,2\nC,12,0\n");
        Assert.Contains("m.csv: column 3 (sigma) names no unit", Fails(1, "level", lines, "--points", marks));
        Assert.Equal(0.002, MarkFile.Read(marks, new() { Units = "sigma=mm" }).Marks[0].Sigma);
        Assert.Equal(0, Json("deform", lines, Write("l2.csv", "from,to,dh\n" + Loop), "--points", marks)["moved"]);
    }

    [Fact]
    public void A_unit_that_was_meant_for_another_file_is_noticed()
    {
        string marks = Write("m.csv", "id,height,sigma\nA,50,0.003\nB,51.2,0.003\n");
        Answer answer = Json("level", SigmasInMillimetres, "--points", marks, "--unit", "sigma=mm");
        Assert.Contains("m.csv: as stated, the sigmas of column 3 (sigma) are only about 0.00300 mm", answer.Warnings);
    }

    [Fact]
    public void The_sigmas_of_GNSS_points_need_a_unit_in_a_fit_and_from_a_saved_model()
    {
        string points = Write("at.csv", "id,easting,northing,h,sigma\nP1,478250.120,1762410.550,386.412,15\n");
        double expected = Json("heights", Benchmarks, "--at", GnssPoints, "--save", In("m.json"))[
            "predictions",
            "sigma"
        ][0];
        foreach (string[] command in new[] { ["heights", Benchmarks], new[] { "predict", In("m.json") } })
        {
            Assert.Contains("--unit sigma=mm", Fails(1, [.. command, "--at", points]));
            Assert.Equal(
                expected,
                Json([.. command, "--at", points, "--unit", "sigma=mm"])["predictions", "sigma"][0],
                1e-9
            );
        }
    }

    [Fact]
    public void Sigmas_that_give_proportions_need_a_unit_only_beside_check_points_in_another()
    {
        string Marks(string name, int seed, double? sigma)
        {
            var random = new Random(seed);
            FormattableString Row(PlanarPosition p) => $"{p.Easting},{p.Northing},{40 + 0.02 * random.Gauss()},{sigma}";
            return Write(name, "easting,northing,undulation,sigma", Simulate.Positions(random, 12).Select(Row));
        }

        string inMetres = Marks("m.csv", 1, 0.02);
        string inMillimetres = Marks("mm.csv", 1, 20);
        string check = Marks("check.csv", 2, 20);
        Assert.Equal(Json("heights", inMetres)["noise_sigma"], Json("heights", inMillimetres)["noise_sigma"], 1e-7);
        Assert.Equal(0, Run("heights", inMillimetres, "--check", check).Code);
        Assert.Contains("check.csv: column 4", Fails(1, "heights", inMetres, "--check", check));
        Assert.Contains("mm.csv: column 4", Fails(1, "surface", inMillimetres, "--check", Marks("c.csv", 2, 0.02)));
        Assert.Contains("check.csv: column 4", Fails(1, "heights", Marks("none.csv", 1, null), "--check", check));
    }

    [Fact]
    public void The_sigmas_of_a_track_need_a_unit_only_beside_a_check_in_another()
    {
        string Track(string name, double start, double sigma)
        {
            var random = new Random(1);
            FormattableString Row(int t) => $"{start + t},{200 + start + t + 0.01 * random.Gauss()},0,0,{sigma}";
            return Write(name, "time,e,n,u,sigma", Enumerable.Range(0, 40).Select(Row));
        }

        string track = Track("track.csv", 0, 10);
        Assert.Equal(0, Run("trajectory", track, "--check", Track("same.csv", 0.5, 10)).Code);
        Assert.Contains("track.csv: column 5", Fails(1, "trajectory", track, "--check", Track("m.csv", 0.5, 0.01)));
    }

    [Theory]
    [InlineData("height,sigma [mm]", "", 0.03)]
    [InlineData("displacement,sigma", "sigma=mm", 0.03)]
    [InlineData("displacement,sigma [mm]", "", 30)]
    [InlineData("displacement,sigma", "value=mm,sigma=cm", 300)]
    public void A_sigma_is_converted_to_the_unit_of_its_value(string header, string units, double sigma)
    {
        string file = Write("p.csv", $"x,y,{header}\n0,0,5,30\n");
        Assert.Equal(
            sigma,
            PointFile.Read(file, new() { Units = units == "" ? null : units }).Observations.Sigmas.Value[0],
            1e-12
        );
    }

    [Fact]
    public async Task The_worksheet_shows_the_cell_and_takes_the_unit()
    {
        var session = new Session();
        session.Open(InputFile.FromPath(SigmasInMillimetres));
        await session.Run.Start();
        Assert.Equal("Cell E2", session.Run.Fault.Blamed.Place);
        Assert.Contains("“Unit” sigma=mm", session.Run.Fault.Blamed.Finding);

        session.Setup.Set("--unit", "sigma=mm; length=m");
        await session.Run.Start();
        Assert.Equal(0.0015, (double)session.Run.Result.Table("observations")["sigma"][0], 1e-12);
    }

    private static string Fixture(string name) => Path.Combine(Outside.Root, "tests", "fixtures", name);
}
