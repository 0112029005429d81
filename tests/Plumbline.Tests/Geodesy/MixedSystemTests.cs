using Plumbline.Formats.Systems;
using Plumbline.Geodesy;
using Plumbline.Heights;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Geodesy;

/// <summary>Definitions that are careless, and runs whose files are on different datums.</summary>
public class MixedSystemTests : CommandTest
{
    private const string Grs80 = """SPHEROID["GRS1980",6378137,298.257222101]""";
    private const string OfWgs84 = """DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]]""";

    private static readonly ReferenceSystem Osgb36 = ReferenceSystem.FromCode(4277);

    [Theory]
    [InlineData("WGS 84 / Web Mercator", "")]
    [InlineData("x", """,AUTHORITY["EPSG","900913"]""")]
    public void A_web_maps_Mercator_is_on_the_sphere(string name, string authority)
    {
        string text = Projected(name, OfWgs84, """PROJECTION["Mercator_1SP"],PARAMETER["scale_factor",1]""", authority);
        Assert.True(ReferenceSystem.FromWkt(text).IsEquivalentTo(ReferenceSystem.FromCode(3857)));
    }

    [Fact]
    public void A_code_that_is_left_over_yields_to_the_datums_name_and_is_named()
    {
        string text = Projected("Mine", $"""DATUM["D_ETRS_1989",{Grs80}]""", Zone(24), """,AUTHORITY["EPSG","2100"]""");
        ReferenceSystem system = ReferenceSystem.FromWkt(text);

        Assert.True(system.SharesDatumWith(ReferenceSystem.FromCode(4258)));
        Assert.Equal(["code-contradicted"], system.Notices.Select(notice => notice.Code));
    }

    [Fact]
    public void A_datum_called_NAD83_is_the_first_of_that_name() =>
        Assert.Equal(26914, ReferenceSystem.FromWkt(Projected("x", $"""DATUM["NAD83",{Grs80}]""", Zone(-99))).EpsgCode);

    [Fact]
    public void Axes_without_directions_are_east_and_north()
    {
        string text = Projected("x", OfWgs84, Zone(9), """,AXIS["X",OTHER],AXIS["Y",OTHER]""");
        Assert.Equal(32632, ReferenceSystem.FromWkt(text).EpsgCode);
    }

    [Fact]
    public void A_turned_transverse_Mercator_is_refused()
    {
        string text = Projected("x", OfWgs84, Zone(9) + """,PARAMETER["XY_Plane_Rotation",40]""");
        Assert.Throws<PlumblineException>(() => ReferenceSystem.FromWkt(text));
    }

    [Fact]
    public void The_Swiss_grid_counts_from_its_centre_under_either_name()
    {
        string text = ReferenceSystem.FromCode(21781).Wkt.Replace("_Azimuth_Center", "", StringComparison.Ordinal);
        Assert.Equal(21781, ReferenceSystem.FromWkt(text).EpsgCode);
    }

    [Fact]
    public void A_zone_is_first_suggested_on_the_usual_datums()
    {
        string remedy = Assert.Throws<PlumblineException>(() => ReferenceSystem.Find("UTM zone 32N")).Notice.Remedy;
        Assert.Contains("32632", remedy);
        Assert.Contains("25832", remedy);
    }

    [Theory]
    [InlineData(27700, 4277)]
    [InlineData(4326, 4277)]
    [InlineData(4277, 4326)]
    public void A_geoid_in_degrees_is_looked_up_on_its_own_datum(int ofPoints, int ofGrid)
    {
        ReferenceSystem points = ReferenceSystem.FromCode(ofPoints);
        ReferenceSystem nodes = ReferenceSystem.FromCode(ofGrid);
        var longitudes = new Grid(new(-2, 51, 2, 2, 2, 2, IsGeographic: true), [-2, 0, -2, 0]);
        Locations at = nodes.ConvertTo(points, new([-1], [52], isGeographic: true));

        Assert.Equal(-1, GeoidModel.FromGrid(longitudes, points).InSystem(nodes).Undulations(at)[0], 1e-7);
    }

    [Fact]
    public void GeoJSON_is_brought_from_WGS_84_into_a_run_on_an_old_datum()
    {
        string data = Write("p.csv", "lon,lat,value", [$"-2,51,-2", $"0,51,0", $"-2,53,-2", $"0,53,0"]);
        Locations world = Osgb36.ToWgs84(new([-1], [52], isGeographic: true));
        string point = FormattableString.Invariant($"[{world.East[0]},{world.North[0]}]");
        string at = Write("at.geojson", $$"""{"type":"Point","coordinates":{{point}}}""");
        double ValueAt(string file) =>
            Json("surface", data, "--crs", "4277", "--at", file, "--method", "tin")["predictions", "value"][0];

        Assert.Equal(ValueAt(Write("at.csv", "lon,lat\n-1,52\n")), ValueAt(at), 1e-6);
    }

    private static string Zone(int meridian) =>
        $"""PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000],PARAMETER["Scale_Factor",0.9996],PARAMETER["Central_Meridian",{meridian}]""";

    private static string Projected(string name, string datum, string projection, string ending = "") =>
        $"""PROJCS["{name}",GEOGCS["g",{datum},PRIMEM["Greenwich",0],UNIT["Degree",0.017453292519943295]],{projection},UNIT["Meter",1]{ending}]""";
}
