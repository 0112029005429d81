using System.Buffers.Binary;
using System.IO.Compression;
using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tracks;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Formats;

/// <summary>The files of GIS, CAD and LiDAR, the archives around them, and the formats that are only named.</summary>
public class PointFormatTests : CommandTest
{
    private const string Drawing = """
        import sys, ezdxf
        d = ezdxf.new(); m = d.modelspace(); d.units = 6
        m.add_point((1, 2, 3), dxfattribs={'layer': 'SHOTS'})
        m.add_polyline3d([(4, 5, 6), (7, 8, 9), (1, 9, 2)], dxfattribs={'layer': 'BANK'})
        m.add_line((0, 1, 5), (2, 3, 7))
        m.add_lwpolyline([(3, 3), (4, 6)], dxfattribs={'elevation': 8})
        m.add_lwpolyline([(5, 1), (6, 2)], dxfattribs={'elevation': -4, 'extrusion': (0, 0, -1)})
        if len(sys.argv) > 2:
            m.add_polyline2d([(8, 1), (9, 2)], dxfattribs={'elevation': (0, 0, 11)})
            m.add_lwpolyline([(0, 0), (20, 0), (20, 20)], close=True, dxfattribs={'layer': 'FRAME'})
            d.layout('Layout1').add_point((50, 50, 50))
        d.saveas(sys.argv[1])
        """;

    private static readonly string Spots = Outside.Fixture("files/spots.csv");

    [Fact]
    public void A_drawing_is_read_as_GDAL_reads_it()
    {
        Outside.Python("ezdxf", Drawing, In("a.dxf"));

        Close.All(ByGdal(In("a.dxf")), Coordinates(In("a.dxf")), 1e-9);
        SurvivesMutation(In("a.dxf"), path => ["surface", path, "--method", "idw"]);
    }

    [Fact]
    public void A_frame_at_height_zero_is_left_out_unless_its_layer_is_picked()
    {
        Outside.Python("ezdxf", Drawing, In("a.dxf"), "with a frame");

        PointFile all = PointFile.Read(In("a.dxf"));

        Assert.Equal((12, "flat-objects-left-out"), (all.Ids.Count, all.Notices.Single().Code));
        Assert.Equal([3, 0, 0, 0, 0], PointFile.Read(In("a.dxf#shots,FRAME")).Observations.Values);
        Assert.Contains("BANK", Fails(1, "surface", In("a.dxf#WALL")));
    }

    [Theory]
    [InlineData("POINT Z (500001 5000002 3)", "POINT Z (500004 5000005 6)")]
    [InlineData("MULTIPOINT Z (1 2 3,4 5 6)", "MULTIPOINT Z (7 8 9)")]
    [InlineData("LINESTRING Z (1 2 3,4 5 6)", "MULTILINESTRING Z ((7 8 9,1 1 1),(2 2 2,3 3 4))")]
    [InlineData(
        "POLYGON Z ((0 0 1,0 9 2,9 9 3,0 0 1))",
        "POLYGON Z ((10 0 1,10 9 2,19 9 3,10 0 1),(11 5 2,12 6 2,11 6 2,11 5 2))"
    )]
    public void A_shapefile_is_read_as_GDAL_reads_it_with_its_system(string first, string second)
    {
        string source = Write("shapes.csv", $"WKT,code\n\"{first}\",a\n\"{second}\",b\n");
        Outside.Run("ogr2ogr", [In("a.shp"), source, "-a_srs", "EPSG:32633", "-select", "code"]);

        Close.All(ByGdal(In("a.shp")), Coordinates(In("a.shp")), 1e-9);
        Assert.Contains("33N", PointFile.Read(In("a.shp")).CoordinateSystem.Name);
        SurvivesMutation(In("a.shp"), path => ["surface", path, "--method", "idw"]);
    }

    [Fact]
    public void A_vertex_without_a_height_and_a_frozen_layer_are_named()
    {
        const string Script = """
            import sys, ezdxf
            d = ezdxf.new(); m = d.modelspace(); d.layers.add('OLD').freeze()
            m.add_polyline3d([(1, 1, 100), (2, 5, 0), (3, 2, 102)])
            m.add_point((4, 4, 101), dxfattribs={'layer': 'OLD'})
            d.saveas(sys.argv[1])
            """;
        Outside.Python("ezdxf", Script, In("a.dxf"));

        PointFile file = PointFile.Read(In("a.dxf"));

        Assert.Equal([100, 102, 101], file.Observations.Values);
        Assert.Equal(["hidden-layers-read", "rows-skipped"], file.Notices.Select(notice => notice.Code));
    }

    [Fact]
    public void A_merged_measurement_counts_once()
    {
        const string Script = """
            import sys, openpyxl
            book = openpyxl.Workbook(); sheet = book.active
            for row in (['from', 'to', 'dh', 'remark'], ['A', 'B', 1.5, 'windy'], [None, None, None, 'again'], ['B', 'C', 0.5, 7], ['C', 'B', None, 7]):
                sheet.append(row)
            for block in ('A2:A3', 'B2:B3', 'C2:C3', 'C4:C5'):
                sheet.merge_cells(block)
            book.save(sys.argv[1])
            """;
        Outside.Python("openpyxl", Script, In("a.xlsx"));

        Assert.Equal([1.5, 0.5], Json("level", In("a.xlsx"))["observations", "dh"]);
    }

    [Fact]
    public void A_damaged_table_of_a_shapefile_gives_a_clear_error()
    {
        File.Copy(Outside.Fixture("files/spots.shp"), In("mutant.shp"));

        SurvivesMutation(Outside.Fixture("files/spots.dbf"), _ => ["surface", In("mutant.shp"), "--method", "idw"]);
    }

    [Fact]
    public void A_real_track_is_read_as_GDAL_reads_it()
    {
        string gpx = Outside.Data("samples/visnjan.gpx");
        string table = Outside.Run(
            "ogr2ogr",
            ["-f", "CSV", "/vsistdout/", gpx, "track_points", "-select", "ele", "-lco", "GEOMETRY=AS_XY"]
        );

        Close.All([.. Outside.NumbersIn(table).SelectMany(row => row)], Coordinates(gpx), 1e-9);
        Assert.Equal(Outside.NumbersIn(table).Length, TrackFile.Read(gpx).Track.Count);
    }

    [Theory]
    [InlineData("surface", "simple.las", "276 rows")]
    [InlineData("surface", "simple.las#all", "1,065 rows")]
    [InlineData("surface", "civil3d-surface.xml", "264 rows")]
    [InlineData("surface", "test.dxf", "13 rows")]
    [InlineData("surface", "coords.gsi", "45 rows")]
    [InlineData("level", "RG.xlsx", "78 set-ups")]
    [InlineData("velocity", "itrf2020_sites.txt.orig", "518 rows")]
    public void Real_samples_are_read(string command, string name, string count)
    {
        string path = Path.Combine(Outside.Data("samples"), name);
        string[] quickly = command == "level" ? [] : ["--covariance", "none"];

        Assert.Contains(count, Json([command, path, .. quickly]).Text("input"));
    }

    [Theory]
    [InlineData("%PDF-1.7\n", "PDF")]
    [InlineData("AC1032\0\0\0\0\0", "DWG")]
    [InlineData("SQLite format 3\0", "GeoPackage")]
    [InlineData("ASTM-E57\u0001\0", "E57")]
    [InlineData("     3.04           OBSERVATION DATA    M                   RINEX VERSION / TYPE\n", "RINEX")]
    [InlineData("<?xml version=\"1.0\"?><kml xmlns=\"x\"></kml>", "KML")]
    public void A_format_that_is_not_read_is_named(string start, string name)
    {
        string path = Write("data.bin", start);

        Assert.All(["surface", "velocity", "trajectory"], command =>
            Assert.Matches($"{name}.* not read", Fails(1, command, path))
        );
    }

    [Fact]
    public void Compressed_LAS_is_named() =>
        Assert.Contains("laszip", Fails(1, "surface", Outside.Data("samples/Topography.laz")));

    [Fact]
    public void Any_file_is_read_within_an_archive()
    {
        string[] parts = [.. "shp shx dbf".Split(' ').Select(extension => Outside.Fixture($"files/spots.{extension}"))];
        File.Copy(Outside.Fixture("files/spots.las"), In("spots.las"));
        Outside.Run("xz", [In("spots.las")]);

        Assert.All(
            [In("spots.las.xz"), Zip("shapes.zip", parts), Zip("two.zip", Spots, parts[0]) + "#spots.csv"],
            path => Close.All(Coordinates(Spots), Coordinates(path), 1e-9)
        );
        Assert.Contains("two.zip#", Fails(1, "surface", In("two.zip")));
        SurvivesMutation(In("spots.las.xz"), path => ["surface", path, "--method", "idw"]);
        SurvivesMutation(In("shapes.zip"), path => ["surface", path, "--method", "idw"]);
    }

    [Fact]
    public void An_archive_that_is_cut_short_is_refused()
    {
        byte[] whole = File.ReadAllBytes(Spots + ".gz");

        Assert.Contains(
            "cut short",
            Assert.Throws<PlumblineException>(() => PointFile.Read(InputFile.FromBytes("a.gz", whole[..^60]))).Message
        );
    }

    [Theory]
    [InlineData("spots.las", 107)]
    [InlineData("spots.shp", 24)]
    [InlineData("spots.shp", 104)]
    public void A_false_size_is_refused_before_room_is_made(string name, int offset)
    {
        byte[] bytes = File.ReadAllBytes(Outside.Fixture($"files/{name}"));
        BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(offset), 0x3F00003F);

        Assert.InRange(
            BytesAllocatedBy(() =>
                Assert.Throws<PlumblineException>(() => PointFile.Read(InputFile.FromBytes(name, bytes)))
            ),
            0,
            1 << 20
        );
    }

    [Fact]
    public void An_oversized_archive_is_refused_in_little_memory()
    {
        using var member = new MemoryStream();
        using (var gzip = new GZipStream(member, CompressionLevel.Optimal))
            gzip.Write(new byte[30_000_000]);
        InputFile bomb = InputFile.FromBytes(
            "a.csv.gz",
            [.. Enumerable.Repeat(member.ToArray(), 70).SelectMany(bytes => bytes)]
        );

        long allocated = BytesAllocatedBy(() =>
            Assert.Equal("too-large", Assert.Throws<PlumblineException>(() => PointFile.Read(bomb)).Notice.Code)
        );

        Assert.InRange(allocated, 0, 80 << 20);
    }

    [Fact]
    public void A_cloud_takes_less_than_twice_the_memory_of_its_coordinates()
    {
        const int Copies = 20_000;
        byte[] las = File.ReadAllBytes(Outside.Fixture("files/spots.las"));
        int start = BinaryPrimitives.ReadInt32LittleEndian(las.AsSpan(96));
        BinaryPrimitives.WriteInt32LittleEndian(las.AsSpan(107), 30 * Copies);
        File.WriteAllBytes(
            In("big.las"),
            [.. las[..start], .. Enumerable.Repeat(las[start..], Copies).SelectMany(bytes => bytes)]
        );

        long allocated = BytesAllocatedBy(() => Assert.Equal(30 * Copies, PointFile.Read(In("big.las")).Ids.Count));

        Assert.InRange(allocated, 0, 2 * 30 * Copies * 3 * sizeof(double));
    }

    [Theory]
    [InlineData("<gpx><wpt lon='1' lat='2'><ele>&x;</ele></wpt></gpx>")]
    [InlineData("<LandXML><CgPoints><CgPoint>1 2 &x;</CgPoint></CgPoints></LandXML>")]
    public void No_DTD_is_loaded(string body)
    {
        string definitions = new Uri(Write("a.dtd", "<!ENTITY x '3'>")).AbsoluteUri;

        Assert.Contains(
            "undeclared entity",
            Fails(1, "surface", Write("a.xml", $"<!DOCTYPE a SYSTEM '{definitions}'>{body}"))
        );
    }

    [Fact]
    public void Surfaces_of_the_same_ground_are_named_and_can_be_picked()
    {
        static string Surface(string name, int z) =>
            $"<Surface name='{name}'><P>0 0 {z}</P><P>9 0 {z}</P><P>0 5 {z}</P></Surface>";
        string path = Write(
            "a.xml",
            $"<LandXML><Imperial linearUnit='USSurveyFoot'/>{Surface("old", 1)}{Surface("new", 2)}</LandXML>"
        );

        Assert.Equal("surfaces-mixed", PointFile.Read(path).Notices.Single().Code);
        Assert.Equal([0, 0, 2, 0, 9, 2, 5, 0, 2], Coordinates($"{path}#new"));
        Assert.Equal("US ft", PointFile.Read(path).ValueUnit);
    }

    private static long BytesAllocatedBy(Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static double[] Coordinates(string path)
    {
        ScalarData data = PointFile.Read(path).Observations;
        return [.. data.Values.SelectMany((z, i) => new[] { data.Locations.East[i], data.Locations.North[i], z })];
    }

    private static double[] ByGdal(string path)
    {
        IEnumerable<string> geometries = Outside
            .Run("ogrinfo", ["-al", "-q", "-fields=NO", path])
            .Split('\n')
            .Where(line => line.Contains(" Z ("));
        return [.. geometries.SelectMany(line => Outside.NumbersIn(line.Replace('(', ' ').Replace(')', ' '))[0])];
    }

    private string Zip(string name, params string[] files)
    {
        using ZipArchive zip = ZipFile.Open(In(name), ZipArchiveMode.Create);
        foreach (string file in files)
            zip.CreateEntryFromFile(file, $"data/{Path.GetFileName(file)}");
        return In(name);
    }
}
