using Plumbline.Geodesy.Projections;
using Plumbline.Geodesy.Systems;
using static System.FormattableString;
using static Plumbline.Geodesy.Projections.ProjectionParameter;

namespace Plumbline.Geodesy.Wkt;

/// <summary>Writes a system as well-known text of version 1, in GDAL's words where it has any and else in ESRI's.</summary>
internal static class WktWriter
{
    /// <param name="system">The system.</param>
    /// <param name="withShift">Whether to state its shift. A GIS does better without, as it may have a grid for that.</param>
    public static string Write(SystemDefinition system, bool withShift)
    {
        string geographic = GeographicOf(system.Datum, withShift ? system.Shift : null);
        if (system.Projection is not { } projection)
            return geographic;

        return Node(
            "PROJCS",
            [
                Quoted(system.Name),
                geographic,
                Node("PROJECTION", Quoted(MethodName(projection))),
                .. ParametersOf(projection),
                Node("UNIT", Quoted(projection.UnitName), Number(projection.MetresPerUnit)),
                .. AxesOf(projection),
                Authority(system.Code),
            ]
        );
    }

    private static string GeographicOf(GeodeticDatum datum, HelmertShift? shift)
    {
        Ellipsoid figure = datum.Ellipsoid;
        string spheroid = Node("SPHEROID", Quoted(figure.Name), Number(figure.A), Number(figure.InverseFlattening));
        string? toWgs84 = shift is { IsZero: false } ? Node("TOWGS84", [.. shift.Numbers.Select(Number)]) : null;

        // With another meridian, the geographic system of that code may be in grads, which this one is not.
        return Node(
            "GEOGCS",
            Quoted(datum.SystemName),
            Node("DATUM", Quoted(datum.Name), spheroid, toWgs84, Authority(datum.Code)),
            Node("PRIMEM", Quoted(datum.MeridianName), Number(datum.Meridian)),
            Node("UNIT", Quoted("degree"), "0.0174532925199433"),
            Authority(datum.Meridian == 0 ? datum.SystemCode : null)
        );
    }

    private static string MethodName(ProjectionDefinition projection)
    {
        bool Has(ProjectionParameter parameter) => projection.Parameters.ContainsKey(parameter);
        return projection.Method switch
        {
            ProjectionMethod.TransverseMercator when projection.Axes == AxisDirections.WestSouth =>
                "Transverse_Mercator_South_Orientated",
            ProjectionMethod.LambertConic
                when projection[FirstParallel] == projection[Latitude] && !Has(SecondParallel) =>
                "Lambert_Conformal_Conic_1SP",
            ProjectionMethod.LambertConic when projection[Scale] == 1 => "Lambert_Conformal_Conic_2SP",
            ProjectionMethod.Mercator when Has(FirstParallel) => "Mercator_2SP",
            var method => WktWords.NameOf(method),
        };
    }

    private static IEnumerable<string> ParametersOf(ProjectionDefinition projection)
    {
        var parameters = new SortedDictionary<ProjectionParameter, double>(projection.Parameters.ToDictionary());
        bool isPolar = projection.Method == ProjectionMethod.PolarStereographic;
        if (
            (isPolar || MethodName(projection).EndsWith("Conic_1SP", StringComparison.Ordinal))
            && parameters.Remove(FirstParallel, out double parallel)
        )
            parameters[Latitude] = parallel;
        if (projection.Method is ProjectionMethod.HotineA or ProjectionMethod.HotineB)
            parameters[GridAngle] = projection[GridAngle];

        foreach ((ProjectionParameter parameter, double value) in parameters)
        {
            double unit = parameter is FalseEasting or FalseNorthing or Height ? projection.MetresPerUnit : 1;
            yield return Node("PARAMETER", Quoted(ParameterName(parameter, projection.Method)), Number(value / unit));
        }
    }

    private static string ParameterName(ProjectionParameter parameter, ProjectionMethod method)
    {
        bool hasCentre =
            method is ProjectionMethod.Albers or ProjectionMethod.LambertAzimuthal or ProjectionMethod.Krovak
            || method is ProjectionMethod.HotineA or ProjectionMethod.HotineB or ProjectionMethod.ColombiaUrban;
        return parameter switch
        {
            Latitude when hasCentre => "latitude_of_center",
            Longitude when hasCentre => "longitude_of_center",
            FirstParallel when method == ProjectionMethod.Krovak => "pseudo_standard_parallel_1",
            _ => WktWords.NameOf(parameter),
        };
    }

    private static string[] AxesOf(ProjectionDefinition projection)
    {
        const string West = """AXIS["Westing",WEST]""";
        const string South = """AXIS["Southing",SOUTH]""";
        return projection.Axes switch
        {
            AxisDirections.WestSouth => [West, South],
            AxisDirections.SouthWest => [South, West],
            _ => projection.Method == ProjectionMethod.Krovak
                ? ["""AXIS["Easting",EAST]""", """AXIS["Northing",NORTH]"""]
                : [],
        };
    }

    private static string? Authority(int? code) =>
        code is null ? null : Node("AUTHORITY", Quoted("EPSG"), Invariant($"\"{code}\""));

    private static string Node(string keyword, params string?[] items) =>
        $"{keyword}[{string.Join(',', items.OfType<string>())}]";

    private static string Quoted(string text) => $"\"{text.Replace('"', '\'')}\"";

    private static string Number(double value) => Invariant($"{value:G15}");
}
