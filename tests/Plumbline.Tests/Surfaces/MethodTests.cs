using System.Text.Json.Nodes;
using Plumbline.Formats.Grids;
using Plumbline.Geodesy;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Surfaces;

public class MethodTests : CommandTest
{
    private static readonly string Spots = Outside.Example("terrain/spots.csv");

    [
        Theory,
        InlineData("idw", "invdistnn:power=2:radius=1000:max_points=12"),
        InlineData("tin", "linear:radius=0:nodata=-1")
    ]
    public void It_agrees_with_gdal_grid(string method, string algorithm)
    {
        Json("surface", Spots, "--method", "tin", "-o", In("points.csv"));
        const string Import =
            "points.gpkg points.csv -a_srs EPSG:32632 -oo X_POSSIBLE_NAMES=easting -oo Y_POSSIBLE_NAMES=northing "
            + "-oo AUTODETECT_TYPE=YES";
        const string Nodes = "-txe 1995 2305 -tye 5995 6205 -outsize 31 21 -ot Float64";
        Outside.Run("ogr2ogr", Import.Split(' '), folder: Folder);
        Outside.Run(
            "gdal_grid",
            $"-a {algorithm} -zfield value {Nodes} points.gpkg gdal.tif".Split(' '),
            folder: Folder
        );

        Grid theirs = GridFile.Read(In("gdal.tif")).Grid;
        string[] grid = ["--grid", "10", "--region", "2000/2300/6000/6200", "--no-blank"];
        Answer ours = Json(["surface", Spots, "--method", method, .. grid]);
        if (method == "tin")
            Close.WithGaps(theirs.Values, ours["predictions", "value"], 1e-7);
        else
            Close.All(theirs.Values, ours["predictions", "value"], 1e-7);
        Assert.All(ours["predictions", "sigma"], sigma => Assert.True(double.IsNaN(sigma)));
    }

    [Theory, InlineData("tin"), InlineData("patch"), InlineData("stepwise"), InlineData("polynomial")]
    public void A_plane_comes_back_and_a_saved_model_predicts_the_same(string method)
    {
        static FormattableString OnPlane(PlanarPosition p) =>
            $"{5e5 + p.Easting},{4e6 + p.Northing},{10 + 0.01 * p.Easting - 0.02 * p.Northing}";
        string path = Write("plane.csv", "x,y,z", Simulate.Positions(new(1), 150).Select(OnPlane));
        string at = Write("at.csv", "x,y\n500400,4000300\n500600,4000700\n");
        string[] outputs = ["--save", In("model.json"), "--contours", "2", "-o", In("report.html")];
        Answer answer = Json(["surface", path, "--method", method, "--at", at, .. outputs]);
        Close.All([8, 2, 0], [.. answer["predictions", "value"], answer["loo_rms"]], 1e-7);
        Assert.Equal(
            answer["predictions", "value"],
            Json("predict", In("model.json"), "--at", at)["predictions", "value"]
        );
    }

    [Theory, InlineData("tin"), InlineData("idw")]
    public void Leave_one_out_equals_a_refit(string method)
    {
        string[] lines = [.. File.ReadLines(Spots).Skip(1)];
        string rest = Write("rest.csv", string.Join('\n', lines.Where((_, i) => i != 8)));
        string one = Write("one.csv", $"{lines[0]}\n{lines[8]}");
        double refit = Json("surface", rest, "--method", method, "--check", one)["check", "residual"][0];
        Assert.Equal(refit, Json("surface", Spots, "--method", method)["points", "loo_residual"][7], 1e-9);
    }

    [Fact]
    public void The_steepest_slope_gives_a_cone_back_from_its_contours()
    {
        string cone = Write(
            "cone.csv",
            "x,y,z",
            from x in Enumerable.Range(-25, 51)
            from y in Enumerable.Range(-25, 51)
            select (FormattableString)$"{1000 + 4 * x},{1000 + 4 * y},{50 - 0.4 * double.Hypot(x, y)}"
        );
        Json("surface", cone, "--method", "tin", "--contours", "1", "-o", In("lines.geojson"));
        foreach (JsonNode line in JsonNode.Parse(File.ReadAllText(In("lines.geojson")))["features"].AsArray())
        {
            double level = (double)line["properties"]["elevation"];
            foreach (JsonNode p in line["geometry"]["coordinates"].AsArray())
                Assert.Equal(level, 50 - 0.1 * double.Hypot((double)p[0] - 1000, (double)p[1] - 1000), 0.05);
        }

        string at = Write("at.csv", "x,y\n1034,1000\n980,1047\n1050,950\n");
        Answer answer = Json("surface", In("lines.geojson"), "--method", "steepest-slope", "--at", at);
        Close.All([46.6, 44.892, 42.929], answer["predictions", "value"], 0.02);

        const string Small = """
            {"type":"Feature","properties":{"elev":5},
            "geometry":{"type":"MultiLineString","coordinates":[[[0,0],[1,1],[2,0]],[[0,3],[2,3]]]}}
            """;
        string[] options = ["--method", "steepest-slope", "--grid", "1", "--region", "0/2/0/3"];
        SurvivesMutation(Write("small.geojson", Small), mutant => ["surface", mutant, .. options], runs: 400);
    }

    [Fact]
    public void Patches_hold_between_survey_lines()
    {
        var random = new Random(1);
        FormattableString Row(int line, int i)
        {
            double north = 100 * line + 0.3 * random.Gauss();
            double height = 100 + 5 * Math.Sin(i / 100.0 + line / 3.0) + 0.03 * random.Gauss();
            return $"{2 * i},{north},{height}";
        }

        string lines = Write("lines.csv", "x,y,z", Enumerable.Range(0, 6 * 300).Select(k => Row(k / 300, k % 300)));
        Answer answer = Json("surface", lines, "--method", "patch", "--at", Write("at.csv", "x,y\n300,150\n"));
        Assert.Equal(100 + 5 * Math.Sin(1.5 + 0.5), answer["predictions", "value"][0], 0.3);
    }

    [Fact]
    public void Real_contours_give_heights_within_their_range()
    {
        string contours = Outside.Data("terrain/contours.geojson");
        Answer answer = Json("surface", contours, "--method", "steepest-slope", "--grid", "0.002");

        double[] levels = answer["points", "value"];
        double[] filled = [.. answer["predictions", "value"].Where(double.IsFinite)];
        Assert.InRange(filled.Length, answer["grid_nodes"] / 2, answer["grid_nodes"]);
        Assert.InRange(filled.Min(), levels.Min(), levels.Max());
        Assert.InRange(filled.Max(), levels.Min(), levels.Max());
    }

    [Fact]
    public void Compare_ranks_every_method_and_names_a_contour_interval()
    {
        Answer answer = Json("surface", Spots, "--compare");
        Assert.Equal(
            ("collocation", 6),
            (answer.Texts("methods", "method")[0], answer.Texts("methods", "method").Length)
        );
        Assert.InRange(answer["contour_interval"] / answer["methods", "rms"][0], 2, 6.6);
    }

    [Fact]
    public void Where_no_polynomial_fits_it_says_so()
    {
        string rates = Outside.Data("subsidence/amsterdam-rates.csv");
        Assert.Contains(
            "Use collocation",
            Json("surface", rates, "--method", "stepwise", "--noise-sigma", "0.5").Warnings
        );
    }
}
