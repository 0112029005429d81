using System.Text.Json.Nodes;
using Plumbline.Formats.Lines;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Terrain;

/// <summary>Boundaries, breaklines and volumes as the command gives them, and the files of CAD and GIS.</summary>
public class TerrainCommandTests : CommandTest
{
    private const string Ring = "[[10,10],[90,10],[90,90],[10,90],[10,10]]";
    private const string Hole = "[[40,40],[60,40],[60,60],[40,60],[40,40]]";

    private static readonly string Survey = Outside.Example("stockpile/survey.csv");
    private static readonly string[] Codes = ["--breakline-codes", "TOE,TOP,DITCH,PILE"];

    [Fact]
    public void The_stockpile_has_the_volume_that_it_was_simulated_with()
    {
        string toe = Outside.Example("stockpile/toe.csv");
        Answer answer = Json([
            "volume",
            Survey,
            "--boundary",
            toe,
            "--base",
            "boundary",
            "-o",
            In("v.csv"),
            "-o",
            In("v.html"),
            .. Codes,
        ]);

        Assert.Equal(4346, answer["volume_net"], 2 * answer["sigma_net"]);
        Assert.InRange(answer["sigma_net"], 3, 30);
        Assert.Empty(answer.Codes);
        Assert.StartsWith("name,area,volume_above", File.ReadAllText(In("v.csv")));
        Assert.Contains("Cut and fill", File.ReadAllText(In("v.html")));
        Assert.Equal(10, answer["further_shots", "easting"].Length);
    }

    [Theory]
    [InlineData("b.geojson", $$"""{"type":"Polygon","coordinates":[{{Ring}},{{Hole}}]}""")]
    [InlineData("b.csv", "polygon,x,y\nA,10,10\nA,90,10\nA,90,90\nA,10,90\nB,40,40\nB,60,40\nB,60,60\nB,40,60\n")]
    [InlineData("b.txt", "a 10 10\na 90 10\na 90 90\na 10 90\nb 40 40\nb 60 40\nb 60 60\nb 40 60\n")]
    [InlineData(
        "b.xml",
        "<LandXML><Boundary><PntList2D>10 10 10 90 90 90 90 10</PntList2D></Boundary>"
            + "<Boundary><PntList2D>40 40 40 60 60 60 60 40</PntList2D></Boundary></LandXML>"
    )]
    public void A_boundary_with_a_hole_clips_the_volume_the_grid_and_the_contours(string name, string text)
    {
        string boundary = Write(name, text);

        Answer volume = Json("volume", Slope(), "--boundary", boundary, "--base", "4", "--method", "tin");
        Answer surface = Json(
            "surface",
            Slope(),
            "--boundary",
            boundary,
            "--grid",
            "7",
            "--contours",
            "2.5",
            "-o",
            In("c.geojson")
        );

        string[] keys = ["area", "volume_above", "volume_below", "volume_net"];
        Close.All([6000, 9600, 3600, 6000], keys.Select(key => volume[key]), 1);
        bool[] inside = [.. surface["predictions", "easting"].Zip(surface["predictions", "northing"], IsInside)];
        Assert.Equal(inside, surface["predictions", "value"].Select(double.IsFinite));
        double[] lengths =
        [
            .. Contours(In("c.geojson")).Select(line => Math.Abs(line.Points[^1][1] - line.Points[0][1])),
        ];
        Close.All([80, 30, 30, 80], lengths, 1e-6);
    }

    [Fact]
    public void The_arcs_of_a_drawing_are_followed()
    {
        const string Script = """
            import sys
            drawing = ezdxf.new()
            space = drawing.modelspace()
            space.add_lwpolyline([(30, 30, 0), (70, 30, 1), (70, 70, 0), (30, 70, 0)], format="xyb", close=True)
            space.add_circle((50, 50), 10)
            space.add_polyline3d([(0, 0, 5), (9, 9, 5)])
            drawing.saveas(sys.argv[1])
            """;
        Outside.Python("ezdxf", "import ezdxf\n" + Script, In("b.dxf"));

        Answer answer = Json("volume", Slope(), "--boundary", In("b.dxf"), "--base", "0", "--method", "tin");

        Assert.Equal(1600 + Math.PI * (200 - 100), answer["area"], 0.05);
        Assert.Equal(["open-lines-left-out"], answer.Codes);
    }

    [Theory]
    [InlineData("x,y\n10,10\n90,90\n90,10\n10,80\n", "crosses itself")]
    [InlineData("x,y\n1010,10\n1090,10\n1090,90\n", "apart from all the points")]
    [InlineData("x,y\n10,10\n20,20\n", "no area")]
    public void A_boundary_that_cannot_be_meant_is_refused(string text, string cause) =>
        Assert.Contains(cause, Fails(1, "volume", Slope(), "--boundary", Write("b.csv", text), "--base", "0"));

    [Fact]
    public void The_hull_leaves_out_a_bay_and_keeps_the_corners_of_a_grid()
    {
        foreach (int side in new[] { 21, 201 })
        {
            Locations nodes = new GridGeometry(0, 0, 100.0 / (side - 1), 100.0 / (side - 1), side, side, false).Nodes(
                0,
                side
            );
            Boundary square = Boundary.HullOf(nodes);
            Boundary bent = Boundary.HullOf(
                nodes.Take(Vectors.Where(nodes.Count, i => nodes.East[i] <= 30 || nodes.North[i] <= 30))
            );

            Assert.Equal(1e4, square.Outline.Shape.Area, 1e-6);
            Assert.InRange(bent.Outline.Shape.Area, 5100 - 1e-6, 5300);
        }
    }

    [Theory]
    [InlineData("design.xml")]
    [InlineData("design.dxf")]
    [InlineData("design.tif")]
    [InlineData("design.grd")]
    public void A_design_that_was_written_is_an_exact_base(string name)
    {
        string design = Write("design.csv", "x [m],y [m],z [m]\n0,0,1\n100,0,1\n100,100,3\n0,100,3\n");
        Json("surface", design, "--method", "tin", "--grid", "10", "--no-blank", "-o", In(name));

        Answer answer = Json("volume", Slope(), "--base", In(name), "--method", "tin");

        Assert.Equal(1e4 * (5 - 2), answer["volume_net"], 1e-3);
        Assert.Equal(
            answer["volume_net"],
            Json("volume", Slope(), "--base", design, "--base-is-design", "--method", "tin")["volume_net"],
            1e-3
        );
    }

    [Fact]
    public void A_design_in_feet_is_converted_or_named()
    {
        string design = Write("design.csv", "x [ft],y [ft],z [ft]\n0,0,10\n400,0,10\n400,400,10\n0,400,10\n");
        Json("surface", design, "--method", "tin", "-o", In("design.xml"));
        string[] against = ["--base", In("design.xml"), "--method", "tin"];
        string inMetres = Write("metres.csv", File.ReadAllText(Slope()).Replace("x,y,z", "x [m],y [m],z"));

        Assert.Contains("units-may-differ", Json(["volume", Slope(), .. against]).Codes);
        Assert.Equal(1e4 * (5 - 3.048), Json(["volume", inMetres, .. against])["volume_net"], 1e-3);
    }

    [Fact]
    public void A_second_survey_in_feet_is_converted_and_adds_its_own_error()
    {
        var random = new Random(1);
        string Table(string name, string unit, double metres, double level)
        {
            Locations at = Embankment.Scattered(random, 100);
            return Write(
                name,
                $"x [m],y [m],z [{unit}]",
                at.East.Zip(at.North, FormattableString (x, y) => $"{x},{y},{(level + 0.05 * random.Gauss()) / metres}")
            );
        }
        string[] run =
        [
            "volume",
            Table("now.csv", "m", 1, 11),
            "--boundary",
            Write("b.csv", "x,y\n10,10\n90,10\n90,90\n10,90\n"),
            "--base",
        ];

        Answer between = Json([.. run, Table("then.csv", "ft", 0.3048, 10)]);
        Answer level = Json([.. run, "32.8084ft"]);

        Assert.Equal(6400, between["volume_net"], 3 * between["sigma_net"]);
        Assert.Equal(6400, level["volume_net"], 3 * level["sigma_net"]);
        Assert.InRange(between["sigma_net"] / level["sigma_net"], 1.2, 1.8);
    }

    [Theory]
    [InlineData("l.geojson", """{"type":"LineString","coordinates":[[0,55,9],[100,55,9]]}""")]
    [InlineData(
        "l.geojson",
        """{"type":"Feature","properties":{"elevation":9},"geometry":{"type":"LineString","coordinates":[[0,55],[100,55]]}}"""
    )]
    [InlineData("l.csv", "line,x,y,z\n7,0,55,9\n7,100,55,9\n8,0,5,0\n8,100,5,10\n")]
    [InlineData(
        "l.xml",
        "<LandXML><Breakline name='crest'><PntList3D>55 0 9 55 100 9</PntList3D></Breakline></LandXML>"
    )]
    public void Breaklines_are_read_from_every_format(string name, string text)
    {
        string lines = Write(name, text);
        Answer answer = Json(
            "surface",
            Slope(),
            "--method",
            "tin",
            "--breaklines",
            lines,
            "--at",
            Write("at.csv", "x,y\n31,55\n")
        );

        Assert.Equal(9, answer["predictions", "value"][0], 1e-9);
        Assert.Equal(2, BreaklineFile.Read(lines).Breaklines[0].Vertices.Count);
        SurvivesMutation(lines, file => ["surface", Slope(), "--method", "tin", "--breaklines", file], runs: 60);
    }

    [Fact]
    public void Breaklines_without_heights_and_codes_without_points_are_refused()
    {
        string flat = Write("l.geojson", """{"type":"LineString","coordinates":[[0,55],[100,55]]}""");
        Assert.Contains("without a height", Fails(1, "surface", Slope(), "--breaklines", flat));
        Assert.Contains("no two points", Fails(1, "surface", Survey, "--breakline-codes", "KERB"));
        Assert.Contains(
            "codes-unused",
            Json("surface", Survey, "--breakline-codes", "KERB,TOP", "--method", "tin").Codes
        );
        Assert.Contains("no effect", Fails(2, ["surface", Survey, "--method", "idw", .. Codes]));
    }

    [Theory]
    [InlineData("collocation")]
    [InlineData("tin")]
    public void A_saved_model_keeps_its_breaklines(string method)
    {
        string at = Write("at.csv", "easting,northing\n412033,5315054.5\n412045,5315025\n");
        Answer fitted = Json(["surface", Survey, "--method", method, "--at", at, "--save", In("m.json"), .. Codes]);
        Answer again = Json("predict", In("m.json"), "--at", at);

        foreach (string column in new[] { "value", "sigma" })
            Assert.Equal(fitted["predictions", column], again["predictions", column]);
    }

    [Fact]
    public void GDAL_and_ezdxf_read_the_outputs()
    {
        string[] files = ["t.dxf", "t.shp", "t.grd", "t.tif"];
        Answer answer = Json([
            "surface",
            Survey,
            "--method",
            "tin",
            "--crs",
            "25832",
            "--grid",
            "3",
            "--contours",
            "0.5",
            .. Codes,
            .. files.SelectMany(file => new[] { "-o", In(file) }),
        ]);
        Json("surface", Survey, "--method", "tin", "--table", "points", "-o", In("p.shp"));
        const string Script = """
            import sys, ezdxf
            drawing = ezdxf.readfile(sys.argv[1])
            space = drawing.modelspace()
            labels = space.query("TEXT[layer=='CONTOUR_LABELS']")
            right = sum(abs(float(text.dxf.text) - text.dxf.align_point.z) < 1e-9 for text in labels)
            print(len(drawing.audit().errors), len(space.query("POLYLINE")), len(space.query("3DFACE")), len(labels), right)
            """;
        string Listed(string grid) =>
            Outside.Run("gdal_translate", ["-q", "-b", "1", "-of", "XYZ", In(grid), "/vsistdout/"]);

        double[] counts = Outside.NumbersIn(Outside.Python("ezdxf", Script, In("t.dxf")))[0];
        Assert.Equal([0, answer["contours"], MeshFile.Read(In("t.dxf")).Triangles.Count, counts[3], counts[3]], counts);
        Assert.InRange(counts[3], 3, 200);

        string contours = Outside.Run("ogrinfo", ["-al", In("t.shp")]);
        Assert.Contains(FormattableString.Invariant($"Feature Count: {answer["contours"]}"), contours);
        Assert.Contains("UTM zone 32N", contours);
        Assert.Contains("elevation (Real) = 103.5", contours);
        Assert.Contains("POINT Z (412000 5315052 ", Outside.Run("ogrinfo", ["-al", In("p.shp")]));

        IEnumerable<double> Known(string grid) =>
            Outside.NumbersIn(Listed(grid)).Where(node => node is [_, _, > 0 and < 1e3]).SelectMany(node => node);
        Close.All(Known("t.tif"), Known("t.grd"), 1e-4);
    }

    [Theory]
    [InlineData("1")]
    [InlineData("0.25")]
    public void No_contour_of_the_park_lies_beyond_its_shots(string interval)
    {
        Json(
            "surface",
            Outside.Data("terrain/independence-park.asc"),
            "--columns",
            "pnezd",
            "--contours",
            interval,
            "-o",
            In("c.geojson")
        );

        double step = double.Parse(interval, System.Globalization.CultureInfo.InvariantCulture);
        double[] levels = [.. Contours(In("c.geojson")).Select(line => line.Level)];
        Assert.InRange(levels.Min(), 665.089 - step, 666);
        Assert.InRange(levels.Max(), 700, 701.098 + step);
    }

    [Fact]
    public void The_walls_of_the_park_show()
    {
        // Two feet either side of the walls between shots 123 and 130, and between 648 and 661.
        string at = Write(
            "at.csv",
            "northing,easting\n538566.0,1455641.4\n538568.8,1455644.2\n538493.9,1454969.0\n538489.9,1454968.0\n"
        );
        string[] park = ["surface", Outside.Data("terrain/independence-park.asc"), "--columns", "pnezd", "--at", at];

        Answer answer = Json([.. park, "--breakline-codes", "TOPWALL,TOEWALL,BOTWALL", "--contours", "1"]);

        double[] heights = answer["predictions", "value"];
        Assert.InRange(Math.Abs(heights[1] - heights[0]), 3.5, 5);
        Assert.InRange(Math.Abs(heights[3] - heights[2]), 2.5, 4);
        Assert.All(answer["contours", "level"], level => Assert.InRange(level, 664.089, 702.098));
    }

    private static bool IsInside(double x, double y) => Math.Max(Math.Abs(x - 50), Math.Abs(y - 50)) is >= 10 and <= 40;

    private static IEnumerable<(double Level, double[][] Points)> Contours(string path) =>
        from feature in JsonNode.Parse(File.ReadAllText(path))["features"].AsArray()
        select (
            (double)feature["properties"]["elevation"],
            feature["geometry"]["coordinates"].AsArray().Select(at => new[] { (double)at[0], (double)at[1] }).ToArray()
        );

    /// <summary>A plane that rises from 0 in the west to 10 in the east, on 100 m by 100 m.</summary>
    private string Slope() =>
        Write(
            "slope.csv",
            "x,y,z",
            Vectors.Build(121, FormattableString (i) => $"{i % 11 * 10},{i / 11 * 10},{i % 11}")
        );
}
