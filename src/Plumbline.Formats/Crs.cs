using System.Text.RegularExpressions;
using Plumbline.Geodesy;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;
using static System.FormattableString;

namespace Plumbline.Formats;

/// <summary>A coordinate reference system: a UTM zone by its EPSG code, or any that ProjNET knows by its WKT.</summary>
internal sealed partial class Crs : Geodesy.CoordinateSystem
{
    private static readonly (int First, int Last, int FirstZone, bool North, int Geographic)[] UtmCodes =
    [
        (32601, 32660, 1, true, 4326),
        (32701, 32760, 1, false, 4326),
        (25828, 25837, 28, true, 4258),
        (26901, 26923, 1, true, 4269),
        (6330, 6348, 1, true, 6318),
        (28348, 28358, 48, false, 4283),
        (7846, 7859, 46, false, 7844),
        (31965, 31976, 11, true, 4674),
        (31977, 31985, 17, false, 4674),
    ];

    private static readonly Dictionary<int, (string Name, string Datum)> Datums = new()
    {
        [4326] = ("WGS 84", "WGS_1984"),
        [4258] = ("ETRS89", "European_Terrestrial_Reference_System_1989"),
        [4269] = ("NAD83", "North_American_Datum_1983"),
        [6318] = ("NAD83(2011)", "NAD83_National_Spatial_Reference_System_2011"),
        [4283] = ("GDA94", "Geocentric_Datum_of_Australia_1994"),
        [7844] = ("GDA2020", "Geocentric_Datum_of_Australia_2020"),
        [4674] = ("SIRGAS 2000", "Sistema_de_Referencia_Geocentrico_para_las_AmericaS_2000"),
    };

    private readonly MathTransform? toGeographic,
        fromGeographic;

    private Crs(string wkt)
    {
        Wkt = wkt;
        ProjNet.CoordinateSystems.CoordinateSystem system = new CoordinateSystemFactory().CreateFromWkt(
            wkt.Replace("\"Double_Stereographic\"", "\"Oblique_Stereographic\"", StringComparison.Ordinal)
                .Replace("\"Cassini\"", "\"Cassini_Soldner\"", StringComparison.Ordinal)
        ); // ESRI's names
        Name = Wording.Shorten(system.Name, 80);
        Epsg =
            system.Authority == "EPSG" && system.AuthorityCode is > 1023 and < 32767 ? (int)system.AuthorityCode : null;
        GeographicEpsg =
            Epsg is { } code && Datums.ContainsKey(code)
                ? code
                : UtmCodes
                    .Where(range => Epsg >= range.First && Epsg <= range.Last)
                    .Select(range => range.Geographic)
                    .FirstOrDefault(4326);
        if (system is GeographicCoordinateSystem)
            return;
        var projected = (ProjectedCoordinateSystem)system;
        HorizontalDatum datum = projected.GeographicCoordinateSystem.HorizontalDatum;
        LacksDatumShift =
            datum.Wgs84Parameters is null && Math.Abs(datum.Ellipsoid.SemiMajorAxis - Grs80.SemiMajorAxis) > 1;
        Unit = new(
            projected.LinearUnit.MetersPerUnit == 1 ? "m"
                : projected.LinearUnit.MetersPerUnit is > 0.3 and < 0.31 ? "ft"
                : projected.LinearUnit.Name,
            Quantity.Length,
            projected.LinearUnit.MetersPerUnit
        );

        // Without a stated shift, positions stay on the system's own datum.
        GeographicCoordinateSystem target = datum.Wgs84Parameters is { HasZeroValuesOnly: false }
            ? GeographicCoordinateSystem.WGS84
            : new CoordinateSystemFactory().CreateGeographicCoordinateSystem(
                "degrees",
                AngularUnit.Degrees,
                datum,
                PrimeMeridian.Greenwich,
                new("lon", AxisOrientationEnum.East),
                new("lat", AxisOrientationEnum.North)
            );
        var factory = new CoordinateTransformationFactory();
        (toGeographic, fromGeographic) = (
            factory.CreateFromCoordinateSystems(projected, target).MathTransform,
            factory.CreateFromCoordinateSystems(target, projected).MathTransform
        );
    }

    public override string Name { get; }

    public override string Wkt { get; }

    public int? Epsg { get; }

    /// <summary>The system that this one's longitudes and latitudes are in.</summary>
    public int GeographicEpsg { get; }

    public override bool IsProjected => toGeographic is not null;

    public Unit? Unit { get; }

    /// <summary>Whether it is on an old datum, with nothing that says how that lies to WGS 84.</summary>
    public bool LacksDatumShift { get; }

    public static Crs FromEpsg(int code, SettingNames? settings = null)
    {
        if (Datums.ContainsKey(code))
            return new(GeographicWkt(code));
        foreach ((int first, int last, int firstZone, bool north, int geographic) in UtmCodes)
        {
            if (code < first || code > last)
                continue;
            int zone = firstZone + code - first;
            return new(
                Invariant(
                    $"""PROJCS["{Datums[geographic].Name} / UTM zone {zone}{(north ? 'N' : 'S')}",{GeographicWkt(geographic)},PROJECTION["Transverse_Mercator"],"""
                )
                    + Invariant(
                        $"""PARAMETER["latitude_of_origin",0],PARAMETER["central_meridian",{6 * zone - 183}],PARAMETER["scale_factor",0.9996],PARAMETER["false_easting",500000],"""
                    )
                    + Invariant(
                        $"""PARAMETER["false_northing",{(north ? 0 : 10_000_000)}],UNIT["metre",1],AUTHORITY["EPSG","{code}"]]"""
                    )
            );
        }
        throw new UsageException(
            $"--crs: EPSG:{code} is not one of the UTM zones that are built in. Give the system's .prj file instead; QGIS writes one beside every shapefile."
        );
    }

    public static Crs Read(InputFile file) =>
        FromWkt(string.Concat(TextSource.Lines(file).Select(line => line.Text.Trim())), file);

    public static Crs FromWkt(string wkt, InputFile source)
    {
        int depth = 0;
        if (
            wkt.Any(c =>
                (
                    depth +=
                        c is '[' or '(' ? 1
                        : c is ']' or ')' ? -1
                        : 0
                ) > Limits.Nesting
            )
        )
            throw source.Error(
                $"the coordinate system is nested more than the limit of 64 levels deep. Export it again as a .prj file."
            );
        if (depth != 0 || wkt.Length > 20_000 || wkt.Count('"') % 2 == 1 || !Version1().IsMatch(wkt))
            throw source.Error($"this is not a whole PROJCS or GEOGCS in WKT 1, as a shapefile's .prj holds it.");

        // ProjNET gets these wrong without a word, or cannot tell their variants apart.
        if (Unsupported().Match(wkt) is { Success: true } match)
            throw source.Error(
                $"{Wording.Quote(match.Value)} is not supported. Convert the points to UTM, or to longitude and latitude."
            );
        return source.Parse("a coordinate system that can be used here", () => new Crs(wkt));
    }

    public static string GeographicWkt(int code) =>
        $"""GEOGCS["{Datums[code].Name}",DATUM["{Datums[code].Datum}",{(code == 4326 ? """SPHEROID["WGS 84",6378137,298.257223563]""" : """SPHEROID["GRS 1980",6378137,298.257222101]""")}],"""
        + $"""PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","{code}"]]""";

    /// <summary>The positions as longitudes and latitudes, or as this system's eastings and northings.</summary>
    public Locations Convert(Locations from, bool geographic)
    {
        if (from.IsGeographic == geographic)
            return from;
        var east = new double[from.Count];
        var north = new double[from.Count];
        for (int i = 0; i < from.Count; i++)
            (east[i], north[i]) = Convert(from.East[i], from.North[i], geographic);
        return new(east, north, geographic);
    }

    public override double MetresPerUnit => Unit?.Factor ?? 1;

    public override Locations ToGeographic(Locations positions) => Convert(positions, geographic: true);

    public override Locations ToProjected(Locations positions) => Convert(positions, geographic: false);

    public (double East, double North) Convert(double east, double north, bool toLonLat)
    {
        try
        {
            (double x, double y) = (toLonLat ? toGeographic : fromGeographic)!.Transform(
                toLonLat ? east : Longitudes.Unwrap(east, 0),
                north
            );

            // The way back shows where the projection's series no longer hold.
            (double backX, double backY) = (toLonLat ? fromGeographic : toGeographic)!.Transform(x, y);
            double miss = toLonLat
                ? double.Hypot(backX - east, backY - north) * Unit!.Factor
                : double.Hypot(Longitudes.Unwrap(backX - east, 0), backY - north) * Grs80.MetresPerDegree;
            if (miss < 0.5)
                return (x, y);
        }
        catch (ArgumentException)
        {
            // Reported below.
        }
        throw new PlumblineException(
            Invariant(
                $"The position {east}, {north} lies outside the area where {Name} holds. Check --crs, and that easting and northing are not swapped."
            )
        );
    }

    [GeneratedRegex(@"^(PROJCS|GEOGCS)\[.*\]$")]
    private static partial Regex Version1();

    [GeneratedRegex(
        """PRIMEM\["[^"]*",(?!\s*0(\.0*)?\s*[,\]])|UNIT\["grad"|AXIS\["[^"]*",\s*(WEST|SOUTH)\]|PROJECTION\["(?!(Transverse_Mercator|Gauss_Kruger|Lambert_Conformal_Conic(_2SP)?|Albers(_Conic_Equal_Area)?|(Oblique|Double)_Stereographic|Cassini(_Soldner)?)")[^"]*""",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Unsupported();
}
