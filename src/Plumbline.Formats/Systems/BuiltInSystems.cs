using static System.FormattableString;

namespace Plumbline.Formats.Systems;

/// <summary>The systems that are known by their EPSG code: seven modern datums, and their UTM zones.</summary>
internal static class BuiltInSystems
{
    public const int Wgs84 = 4326;

    private const int SouthernFalseNorthing = 10_000_000;

    private static readonly Dictionary<int, Datum> Datums = new()
    {
        [Wgs84] = new("WGS 84", "WGS_1984"),
        [4258] = new("ETRS89", "European_Terrestrial_Reference_System_1989"),
        [4269] = new("NAD83", "North_American_Datum_1983"),
        [6318] = new("NAD83(2011)", "NAD83_National_Spatial_Reference_System_2011"),
        [4283] = new("GDA94", "Geocentric_Datum_of_Australia_1994"),
        [7844] = new("GDA2020", "Geocentric_Datum_of_Australia_2020"),
        [4674] = new("SIRGAS 2000", "Sistema_de_Referencia_Geocentrico_para_las_AmericaS_2000"),
    };

    private static readonly ZoneSeries[] UtmZones =
    [
        new(FirstCode: 32601, LastCode: 32660, FirstZone: 1, 'N', GeographicCode: Wgs84),
        new(FirstCode: 32701, LastCode: 32760, FirstZone: 1, 'S', GeographicCode: Wgs84),
        new(FirstCode: 25828, LastCode: 25837, FirstZone: 28, 'N', GeographicCode: 4258),
        new(FirstCode: 26901, LastCode: 26923, FirstZone: 1, 'N', GeographicCode: 4269),
        new(FirstCode: 6330, LastCode: 6348, FirstZone: 1, 'N', GeographicCode: 6318),
        new(FirstCode: 28348, LastCode: 28358, FirstZone: 48, 'S', GeographicCode: 4283),
        new(FirstCode: 7846, LastCode: 7859, FirstZone: 46, 'S', GeographicCode: 7844),
        new(FirstCode: 31965, LastCode: 31976, FirstZone: 11, 'N', GeographicCode: 4674),
        new(FirstCode: 31977, LastCode: 31985, FirstZone: 17, 'S', GeographicCode: 4674),
    ];

    /// <summary>The definition of a system; null if it is not built in.</summary>
    public static string? WktOf(int code)
    {
        if (Datums.ContainsKey(code))
            return GeographicWkt(code);
        return SeriesOf(code) is { } series ? UtmWkt(code, series) : null;
    }

    /// <summary>
    /// The geographic system that a system is based on. Any that is not built in is taken for WGS 84.
    /// </summary>
    public static int GeographicCodeOf(int? code)
    {
        if (code is not { } known)
            return Wgs84;
        return Datums.ContainsKey(known) ? known : SeriesOf(known)?.GeographicCode ?? Wgs84;
    }

    /// <summary>The definition of one of the geographic systems.</summary>
    public static string GeographicWkt(int code)
    {
        Datum datum = Datums[code];
        string spheroid =
            code == Wgs84
                ? """SPHEROID["WGS 84",6378137,298.257223563]"""
                : """SPHEROID["GRS 1980",6378137,298.257222101]""";
        string[] parts =
        [
            $"\"{datum.ShortName}\"",
            $"""DATUM["{datum.WktName}",{spheroid}]""",
            """PRIMEM["Greenwich",0]""",
            """UNIT["degree",0.0174532925199433]""",
            Authority(code),
        ];
        return $"GEOGCS[{string.Join(',', parts)}]";
    }

    private static ZoneSeries? SeriesOf(int code) =>
        Array.Find(UtmZones, series => code >= series.FirstCode && code <= series.LastCode);

    private static string UtmWkt(int code, ZoneSeries series)
    {
        int zone = series.FirstZone + code - series.FirstCode;
        string[] parts =
        [
            Invariant($"\"{Datums[series.GeographicCode].ShortName} / UTM zone {zone}{series.Hemisphere}\""),
            GeographicWkt(series.GeographicCode),
            """PROJECTION["Transverse_Mercator"]""",
            Parameter("latitude_of_origin", 0),
            Parameter("central_meridian", 6 * zone - 183),
            Parameter("scale_factor", 0.9996),
            Parameter("false_easting", 500_000),
            Parameter("false_northing", series.Hemisphere == 'S' ? SouthernFalseNorthing : 0),
            """UNIT["metre",1]""",
            Authority(code),
        ];
        return $"PROJCS[{string.Join(',', parts)}]";
    }

    private static string Parameter(string name, double value) => Invariant($"""PARAMETER["{name}",{value}]""");

    private static string Authority(int code) => Invariant($"""AUTHORITY["EPSG","{code}"]""");

    private sealed record Datum(string ShortName, string WktName);

    /// <summary>Zones of one datum and hemisphere whose codes follow each other.</summary>
    private sealed record ZoneSeries(int FirstCode, int LastCode, int FirstZone, char Hemisphere, int GeographicCode);
}
