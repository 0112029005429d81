using System.Text.Json.Nodes;
using Plumbline.Geodesy;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Geodesy;

/// <summary>Coordinate systems as a user meets them: by code, name or file, in inputs and in outputs.</summary>
public class ReferenceSystemTests : CommandTest
{
    private const double MetresPerDegree = 111_000;

    public static TheoryData<int> CommonCodes =>
        [
            27700,
            28992,
            2056,
            2154,
            31467,
            25832,
            3035,
            2193,
            2263,
            2229,
            6539,
            3857,
            20136,
            5186,
            4547,
            2180,
            32748,
            7856,
            5255,
            5514,
            2048,
            27572,
            6247,
        ];

    [Theory]
    [InlineData("pts-vertcs.csv", "prj-vertcs.prj", -74.111226, 40.646617, 1e-6)]
    [InlineData("pts-lcc.csv", "prj-lcc-scale.prj", -89.378760886, 43.798330947, 2e-9)]
    [InlineData("pts-lcc.csv", "prj-lcc-1sp.prj", -89.368408534, 44.797953743, 2e-9)]
    [InlineData("pts-gk.csv", "prj-greek.prj", 23.728366900, 37.994935569, 2e-9)]
    [InlineData("pts-gk.csv", "prj-gauss-kruger.prj", 8.726837393, 37.977177395, 2e-9)]
    [InlineData("pts-finnmark.csv", "EPSG:25833", 26.982679312, null, 2e-9)]
    [InlineData("pts-vardo.csv", "EPSG:25833", 30.409949888, 70.276154727, 2e-9)]
    public void A_point_lands_where_PROJ_puts_it(string points, string system, double lon, double? lat, double degrees)
    {
        Json(
            "surface",
            Case(points),
            "--crs",
            system.EndsWith(".prj", StringComparison.Ordinal) ? Case(system) : system,
            "--method",
            "idw",
            "-o",
            In("o.geojson")
        );

        double[] first = FirstPoint(In("o.geojson"));
        Close.All([lon, lat ?? first[1]], first[..2], degrees);
    }

    [Theory, MemberData(nameof(CommonCodes))]
    public void GDAL_puts_the_outputs_in_their_place_by_code_and_by_file(int code)
    {
        Region area = ReferenceSystem.FromCode(code).AreaOfUse.Value;
        double[] centre = Transformed("EPSG:4326", $"EPSG:{code}", area.CentreEast, area.CentreNorth);
        double[] lonLat = Transformed($"EPSG:{code}", "EPSG:4326", centre[0], centre[1]);
        (double x, double y) = (centre[0], centre[1]);
        string points = Write(
            "p.csv",
            "easting,northing,value",
            [$"{x},{y},1", $"{x + 900},{y},2", $"{x},{y + 900},3"]
        );
        string prj = Write("esri.prj", Outside.Run("gdalsrsinfo", ["-o", "wkt_esri", $"EPSG:{code}"]));

        foreach (string system in new[] { $"{code}", prj })
        {
            string[] run = ["surface", points, "--crs", system, "--method", "idw"];
            Answer answer = Json([.. run, "-o", In("o.geojson")]);
            Json([.. run, "--grid", "300", "--no-blank", "-o", In("o.tif"), "-o", In("o.asc")]);

            double stated = (double?)answer.Summary["datum_shift_accuracy"] ?? 0;
            double[] first = FirstPoint(In("o.geojson"));
            Assert.Equal(answer.Summary["datum_shift_accuracy"] is null, answer.Codes.Contains("no-datum-shift"));
            Assert.InRange(Metres(first, lonLat), 0, stated + 0.001);
            Assert.All([In("o.tif"), In("o.asc")], grid =>
                Assert.InRange(
                    Metres(
                        Transformed(
                            Write("back.wkt", Outside.Run("gdalsrsinfo", ["-o", "wkt2", grid])),
                            "EPSG:4326",
                            x,
                            y
                        ),
                        lonLat
                    ),
                    0,
                    stated + 0.001
                )
            );
        }
    }

    [Fact]
    public void A_geoid_is_looked_up_in_its_own_system_and_saved_with_it()
    {
        string[] run = ["heights", Case("b33.csv"), "--crs", "EPSG:25833"];

        Answer fitted = Json([
            .. run,
            "--geoid",
            Case("geoid-utm32.tif"),
            "--at",
            Case("at33.csv"),
            "--save",
            In("m.json"),
        ]);

        // The simulated truth is 455.754. Bilinear interpolation between nodes 20 km apart leaves millimetres of it.
        Assert.Equal(455.754, fitted["predictions", "orthometric"][0], fitted["predictions", "sigma"][0]);
        Assert.Equal(44.70277284354, fitted["points", "geoid"][0], 9);
        Close.All(
            fitted["predictions", "orthometric"],
            Json("predict", In("m.json"), "--at", Case("at33.csv"))["predictions", "orthometric"],
            1e-9
        );
        Assert.All(Json([.. run, "--geoid", Case("sparse-projected.isg")])["points", "geoid"], value =>
            Assert.Equal(45, value, 9)
        );
    }

    [Fact]
    public void A_grid_with_unequal_steps_is_in_place_for_GDAL()
    {
        Answer answer = Json(
            "velocity",
            Case("vel-utm.csv"),
            "--crs",
            "EPSG:25832",
            "--grid",
            "20000",
            "--no-blank",
            "-o",
            In("v.asc")
        );

        double[][] nodes = Outside.NumbersIn(
            Outside.Run("gdal_translate", ["-q", "-of", "XYZ", In("v.asc"), "/vsistdout/"])
        );
        Assert.Equal(answer["predictions", "lon"].Max(), nodes.Max(node => node[0]), 6);
        Assert.Equal(answer["predictions", "lat"].Max(), nodes.Max(node => node[1]), 6);
    }

    [Fact]
    public void A_geographic_system_in_GeoJSON_is_not_taken_for_a_plane() =>
        Assert.Equal(
            2.7814,
            Json("surface", Case("pts-7844.geojson"), "--method", "idw", "--at", Case("ll.csv"))[
                "predictions",
                "value"
            ][0],
            4
        );

    [Theory]
    [InlineData("27700")]
    [InlineData("epsg:27700")]
    [InlineData("EPSG:7405")]
    [InlineData("urn:ogc:def:crs:EPSG::27700")]
    [InlineData("British National Grid")]
    [InlineData("OSGB36 / British National Grid")]
    public void A_system_is_found_by_its_code_or_its_name(string text) =>
        Assert.Equal(27700, ReferenceSystem.Find(text).EpsgCode);

    [Theory]
    [InlineData("Brittish national grid", "27700 (OSGB36")]
    [InlineData("Lambert-93", "2154")]
    [InlineData("277000", "27700")]
    [InlineData("27200", "New Zealand Map Grid, is not supported")]
    public void An_unknown_system_gets_suggestions_and_an_unsupported_one_its_name(string text, string expected) =>
        Assert.Contains(expected, Fails(2, "surface", Case("pts-gk.csv"), "--crs", text));

    [Theory]
    [InlineData(27700, 400_000, 300_000, "")]
    [InlineData(2056, 1_200_000, 2_600_000, "swapped")]
    [InlineData(2263, 300_000, 60_000, "in metres")]
    [InlineData(5514, 1_043_000, 743_000, "signs")]
    [InlineData(28992, 5_000_000, 5_000_000, "Check the system")]
    public void Points_outside_the_area_of_use_get_the_slip_that_explains_it(
        int code,
        double east,
        double north,
        string slip
    )
    {
        Notice warning = ReferenceSystem.FromCode(code).CheckArea(new([east], [north], isGeographic: false));

        Assert.True(slip.Length == 0 ? warning is null : warning.Remedy.Contains(slip), warning?.ToString());
    }

    [Fact]
    public void Files_in_different_systems_are_converted_or_refused_by_name()
    {
        string Shapes(string name, int code, params double[][] points) =>
            Write(
                name,
                $$"""{"crs": {"properties": {"name": "EPSG:{{code}}"} }, "features": [{{string.Join(',', points.Select(p => Invariant($$"""{"geometry": {"type": "Point", "coordinates": [{{p[0]}}, {{p[1]}}, {{p[2]}}]} }""")))}}]}"""
            );
        string data = Shapes(
            "data.geojson",
            25832,
            [700_000, 5_400_000, 1],
            [701_000, 5_400_000, 2],
            [700_000, 5_401_000, 3]
        );
        double[] moved = Transformed("EPSG:25832", "EPSG:25833", 701_000, 5_400_000);

        Answer answer = Json("surface", data, "--method", "idw", "--at", Shapes("at.geojson", 25833, moved));

        Assert.Equal(2, answer["predictions", "value"][0], 6);
        Assert.Matches("zone 32N.*zone 33N", Fails(1, "surface", data, "--crs", "25833"));
        Assert.Contains(
            "CGCS2000",
            Fails(1, "surface", data, "--method", "idw", "--at", Shapes("far.geojson", 4547, [500_000, 3e6, 0]))
        );
    }

    [Fact]
    public void A_shift_is_its_own_exact_inverse()
    {
        ReferenceSystem system = ReferenceSystem.FromCode(27700);
        var start = new Locations([651_409.903], [313_177.270], isGeographic: false);

        Locations back = system.ToProjected(system.ToGeographic(start));

        Close.All([start.East[0], start.North[0]], [back.East[0], back.North[0]], 1e-6);
    }

    [Theory]
    [InlineData("wkt1")]
    [InlineData("wkt2")]
    public void A_stated_shift_counts_before_the_listed_one(string format)
    {
        const string Definition =
            "+proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel +towgs84=582,105,414,1.04,0.35,-3.08,8.3";
        ReferenceSystem system = ReferenceSystem.FromWkt(Outside.Run("gdalsrsinfo", ["-o", format, Definition]));

        Locations found = system.ToGeographic(new([3_510_000], [5_400_000], isGeographic: false));

        Close.All(
            Transformed(Definition, "EPSG:4326", 3_510_000, 5_400_000)[..2],
            [found.East[0], found.North[0]],
            1e-9
        );
    }

    [Theory]
    [InlineData("wkt1")]
    [InlineData("wkt2")]
    [InlineData("wkt_esri")]
    public void A_compound_system_has_a_unit_for_each_part(string format)
    {
        ReferenceSystem system = ReferenceSystem.FromWkt(Outside.Run("gdalsrsinfo", ["-o", format, "EPSG:2263+5703"]));

        Assert.Equal((2263, 1), (system.EpsgCode, system.MetresPerHeightUnit));
        Assert.Equal(1200.0 / 3937, system.MetresPerUnit, 12);
    }

    /// <summary>Release 1 fitted this model to simulated points, and left their datum where it was.</summary>
    [Fact]
    public void A_saved_model_keeps_the_shift_that_it_was_fitted_with()
    {
        string at = Outside.Fixture("old-datum-1.csv");

        Close.All(
            [.. Outside.Numbers(at).Select(row => row[2])],
            Json("predict", Outside.Fixture("old-datum-1.json"), "--at", at)["predictions", "value"],
            1e-6
        );

        Answer fitted = Json(
            "surface",
            Case("pts-gk.csv"),
            "--crs",
            Case("prj-greek.prj"),
            "--method",
            "idw",
            "--at",
            at,
            "--save",
            In("m.json")
        );
        Close.All(
            fitted["predictions", "value"],
            Json("predict", In("m.json"), "--at", at)["predictions", "value"],
            1e-9
        );
    }

    [Theory]
    [InlineData("prj-vertcs.prj")]
    [InlineData("prj-lcc-scale.prj")]
    public void A_damaged_definition_gives_a_result_or_a_clear_error(string name) =>
        SurvivesMutation(Case(name), path =>
            ["surface", Case("pts-lcc.csv"), "--crs", path, "--method", "idw", "-o", In("o.geojson")]
        );

    private static string Case(string name) => Outside.Fixture($"coordinates/{name}");

    private static double[] FirstPoint(string path) =>
        [
            .. JsonNode
                .Parse(File.ReadAllText(path))["features"][0]["geometry"]["coordinates"]
                .AsArray()
                .Select(number => (double)number),
        ];

    private static double[] Transformed(string from, string to, double x, double y) =>
        Outside.NumbersIn(Outside.Run("gdaltransform", ["-s_srs", from, "-t_srs", to], Invariant($"{x} {y}\n")))[0];

    private static double Metres(double[] one, double[] other) =>
        MetresPerDegree * double.Hypot((one[0] - other[0]) * double.CosPi(one[1] / 180), one[1] - other[1]);
}
