using System.Text.Json.Nodes;
using Plumbline.Formats.Grids;
using Plumbline.Geodesy;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Formats;

public class GridTests : CommandTest
{
    private const string ScaledIntegers = "-ot Int32 -scale -200 200 -4000000 4000000 -a_scale 0.00005 -a_nodata none";

    private static string Egm96 => Outside.Existing("/usr/share/proj/egm96_15.gtx");

    [Fact]
    public void The_two_OSGM15_files_agree()
    {
        Grid gri = Read(Outside.Data("grids/OSGM15_Malin.gri"));
        Grid gtx = Read(Outside.Data("grids/OSGM15_Malin.gtx"));
        Close.All(gri.Values, gtx.Values, 1e-5);

        Region box = gri.Geometry.Bounds;
        PlanarPosition[] shares = Simulate.Positions(new(1), 500, 0.99);
        IEnumerable<double> Values(Grid grid) =>
            shares.Select(p => grid.Interpolate(box.West + p.Easting * box.Width, box.South + p.Northing * box.Height));
        Assert.All(Values(gri), value => Assert.InRange(value, 50, 62));

        // The GTX has the rounded step 0.013333, which moves its last row by 14 m. PROJ too takes it as written.
        Close.All(Values(gri), Values(gtx), 1e-3);
    }

    // Cell edges in DMS, nodes in degrees, and a sparse list, which has the same rows from the south.
    [Theory, InlineData(1, 41, 40), InlineData(2, 41, 40), InlineData(3, 40, 41)]
    public void The_ISG_samples_are_read(int sample, double firstRow, double lastRow)
    {
        Grid grid = Read(Outside.Data($"grids/example.{sample}.isg"));
        Assert.Equal(30.1234, grid.Interpolate(120, firstRow), 1e-3);
        Assert.Equal(61.9999, grid.Interpolate(120, lastRow), 1e-3);
    }

    [Fact]
    public void The_GRAVSOFT_sample_is_read()
    {
        string path = Outside.Data("grids/geoid.gri");
        double[] words = [.. Outside.Numbers(path).SelectMany(row => row)];
        var box = new Region(West: words[2], East: words[3], South: words[0], North: words[1]);
        Grid grid = Read(path);
        Assert.Equal(words[6], grid.Interpolate(box.West, box.North), 1e-9);
        Assert.Equal(words[^1], grid.Interpolate(box.East, box.South), 1e-9);
    }

    [Theory]
    [InlineData("")]
    [InlineData("-co TILED=YES -co COMPRESS=DEFLATE -co PREDICTOR=3")]
    [InlineData("-co COMPRESS=LZW -co ENDIANNESS=BIG")]
    [InlineData(ScaledIntegers + " -co COMPRESS=DEFLATE -co PREDICTOR=2")]
    public void Looking_up_EGM96_equals_PROJ(string translation)
    {
        string path = translation.Length > 0 ? In("egm96.tif") : Egm96;
        if (translation.Length > 0)
            Outside.Run("gdal_translate", [.. Words(translation), Egm96, path]);

        PlanarPosition[] offsets = Simulate.Positions(new(2), 60, 2);
        foreach ((double west, double south) in new[] { (32.0, 15.0), (179, -17), (-1, 87.9) })
        {
            double[] lon = [.. offsets.Select(offset => Longitudes.Unwrap(west + offset.Easting, 0))];
            double[] lat = [.. offsets.Select(offset => south + offset.Northing)];
            Grid window = GridFile.Read(path, new() { Region = new(west, west + 2, south, south + 2) }).Grid;
            Assert.InRange(window.Values.Length, 1, 400);
            Close.All(LookUpByProj(Egm96, Lines(lon, lat, " 0")), lon.Zip(lat, window.Interpolate), 1e-4);
        }
    }

    [Theory, InlineData("geoid.tif"), InlineData("geoid.gtx")]
    public void PROJ_applies_the_hybrid_geoid(string name)
    {
        string benchmarks = Outside.Data("heights/auvergne/gnss.dat");
        string model = Outside.Data("heights/auvergne/model.xyz");
        string[] options = Words("--columns lat,lon,undulation --grid 0.1 --region 2/4/45.5/46.5");
        Answer answer = Json(["heights", benchmarks, "--geoid", model, "-o", In(name), .. options]);

        string nodes = Lines(answer["predictions", "lon"], answer["predictions", "lat"], " 100");
        string output = Outside.Run("cct", Words(answer.Text("proj_command"))[1..], nodes);
        Close.All(answer["predictions", "undulation"], Outside.NumbersIn(output).Select(row => 100 - row[2]), 1e-4);
    }

    [Fact]
    public void Projected_points_use_a_geographic_geoid_and_give_one()
    {
        string hybrid = In("hybrid.tif");
        string[] options = Words("--crs EPSG:32636 --grid 200");
        Answer answer = Json(["heights", Benchmarks, "--geoid", Egm96, "--at", GnssPoints, "-o", hybrid, .. options]);
        string LonLat(string table)
        {
            string projected = Lines(answer[table, "easting"], answer[table, "northing"], " 0");
            return Outside.Run("cs2cs", Words("-f %.10f EPSG:32636 OGC:CRS84"), projected);
        }

        Close.All(LookUpByProj(Egm96, LonLat("points")), answer["points", "geoid"], 1e-4);
        Close.All(LookUpByProj(hybrid, LonLat("predictions")), answer["predictions", "undulation"], 1e-3);
    }

    [Theory]
    [InlineData("tif", "en-US"), InlineData("gtx", "de-DE"), InlineData("xyz", "de-DE"), InlineData("gri", "de-DE")]
    [InlineData("isg", "de-DE"), InlineData("isg", "tr-TR"), InlineData("asc", "de-DE"), InlineData("asc", "tr-TR")]
    public void Each_format_is_read_back_and_GDAL_finds_its_nodes(string extension, string culture)
    {
        CultureInfo.CurrentCulture = new(culture);
        string path = In($"grid.{extension}");
        Answer answer = WriteSample(path);
        double[] lon = answer["predictions", "lon"];
        double[] lat = answer["predictions", "lat"];
        Close.All(answer["predictions", "undulation"], lon.Zip(lat, Read(path).Interpolate), 1e-5);
        if (extension == "gri")
            return;

        // Just inside opposite corners of each cell, which shows a shift of even a tenth of one.
        foreach (double offset in new[] { -0.11, 0.11 })
        {
            string corners = Lines(lon.Select(x => x + offset), lat.Select(y => y + offset));
            string found = Outside.Run("gdallocationinfo", [.. Words("-valonly -b 1 -geoloc"), path], corners);
            Close.All(answer["predictions", "undulation"], Outside.NumbersIn(found).Select(row => row[0]), 1e-5);
        }
    }

    [Theory]
    [InlineData("tif"), InlineData("gtx"), InlineData("isg"), InlineData("gri"), InlineData("asc"), InlineData("xyz")]
    public void A_damaged_grid_ends_in_a_result_or_a_clear_error(string extension)
    {
        string path = In($"grid.{extension}");
        WriteSample(path);
        SurvivesMutation(
            path,
            mutant => ["heights", In("control.csv"), "--covariance", "none", "--geoid", mutant],
            250
        );
    }

    [Theory, InlineData("tif", true), InlineData("tif", false), InlineData("asc", true)]
    public void A_projected_grid_lands_in_its_place_and_is_blank_far_from_the_data(string extension, bool byCode)
    {
        string path = In($"grid.{extension}");
        string system = byCode ? "EPSG:32636" : WriteEsriPrj(32636);
        string[] options = Words("--grid 10km --region 400000/600000/1650000/1850000");
        string[] command = ["surface", Benchmarks, "--crs", system, "-o", path, .. options];
        Assert.InRange(Json(command)["grid_blank_nodes"], 200, 420);

        JsonNode info = JsonNode.Parse(Outside.Run("gdalinfo", ["-json", "-stats", path]));
        Assert.Equal(32.02, (double)info["wgs84Extent"]["coordinates"][0][0][0], 0.01);
        Assert.InRange((double)info["bands"][0]["minimum"], 1, 3);
        Assert.Equal(0, Json([.. command, "--no-blank"])["grid_blank_nodes"]);
    }

    [Fact]
    public void A_damaged_prj_ends_in_a_result_or_a_clear_error()
    {
        string path = Write("zone.prj", ReferenceSystem.FromCode(32636).Wkt);
        string[] command = ["heights", Benchmarks, "--covariance", "none", "-o", In("points.geojson")];
        SurvivesMutation(path, mutant => [.. command, "--crs", mutant], 300);
    }

    private static Grid Read(string path) => GridFile.Read(path).Grid;

    private static string[] Words(string text) => text.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Positions as PROJ's and GDAL's tools read them.</summary>
    private static string Lines(IEnumerable<double> east, IEnumerable<double> north, string rest = "") =>
        string.Concat(east.Zip(north, (x, y) => Invariant($"{x:F9} {y:F9}{rest}\n")));

    /// <summary>A grid's values at lines of "lon lat 0".</summary>
    private static IEnumerable<double> LookUpByProj(string grid, string lines)
    {
        string[] arguments = [.. Words("-t 0 -d 8 +proj=vgridshift +multiplier=-1"), $"+grids={grid}"];
        return Outside.NumbersIn(Outside.Run("cct", arguments, lines)).Select(row => -row[2]);
    }

    private string WriteEsriPrj(int code) =>
        Write("system.prj", Outside.Run("gdalsrsinfo", ["-o", "wkt_esri", "--single-line", $"EPSG:{code}"]));

    /// <summary>Writes a small geoid, from the benchmarks in control.csv.</summary>
    private Answer WriteSample(string path)
    {
        static FormattableString Row(PlanarPosition p) =>
            $"{-8 + 2 * p.Easting},{53 + p.Northing},{55 + p.Easting + 3 * p.Northing * p.Northing}";

        string control = Write("control.csv", "lon,lat,undulation", Simulate.Positions(new(3), 12, 1).Select(Row));
        return Json("heights", control, "--grid", "0.25", "--no-blank", "-o", path);
    }
}
