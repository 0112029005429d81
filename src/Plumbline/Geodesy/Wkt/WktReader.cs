using Plumbline.Geodesy.Projections;
using Plumbline.Geodesy.Systems;

namespace Plumbline.Geodesy.Wkt;

/// <summary>Reads a coordinate system from ESRI's well-known text, or from the OGC's of version 1 or 2.</summary>
internal static class WktReader
{
    private const int LongestName = 80;

    /// <summary>The longitude of Paris in grads. Version 1 gives a prime meridian in degrees, but old files have this.</summary>
    private const double ParisInGrads = 2.5969213;

    /// <summary>The Earth's radius lies within these, in metres, on any ellipsoid that is scaled to the ground.</summary>
    private const double SmallestAxis = 6.3e6;

    /// <inheritdoc cref="SmallestAxis"/>
    private const double LargestAxis = 6.4e6;

    /// <summary>No ellipsoid of the Earth is flatter.</summary>
    private const double LeastInverseFlattening = 100;

    private static readonly string[] Projected = ["PROJCS", "PROJCRS", "PROJECTEDCRS"];
    private static readonly string[] Geographic =
    [
        "GEOGCS",
        "GEOGCRS",
        "GEOGRAPHICCRS",
        "GEODCRS",
        "GEODETICCRS",
        "BASEGEOGCRS",
        "BASEGEODCRS",
    ];
    private static readonly string[] Vertical = ["VERTCS", "VERT_CS", "VERTCRS", "VERTICALCRS"];
    private static readonly string[] Wrappers = ["", "COMPD_CS", "COMPOUNDCRS", "HVCOORDSYS", "BOUNDCRS", "SOURCECRS"];

    /// <summary>The definition as the text has it. Its codes are only what the text claims.</summary>
    /// <exception cref="PlumblineException">The text is damaged, or its system is of a kind that is not supported.</exception>
    public static SystemDefinition Read(string text)
    {
        WktNode whole = WktParser.Parse(text);
        WktNode[] parts = [.. Unwrapped(whole)];
        WktNode system = Array.Find(parts, part =>
            Projected.Contains(part.Keyword) || Geographic.Contains(part.Keyword)
        )
            ?? throw WktNode.Fault(
                $"{Wording.Quote(whole.Children[0].Name)} is neither a projected nor a geographic system"
            );

        bool isProjected = Projected.Contains(system.Keyword);
        WktNode geographic = isProjected ? system.Required(Geographic) : system;
        GeodeticDatum datum = DatumOf(geographic);
        if (!isProjected)
            RequirePlainDegrees(system, datum);

        // Version 2 gives each angle its unit, and means degrees where it does not.
        double degreesPerAngle = geographic.Keyword == "GEOGCS" ? WktUnits.Degrees(geographic) ?? 1 : 1;
        WktNode? vertical = Array.Find(parts, part => Vertical.Contains(part.Keyword)) ?? system.Child(Vertical);
        return new(
            Wording.Shorten(system.Name, LongestName),
            datum,
            isProjected ? WktProjection.Read(system, degreesPerAngle) : null
        )
        {
            Code = system.EpsgCode,
            Shift = ShiftOf(
                geographic,
                bound: Array.Find(parts, part => part.Keyword == "BOUNDCRS" && Unwrapped(part).Contains(system))
            ),
            MetresPerHeightUnit = vertical is null ? null : WktUnits.Size(vertical),
            Text = whole.Children is [{ Keyword: "PROJCS" or "GEOGCS" }] ? text.Trim() : null,
        };
    }

    /// <summary>A node, and all within it if it only bundles systems.</summary>
    private static IEnumerable<WktNode> Unwrapped(WktNode node) =>
        Wrappers.Contains(node.Keyword) ? node.Children.SelectMany(Unwrapped).Prepend(node) : [node];

    private static GeodeticDatum DatumOf(WktNode geographic)
    {
        WktNode datum = geographic.Required("DATUM", "ENSEMBLE", "GEODETICDATUM", "TRF");
        WktNode figure = datum.Required("SPHEROID", "ELLIPSOID");
        var ellipsoid = new Ellipsoid(figure.Name, figure.Number(1) * (WktUnits.Size(figure) ?? 1), figure.Number(2));
        if (ellipsoid is not { A: > SmallestAxis and < LargestAxis, InverseFlattening: 0 or > LeastInverseFlattening })
            throw WktNode.Fault($"its ellipsoid {Wording.Quote(figure.Name)} is not the Earth's");

        WktNode? meridian = geographic.Child("PRIMEM", "PRIMEMERIDIAN");
        double longitude = meridian?.Number(1) ?? 0;
        bool isInOwnUnit = geographic.Keyword != "GEOGCS" || Math.Abs(longitude - ParisInGrads) < 1e-6;
        if (meridian is not null && isInOwnUnit)
            longitude *= WktUnits.Degrees(meridian) ?? WktUnits.Degrees(geographic) ?? 1;
        return new(geographic.Name, datum.Name, ellipsoid, meridian?.Name ?? "Greenwich", longitude)
        {
            SystemCode = geographic.EpsgCode,
        };
    }

    private static void RequirePlainDegrees(WktNode system, GeodeticDatum datum)
    {
        bool isCartesian = system.Child("CS")?.Name.Equals("Cartesian", StringComparison.OrdinalIgnoreCase) == true;
        if (
            isCartesian
            || datum.Meridian != 0
            || WktUnits.Degrees(system) is not (null or 1)
            || system.Child("DERIVINGCONVERSION") is not null
        )
            throw WktNode.Fault($"the coordinates of {Wording.Quote(system.Name)} are not degrees from Greenwich");
    }

    /// <summary>The shift that the text states. One of zeros is mostly a placeholder, and counts as none.</summary>
    private static HelmertShift? ShiftOf(WktNode geographic, WktNode? bound)
    {
        double[]? numbers =
            geographic.Child("DATUM")?.Child("TOWGS84") is { } stated
                ? [.. Enumerable.Range(0, stated.Values.Count).Select(stated.Number)]
            : bound is null ? null
            : NumbersOfBound(bound);
        if (numbers is not (null or { Length: 3 or HelmertShift.Count }))
            throw WktNode.Fault("its shift to WGS 84 has neither three numbers nor seven");

        HelmertShift? shift = numbers is null
            ? null
            : new([.. numbers, .. new double[HelmertShift.Count - numbers.Length]], Accuracy: null);
        return shift is { IsZero: false } ? shift : null;
    }

    /// <summary>Null unless it is a Helmert shift to WGS 84. Its scale is a ratio, and its rotations may be the frame's.</summary>
    private static double[]? NumbersOfBound(WktNode bound)
    {
        WktNode step = bound.Required("ABRIDGEDTRANSFORMATION");
        string method = Names.Key(step.Required("METHOD").Name);
        bool Is(string start) => method.StartsWith(start, StringComparison.Ordinal);

        bool leadsToWgs84 = bound.Required("TARGETCRS").Children.Exists(target => Names.Key(target.Name) == "wgs84");
        if (!leadsToWgs84 || !(Is("geocentrictranslation") || Is("positionvector") || Is("coordinateframe")))
            return null;

        double[] numbers = [.. step.All("PARAMETER").Select(parameter => parameter.Number(1))];
        double sign = Is("coordinateframe") ? -1 : 1;
        return numbers is [var x, var y, var z, var rx, var ry, var rz, var scale]
            ? [x, y, z, sign * rx, sign * ry, sign * rz, (scale - 1) * 1e6]
            : numbers;
    }
}
