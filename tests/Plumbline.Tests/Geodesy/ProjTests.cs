using Plumbline.Geodesy;
using Plumbline.Geodesy.Projections;
using Plumbline.Geodesy.Systems;
using Plumbline.Geodesy.Wkt;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Geodesy;

/// <summary>Holds every current projected system of EPSG to PROJ, by its code and by each kind of text.</summary>
public class ProjTests
{
    private const double Tolerance = 1e-4;

    /// <summary>
    /// For each system: its code, three texts, and at the corners and the centre of its area the longitude and latitude
    /// on its own datum, the coordinates, and the longitude and latitude that PROJ finds again from those.
    /// </summary>
    private const string Script = """
        import math
        from osgeo import gdal, osr
        gdal.PushErrorHandler('CPLQuietErrorHandler')
        for info in osr.GetCRSInfoListFromDatabase('EPSG'):
            if info.type != osr.OSR_CRS_TYPE_PROJECTED or info.deprecated:
                continue
            system = osr.SpatialReference()
            system.ImportFromEPSG(int(info.code))
            base = system.CloneGeogCS()
            for one in (system, base):
                one.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
            unit = round(math.degrees(base.GetAngularUnits()), 12)
            meridian = float(base.GetAttrValue('PRIMEM', 1) or 0)
            width = (info.east_lon_degree - info.west_lon_degree) % 360 or 360
            height = info.north_lat_degree - info.south_lat_degree
            there, back = osr.CoordinateTransformation(base, system), osr.CoordinateTransformation(system, base)
            points = []
            for east, north in ((.01, .01), (.99, .01), (.5, .5), (.01, .99), (.99, .99)):
                lon, lat = info.west_lon_degree + east * width, info.south_lat_degree + north * height
                try:
                    x, y, _ = there.TransformPoint((lon - meridian) / unit, lat / unit)
                    again = back.TransformPoint(x, y)
                    points += [lon, lat, x, y, again[0] * unit + meridian, again[1] * unit]
                except Exception:
                    pass
            texts = [system.ExportToWkt(['FORMAT=' + name]) or '' for name in ('WKT1_ESRI', 'WKT1_GDAL', 'WKT2')]
            print(info.code, *texts, ' '.join(map(repr, points)), sep='\t')
        """;

    /// <summary>
    /// PROJ rounds the axis of Namibia's ellipsoid by 0.28 mm for 29333, and ESRI's text rounds an angle of 5247. They
    /// agree to 0.15 and 0.11 mm.
    /// </summary>
    private static readonly int[] RoundedElsewhere = [29333, 5247];

    private static readonly Lazy<Listed[]> All = new(() =>
        [.. Outside.Python("osgeo", Script).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(Listed.Of)]
    );

    [Theory]
    [InlineData("code")]
    [InlineData("ESRI")]
    [InlineData("WKT1")]
    [InlineData("WKT2")]
    [InlineData("our own text")]
    public void Every_system_agrees_with_PROJ_or_is_refused(string source)
    {
        List<string> wrong = [];
        var worst = new SortedDictionary<string, double>();
        int supported = 0;
        foreach (Listed listed in All.Value)
        {
            if (Read(listed, source) is not { } system)
                continue;

            supported++;
            (double forward, double inverse) = listed.Errors(system);
            string method = $"{system.Projection.Method}";
            worst[method] = Math.Max(worst.GetValueOrDefault(method), forward);
            worst[$"{method} back"] = Math.Max(worst.GetValueOrDefault($"{method} back"), inverse);
            double tolerance = RoundedElsewhere.Contains(listed.Code) ? 2 * Tolerance : Tolerance;
            if (!(forward < tolerance && inverse < tolerance))
                wrong.Add($"{listed.Code} {method} {forward:G2} {inverse:G2}");
        }

        TestContext.Current.TestOutputHelper.WriteLine(
            $"{supported} of {All.Value.Length}: {string.Join(", ", worst.Select(pair => $"{pair.Key} {pair.Value:G2}"))}"
        );
        Assert.True(wrong.Count == 0, $"{wrong.Count}: {string.Join("; ", wrong)}");
        Assert.InRange(supported, 0.98 * All.Value.Length, All.Value.Length);
    }

    [Fact]
    public void Nearly_every_ESRI_text_is_recognised_with_its_shift()
    {
        bool IsRecognised(Listed listed)
        {
            ReferenceSystem byText = ReferenceSystem.FromWkt(listed.Texts[0]);
            return byText.EpsgCode is not null
                && byText.ShiftAccuracy == ReferenceSystem.FromCode(listed.Code).ShiftAccuracy;
        }

        Listed[] sample =
        [
            .. All.Value.Where(
                (listed, i) => i % 5 == 0 && Read(listed, "ESRI") is not null && Read(listed, "code") is not null
            ),
        ];
        Assert.InRange(sample.Count(IsRecognised), 0.98 * sample.Length, sample.Length);
    }

    private static SystemDefinition Read(Listed listed, string source)
    {
        try
        {
            return source switch
            {
                "code" => ReferenceSystem.FromCode(listed.Code) is not null
                    ? EpsgTable.DefinitionOf(EpsgTable.Find(listed.Code))
                    : null,
                "our own text" => WktReader.Read(ReferenceSystem.FromCode(listed.Code).WktWithShift),
                "ESRI" => Identification.Complete(WktReader.Read(listed.Texts[0]), addsShift: true),
                _ => WktReader.Read(listed.Texts[source == "WKT1" ? 1 : 2]),
            };
        }
        catch (PlumblineException)
        {
            return null;
        }
    }

    private sealed record Listed(int Code, string[] Texts, double[][] Points)
    {
        public static Listed Of(string line)
        {
            string[] fields = line.Split('\t');
            IEnumerable<double> numbers = fields[^1]
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(word => word == "inf" ? double.NaN : double.Parse(word, CultureInfo.InvariantCulture));
            return new(
                int.Parse(fields[0], CultureInfo.InvariantCulture),
                fields[1..^1],
                [.. numbers.Chunk(6).Where(point => point.All(double.IsFinite))]
            );
        }

        /// <summary>
        /// In metres. PROJ's inverse of an equal-area projection is a short series, so ours is held to the true start
        /// where that is nearer.
        /// </summary>
        public (double Forward, double Inverse) Errors(SystemDefinition system)
        {
            var mapping = new SystemMapping(system);
            Vector3D Place(LonLat at) => system.Datum.Ellipsoid.ToCartesian(at);
            double Forward(double[] p) =>
                mapping.Place(SystemMapping.InRadians(new(p[0], p[1]))) is { } at
                    ? double.Hypot(at.Easting - p[2], at.Northing - p[3]) * system.Projection.MetresPerUnit
                    : double.PositiveInfinity;
            double Inverse(double[] p) =>
                mapping.Locate(new(p[2], p[3])) is { } at
                    ? new[] { p[..2], p[4..] }.Min(end =>
                        (Place(at) - Place(SystemMapping.InRadians(new(end[0], end[1])))).Length
                    )
                    : double.PositiveInfinity;
            return Points.Length == 0 ? (double.NaN, double.NaN) : (Points.Max(Forward), Points.Max(Inverse));
        }
    }
}
