using Plumbline.Formats.Grids;
using Plumbline.Formats.Lines;
using Plumbline.Formats.Points;
using Plumbline.Formats.Systems;
using Plumbline.Geodesy;
using Plumbline.Surfaces.Contouring;
using Plumbline.Surfaces.Gridding;
using Plumbline.Surfaces.Interpolation;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Formats;

/// <summary>The public readers and writers of grids, lines and coordinate systems.</summary>
public class MapFileTests : CommandTest
{
    private static readonly string Spots = Outside.Example("terrain/spots.csv");
    private static readonly GridGeometry InDegrees = new(30, 10, 0.5, 0.5, Columns: 21, Rows: 11, IsGeographic: true);
    private static readonly GridGeometry InMetres = new(5e5, 17e5, 10, 10, Columns: 4, Rows: 3, IsGeographic: false);

    public static TheoryData<string> Extensions => ["tif", "gtx", "isg", "gri", "asc", "xyz"];

    [Theory, MemberData(nameof(Extensions))]
    public void A_grid_comes_back_whole_or_as_a_region(string extension)
    {
        string path = In($"grid.{extension}");
        Grid written = Ramp(InDegrees);
        GridFile.Write(path, written);

        Grid whole = GridFile.Read(path).Grid;
        Assert.Equal(InDegrees, whole.Geometry);
        Close.All(written.Values, whole.Values, 1e-5);

        Grid part = GridFile.Read(path, new() { Region = new(33, 34, 12, 12.2) }).Grid;
        Assert.Equal(new Region(32.5, 34.5, 11.5, 13), part.Geometry.Bounds);
        Assert.Equal(written.Interpolate(33.3, 12.1), part.Interpolate(33.3, 12.1), 1e-5);
    }

    [Fact]
    public void Grids_and_contours_are_the_very_files_of_the_command()
    {
        string[] names = ["map.tif", "map.asc", "map.dxf", "map.geojson"];
        string[] outputs = [.. names.SelectMany(name => new[] { "-o", In($"command-{name}") })];
        Json(["surface", Spots, .. "--method idw --grid 20 --contours 5 --crs EPSG:32636".Split(' '), .. outputs]);

        PointFile spots = PointFile.Read(Spots);
        CoordinateSystem utm = ReferenceSystem.FromCode(32636);
        Surface ground = InverseDistance.Fit(spots.Observations);
        SurfaceGrid grid = ground.Grid(GridLayout.Covering(spots.Positions, 20));
        Boundary hull = Boundary.HullOf(spots.Positions);
        IReadOnlyList<Contour> shown = ground.Supported(grid.Contours(5).SelectMany(line => line.Within(hull)), 5);
        var options = new GridWriteOptions { CoordinateSystem = utm, Unit = spots.ValueUnit };
        GridFile.WriteWithSigma(In("map.tif"), grid, options);
        GridFile.WriteWithSigma(In("map.asc"), grid, options);
        DxfFile.Write(In("map.dxf"), shown);
        GeoJsonFile.Write(In("map.geojson"), shown, utm);

        foreach (string name in names.Append("map_sigma.asc").Append("map.prj"))
            Assert.Equal(File.ReadAllBytes(In($"command-{name}")), File.ReadAllBytes(In(name)));
    }

    [Fact]
    public void A_geoid_is_labelled_for_PROJ()
    {
        GridFile.Write(In("geoid.tif"), Ramp(InDegrees), new() { IsGeoid = true });
        string[] arguments = ["-t", "0", "-d", "8", "+proj=vgridshift", $"+grids={In("geoid.tif")}", "+multiplier=1"];
        double shifted = Outside.NumbersIn(Outside.Run("cct", arguments, "33.3 12.1 0\n"))[0][2];
        Assert.Equal(Ramp(InDegrees).Interpolate(33.3, 12.1), shifted, 1e-5);
    }

    [Fact]
    public void Contours_in_degrees_are_drawn_in_the_system_that_is_asked_for()
    {
        IReadOnlyList<Contour> contours = Contour.Trace(InDegrees, Ramp(InDegrees).Row, interval: 10);
        CoordinateSystem utm = ReferenceSystem.FromCode(32636);
        DxfFile.Write(In("lines.dxf"), contours, projectTo: utm);

        (double lon, double lat) = contours[0].Line.Points[0];
        double easting = utm.ToProjected(new([lon], [lat], isGeographic: true)).East[0];
        Assert.Contains(Invariant($" 10\r\n{Math.Floor(easting)}."), File.ReadAllText(In("lines.dxf")));
        Assert.Throws<ArgumentException>(() =>
            DxfFile.Write(In("lines.dxf"), contours, ReferenceSystem.FromCode(4326))
        );
    }

    [Fact]
    public void A_write_that_fails_replaces_nothing()
    {
        string path = Write("kept.gtx", "precious");
        var tooHigh = new Grid(InDegrees, Enumerable.Repeat(2000.0, InDegrees.Count));

        Assert.Equal("bad-value", Assert.Throws<PlumblineException>(() => GridFile.Write(path, tooHigh)).Notice.Code);
        Assert.Equal("precious", File.ReadAllText(path));
        Assert.Single(Directory.GetFiles(Folder));
    }

    [Fact]
    public void A_grid_that_its_file_would_misplace_is_refused()
    {
        Grid planar = Ramp(InMetres);
        var geographicSystem = new GridWriteOptions { CoordinateSystem = ReferenceSystem.FromCode(4326) };

        Assert.Throws<ArgumentException>(() => GridFile.Write(In("grid.png"), planar));
        Assert.Throws<ArgumentException>(() => GridFile.Write(In("grid.gtx"), planar));
        Assert.Throws<ArgumentException>(() => GridFile.Write(In("grid.asc"), Ramp(InMetres with { StepNorth = 5 })));
        Assert.Throws<ArgumentException>(() => GridFile.Write(In("grid.tif"), planar, geographicSystem));
        Assert.Throws<ArgumentException>(() => GridFile.Write(In("nowhere/grid.tif"), planar));
        Assert.Throws<ArgumentException>(() => GridFile.Read(Spots, new() { Region = new(2, 1, 0, 1) }));
        Assert.Empty(Directory.GetFiles(Folder));
    }

    [Fact]
    public void A_list_of_nodes_without_a_header_needs_its_columns()
    {
        string path = Write("nodes.xyz", "10 30 1\n10 31 2\n11 30 3\n11 31 4\n");
        PlumblineException error = Assert.Throws<PlumblineException>(() => GridFile.Read(path));
        Assert.Contains("TableOptions.Columns", error.Notice.Remedy);

        GridFile file = GridFile.Read(path, new() { Table = new() { Columns = "lat,lon,value" } });
        Assert.Equal(2.5, file.Grid.Interpolate(30.5, 10.5), 1e-12);
        Assert.Contains("lat = column 1", file.Description);
    }

    [Fact]
    public void Polygons_are_read_with_their_names_and_holes()
    {
        const string Features = """
            {"features": [
              {"properties": {}, "geometry": {"type": "Point", "coordinates": [0, 0]}},
              {"properties": {"id": 7, "name": "Nubia"}, "geometry": {"type": "Polygon", "coordinates": [
                [[0, 0], [9, 0], [0, 9], [0, 0]], [[1, 1], [1, 2], [2, 1], [1, 1]]]}},
              {"geometry": {"type": "MultiPolygon", "coordinates": [[[[20, 0], [21, 0], [20, 1], [20, 0]]]]}}]}
            """;
        IReadOnlyList<PolygonFeature> polygons = PolygonFile.Read(Write("blocks.geojson", Features)).Polygons;

        Assert.Equal(["Nubia", "2"], polygons.Select(polygon => polygon.Name));
        Assert.Equal([2, 1], polygons.Select(polygon => polygon.Rings.Count));
        Assert.Equal([0, 9, 0, 0], polygons[0].Rings[0].East);
        Assert.True(polygons[0].Rings[0].IsGeographic);
    }

    [Fact]
    public void A_system_comes_from_its_code_or_its_file()
    {
        CoordinateSystem byCode = ReferenceSystem.FromCode(32636);
        PrjFile file = PrjFile.Read(Write("zone.prj", byCode.Wkt));
        Locations origin = file.CoordinateSystem.ToGeographic(new([500_000], [0], isGeographic: false));

        Assert.Equal("WGS 84 / UTM zone 36N", file.CoordinateSystem.Name);
        Close.All([33, 0], [origin.East[0], origin.North[0]], 1e-9);
        Assert.Empty(file.Notices);
        Assert.Throws<PlumblineException>(() => ReferenceSystem.FromCode(27));
    }

    [Fact]
    public void A_system_tells_of_an_old_datum_and_refuses_positions_outside_it()
    {
        string clarke = ReferenceSystem.FromCode(32636).Wkt.Replace("6378137", "6378249.145", StringComparison.Ordinal);
        PrjFile file = PrjFile.Read(Write("old.prj", clarke));
        Assert.Equal("no-datum-shift", Assert.Single(file.Notices).Code);

        var far = new Locations([9e7], [1e6], isGeographic: false);
        PlumblineException error = Assert.Throws<PlumblineException>(() => file.CoordinateSystem.ToGeographic(far));
        Assert.Equal("outside-coverage", error.Notice.Code);
        Assert.DoesNotContain("--", error.Message);
    }

    /// <summary>A plane that rises by 1 from column to column, and by 2 from row to row.</summary>
    private static Grid Ramp(GridGeometry nodes) =>
        new(
            nodes,
            Enumerable.Range(0, nodes.Count).Select(node => 0.5 + node % nodes.Columns + 2 * (node / nodes.Columns))
        );
}
