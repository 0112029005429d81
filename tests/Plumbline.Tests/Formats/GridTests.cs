using System.Text.Json.Nodes;

namespace Plumbline.Tests.Formats;

public class GridTests : CommandTest
{
    private static string Egm96 => Outside.Existing("/usr/share/proj/egm96_15.gtx");

    [Fact]
    public void The_two_OSGM15_files_agree()
    {
        (Grid gri, Grid gtx) = (
            Read(Outside.Data("grids/OSGM15_Malin.gri")),
            Read(Outside.Data("grids/OSGM15_Malin.gtx"))
        );
        Region box = gri.Geometry.Bounds;
        PlanarPosition[] at = Simulate.Positions(new(1), 500, 0.99);
        double[] Values(Grid grid) =>
            [
                .. at.Select(p =>
                    grid.Interpolate(box.West + p.Easting * box.Width, box.South + p.Northing * box.Height)
                ),
            ];
        Assert.All(Values(gri), value => Assert.InRange(value, 50, 62));
        Close.All(gri.Values, gtx.Values, 1e-5);

        // The GTX has the rounded step 0.013333 in its header, which moves its last row by 14 m; PROJ takes it as written.
        Close.All(Values(gri), Values(gtx), 1e-3);
    }

    [Fact]
    public void The_format_samples_are_read()
    {
        // Cell edges in DMS, nodes in degrees, and a sparse list, which has the same rows from the south.
        foreach (int sample in new[] { 1, 2, 3 })
            Assert.Equal(
                [30.1234, 61.9999],
                (sample < 3 ? new[] { 41, 40.0 } : [40, 41]).Select(lat =>
                    Read(Outside.Data($"grids/example.{sample}.isg")).Interpolate(120, lat)
                ),
                (a, b) => Math.Abs(a - b) < 1e-3
            );
        double[] words = [.. Outside.Numbers(Outside.Data("grids/geoid.gri")).SelectMany(row => row)];
        Grid grid = Read(Outside.Data("grids/geoid.gri"));
        Close.All(
            [words[6], words[^1]],
            [grid.Interpolate(words[2], words[1]), grid.Interpolate(words[3], words[0])],
            1e-9
        );
    }

    [Theory]
    [
        InlineData(""),
        InlineData("-co TILED=YES -co COMPRESS=DEFLATE -co PREDICTOR=3"),
        InlineData("-co COMPRESS=LZW -co ENDIANNESS=BIG")
    ]
    [InlineData(
        "-ot Int32 -scale -200 200 -4000000 4000000 -a_scale 0.00005 -a_nodata none -co COMPRESS=DEFLATE -co PREDICTOR=2"
    )]
    public void Looking_up_EGM96_equals_PROJ(string translation)
    {
        if (translation.Length > 0)
            Outside.Run("gdal_translate", [.. translation.Split(' '), Egm96, In("egm96.tif")]);
        foreach ((double lon, double lat) in new[] { (32.0, 15.0), (179, -17), (-1, 87.9) })
        {
            PlanarPosition[] at =
            [
                .. Simulate
                    .Positions(new(2), 60, 2)
                    .Select(p => new PlanarPosition(Longitudes.Unwrap(lon + p.Easting, 0), lat + p.Northing)),
            ];
            string path = translation.Length > 0 ? In("egm96.tif") : Egm96;
            Grid window = GridFile.Read(path, new() { Region = new(lon, lon + 2, lat, lat + 2) }).Grid;
            Assert.InRange(window.Values.Length, 1, 400);
            Close.All(
                Cct(Egm96, at).Select(height => -height),
                at.Select(p => window.Interpolate(p.Easting, p.Northing)),
                1e-4
            );
        }
    }

    [Theory, InlineData("geoid.tif"), InlineData("geoid.gtx")]
    public void PROJ_applies_the_hybrid_geoid(string name)
    {
        Answer answer = Json(
            "heights",
            Outside.Data("heights/auvergne/gnss.dat"),
            "--columns",
            "lat,lon,undulation",
            "--geoid",
            Outside.Data("heights/auvergne/model.xyz"),
            "--grid",
            "0.1",
            "--region",
            "2/4/45.5/46.5",
            "-o",
            In(name)
        );
        PlanarPosition[] nodes =
        [
            .. answer["predictions", "lon"]
                .Zip(answer["predictions", "lat"], (lon, lat) => new PlanarPosition(lon, lat)),
        ];
        string output = Outside.Run(
            "cct",
            answer.Text("proj_command").Split(' ')[1..],
            string.Concat(nodes.Select(p => Invariant($"{p.Easting:F9} {p.Northing:F9} 100\n")))
        );
        Close.All(answer["predictions", "undulation"], Outside.NumbersIn(output).Select(row => 100 - row[2]), 1e-4);
    }

    [Fact]
    public void Projected_points_use_a_geographic_geoid_and_give_one()
    {
        Answer answer = Json(
            "heights",
            Benchmarks,
            "--crs",
            "EPSG:32636",
            "--geoid",
            Egm96,
            "--at",
            GnssPoints,
            "--grid",
            "200",
            "-o",
            In("hybrid.tif")
        );
        PlanarPosition[] LonLat(string table) =>
            [
                .. Outside
                    .NumbersIn(
                        Outside.Run(
                            "cs2cs",
                            ["-f", "%.10f", "EPSG:32636", "OGC:CRS84"],
                            string.Concat(
                                answer[table, "easting"]
                                    .Zip(answer[table, "northing"], (e, n) => Invariant($"{e} {n}\n"))
                            )
                        )
                    )
                    .Select(row => new PlanarPosition(row[0], row[1])),
            ];
        Close.All(Cct(Egm96, LonLat("points")).Select(height => -height), answer["points", "geoid"], 1e-4);
        Close.All(
            Cct(In("hybrid.tif"), LonLat("predictions")).Select(height => -height),
            answer["predictions", "undulation"],
            1e-3
        );
    }

    [Theory]
    [
        InlineData("tif", "en-US"),
        InlineData("gtx", "de-DE"),
        InlineData("isg", "de-DE"),
        InlineData("isg", "tr-TR"),
        InlineData("asc", "de-DE"),
        InlineData("asc", "tr-TR"),
        InlineData("xyz", "de-DE"),
        InlineData("gri", "de-DE")
    ]
    public void Each_format_is_read_back_and_GDAL_finds_its_nodes(string extension, string culture)
    {
        CultureInfo.CurrentCulture = new(culture);
        (string path, Answer answer) = Sample(extension);
        (double[] lon, double[] lat) = (answer["predictions", "lon"], answer["predictions", "lat"]);
        Grid grid = Read(path);
        Close.All(answer["predictions", "undulation"], lon.Select((x, i) => grid.Interpolate(x, lat[i])), 1e-5);
        if (extension == "gri")
            return;

        // Just inside opposite corners of each cell, which shows a shift of even a tenth of one.
        foreach (double offset in new[] { -0.11, 0.11 })
        {
            string found = Outside.Run(
                "gdallocationinfo",
                ["-valonly", "-b", "1", "-geoloc", path],
                string.Concat(lon.Select((x, i) => Invariant($"{x + offset} {lat[i] + offset}\n")))
            );
            Close.All(answer["predictions", "undulation"], Outside.NumbersIn(found).Select(row => row[0]), 1e-5);
        }
    }

    [
        Theory,
        InlineData("tif"),
        InlineData("gtx"),
        InlineData("isg"),
        InlineData("gri"),
        InlineData("asc"),
        InlineData("xyz")
    ]
    public void A_damaged_grid_ends_in_a_result_or_a_clear_error(string extension) =>
        SurvivesMutation(
            Sample(extension).Path,
            mutant => ["heights", In("control.csv"), "--covariance", "none", "--geoid", mutant],
            250
        );

    [Theory]
    [
        InlineData(32636, 480_000, 1_750_000),
        InlineData(32756, 330_000, 6_250_000),
        InlineData(25832, 700_000, 5_900_000),
        InlineData(6339, 550_000, 4_180_000),
        InlineData(7855, 320_000, 5_800_000),
        InlineData(31983, 330_000, 7_390_000)
    ]
    [
        InlineData(-2264, 1_455_000, 538_000),
        InlineData(-2154, 700_000, 6_500_000),
        InlineData(-28992, 121_000, 487_000),
        InlineData(-27700, 530_000, 180_000),
        InlineData(-5070, 100_000, 1_500_000),
        InlineData(-2193, 1_750_000, 5_430_000),
        InlineData(-3068, 25_000, 21_000)
    ]
    public void Projections_equal_PROJs(int code, double east, double north)
    {
        string name = $"EPSG:{Math.Abs(code)}";
        string prj =
            code > 0
                ? null
                : Write("system.prj", Outside.Run("gdalsrsinfo", ["-o", "wkt_esri", "--single-line", name]));
        Crs crs = prj is null ? Crs.FromEpsg(code) : Crs.Read(InputFile.FromPath(prj));
        string[] definition = Outside
            .Run("gdalsrsinfo", ["-o", "proj4", name])
            .Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries);
        double[] expected = Outside.NumbersIn(
            Outside.Run("invproj", ["-f", "%.11f", .. definition], Invariant($"{east} {north}\n"))
        )[0];
        (double lon, double lat) = crs.Convert(east, north, toLonLat: true);
        Close.All(expected, [lon, lat], 2e-7); // 2 cm
    }

    [Theory, InlineData("tif", true), InlineData("tif", false), InlineData("asc", true)]
    public void A_projected_grid_lands_in_its_place_and_is_blank_far_from_the_data(string extension, bool byCode)
    {
        string system = byCode
            ? "EPSG:32636"
            : Write("zone.prj", Outside.Run("gdalsrsinfo", ["-o", "wkt_esri", "--single-line", "EPSG:32636"]));
        string[] command =
        [
            "surface",
            Benchmarks,
            "--crs",
            system,
            "--grid",
            "10km",
            "--region",
            "400000/600000/1650000/1850000",
            "-o",
            In($"grid.{extension}"),
        ];
        Assert.InRange(Json(command)["grid_blank_nodes"], 200, 420);
        JsonNode info = JsonNode.Parse(Outside.Run("gdalinfo", ["-json", "-stats", In($"grid.{extension}")]));
        Assert.Equal(32.02, (double)info["wgs84Extent"]["coordinates"][0][0][0], 0.01);
        Assert.InRange((double)info["bands"][0]["minimum"], 1, 3);
        Assert.Equal(0, Json([.. command, "--no-blank"])["grid_blank_nodes"]);
    }

    [Fact]
    public void A_damaged_prj_ends_in_a_result_or_a_clear_error() =>
        SurvivesMutation(
            Write("zone.prj", Crs.FromEpsg(32636).Wkt),
            mutant => ["heights", Benchmarks, "--covariance", "none", "--crs", mutant, "-o", In("points.geojson")],
            300
        );

    private static Grid Read(string path) => GridFile.Read(path).Grid;

    private static double[] Cct(string grid, PlanarPosition[] at) =>
        [
            .. Outside
                .NumbersIn(
                    Outside.Run(
                        "cct",
                        ["-t", "0", "-d", "8", "+proj=vgridshift", $"+grids={grid}", "+multiplier=-1"],
                        string.Concat(at.Select(p => Invariant($"{p.Easting} {p.Northing} 0\n")))
                    )
                )
                .Select(row => row[2]),
        ];

    private (string Path, Answer Answer) Sample(string extension)
    {
        string control = Write(
            "control.csv",
            "lon,lat,undulation",
            Simulate
                .Positions(new(3), 12, 1)
                .Select(p =>
                    (FormattableString)
                        $"{-8 + 2 * p.Easting},{53 + p.Northing},{55 + p.Easting + 3 * p.Northing * p.Northing}"
                )
        );
        return (
            In($"grid.{extension}"),
            Json("heights", control, "--grid", "0.25", "--no-blank", "-o", In($"grid.{extension}"))
        );
    }
}
