using Plumbline.Geodesy.Projections;
using Plumbline.Geodesy.Systems;
using static Plumbline.Geodesy.Projections.ProjectionParameter;

namespace Plumbline.Geodesy.Wkt;

/// <summary>Reads the projection of a projected system. Whatever it does not know is refused, and never passed over.</summary>
internal static class WktProjection
{
    /// <summary>What the projection of web maps has been called, and the codes that it has had.</summary>
    private static readonly string[] WebNames = ["pseudomercator", "webmercator", "googlemaps"];

    /// <inheritdoc cref="WebNames"/>
    private static readonly int?[] WebCodes = [3857, 3785, 900913];

    /// <param name="system">The projected system.</param>
    /// <param name="degreesPerAngle">The unit of angles that name none.</param>
    public static ProjectionDefinition Read(WktNode system, double degreesPerAngle)
    {
        WktNode conversion = system.Child("CONVERSION") ?? system;
        string name = conversion.Required("PROJECTION", "METHOD").Name;
        double metres = WktUnits.Size(system) ?? throw WktNode.Fault("it names no unit");
        ProjectionMethod? method = MethodOf(system, name);

        Dictionary<ProjectionParameter, double> parameters = [];
        foreach (
            WktNode given in conversion
                .All("PARAMETER")
                .Where(given => method is not null && !SaysNothing(given, method))
        )
        {
            ProjectionParameter parameter = WktWords.ParameterNamed(given.Name)
                ?? throw Unsupported($"parameter {Wording.Quote(given.Name)}");
            double unit = parameter switch
            {
                Scale => WktUnits.Size(given) ?? 1,
                FalseEasting or FalseNorthing or Height => WktUnits.Size(given) ?? metres,
                _ => WktUnits.Degrees(given) ?? degreesPerAngle,
            };
            parameters[parameter] = unit * given.Number(1);
        }

        // ESRI's plain stereographic projection is the polar one only at a pole.
        var definition = new ProjectionDefinition(
            method ?? throw Unsupported($"projection {Wording.Quote(name)}"),
            parameters,
            WktUnits.Of(system)!.Name,
            metres,
            AxesOf(system, name)
        );
        if (Names.Key(name) == "stereographic" && Math.Abs(definition[Latitude]) != 90)
            throw Unsupported($"projection {Wording.Quote(name)}, away from a pole,");
        return Sound(WithoutEsriTurns(WithSwissOrigin(definition), system));
    }

    private static PlumblineException Unsupported(string what) => WktNode.Fault($"its {what} is not supported");

    /// <summary>GDAL writes the projection of web maps as Mercator's, and gives the sphere only in an extension.</summary>
    private static ProjectionMethod? MethodOf(WktNode system, string name)
    {
        ProjectionMethod? method =
            Names.Key(name) == "stereographic" ? ProjectionMethod.PolarStereographic : WktWords.MethodNamed(name);
        static bool GivesSphere(WktNode extension) =>
            extension.Values[^1..].Exists(text => text.Contains("+b=6378137", StringComparison.Ordinal));

        bool isOfWeb =
            system.All("EXTENSION").Any(GivesSphere)
            || WebNames.Any(Names.Key(system.Name).Contains)
            || WebCodes.Contains(system.EpsgCode);
        return method == ProjectionMethod.Mercator && isOfWeb ? ProjectionMethod.WebMercator : method;
    }

    /// <summary>Old files give Hotine's plain name to the Swiss and Hungarian grids, which count from their centres.</summary>
    private static ProjectionDefinition WithSwissOrigin(ProjectionDefinition definition) =>
        definition.Method == ProjectionMethod.HotineA && definition[Azimuth] == 90
            ? definition with
            {
                Method = ProjectionMethod.HotineB,
            }
            : definition;

    /// <summary>Those of ESRI's parameters that have their usual value, or that <see cref="WithoutEsriTurns"/> reads.</summary>
    private static bool SaysNothing(WktNode parameter, ProjectionMethod? method) =>
        Names.Key(parameter.Name) switch
        {
            "auxiliaryspheretype" => parameter.Number(1) == 0,
            "xscale" or "yscale" or "xyplanerotation" => method == ProjectionMethod.Krovak,
            _ => false,
        };

    /// <summary>At a pole both axes point north or south, along meridians of their own.</summary>
    private static AxisDirections AxesOf(WktNode system, string method)
    {
        string[] directions =
        [
            .. system.All("AXIS").Take(2).Select(axis => axis.Values.ElementAtOrDefault(1)?.ToLowerInvariant() ?? ""),
        ];
        bool isSouthOrientated = Names.Key(method).EndsWith("southorientated", StringComparison.Ordinal);
        return directions switch
        {
            ["south", "west"] => AxisDirections.SouthWest,
            ["west", "south"] => AxisDirections.WestSouth,
            _ when isSouthOrientated => AxisDirections.WestSouth,
            []
            or ["east", "north"]
            or ["north", "east"]
            or ["north", "north"]
            or ["south", "south"]
            or ["other", "other"]
            or ["unknown", "unknown"] => AxisDirections.EastNorth,
            _ => throw Unsupported($"pair of axes, {Wording.Shorten(string.Join(" and ", directions))},"),
        };
    }

    /// <summary>ESRI has no axes. It turns a grid by a negative scale, or Křovák's by three further parameters.</summary>
    private static ProjectionDefinition WithoutEsriTurns(ProjectionDefinition definition, WktNode system)
    {
        if (
            definition is { Method: ProjectionMethod.TransverseMercator, Axes: AxisDirections.EastNorth }
            && definition[Scale] < 0
        )
            return definition with
            {
                Parameters = new Dictionary<ProjectionParameter, double>(definition.Parameters)
                {
                    [Scale] = -definition[Scale],
                },
                Axes = AxisDirections.WestSouth,
            };

        double? Given(string key) =>
            system.All("PARAMETER").FirstOrDefault(parameter => Names.Key(parameter.Name) == key)?.Number(1);
        return (Given("xscale"), Given("yscale"), Given("xyplanerotation")) switch
        {
            (null, null, _) or (-1, 1, 90) => definition,
            (1, 1, 0) => definition with { Axes = AxisDirections.SouthWest },
            _ => throw Unsupported("turn of the axes"),
        };
    }

    /// <summary>Refuses the values that a method has no meaning for, or that programs read in different ways.</summary>
    private static ProjectionDefinition Sound(ProjectionDefinition definition)
    {
        bool Lacks(params ProjectionParameter[] needed) => !needed.All(definition.Parameters.ContainsKey);

        bool isInRange =
            definition[Scale] > 0
            && new[] { Latitude, FirstParallel, SecondParallel }.All(angle => Math.Abs(definition[angle]) <= 90);
        bool isOdd = definition.Method switch
        {
            ProjectionMethod.LambertConic or ProjectionMethod.Albers => definition[FirstParallel]
                + definition[SecondParallel]
                == 0,
            ProjectionMethod.HotineA or ProjectionMethod.HotineB => Lacks(Azimuth)
                || double.CosPi(definition[Azimuth] / 180) < -1e-9,
            ProjectionMethod.Krovak => Lacks(Azimuth, FirstParallel)
                || definition[FalseEasting] != 0
                || definition[FalseNorthing] != 0,
            ProjectionMethod.PolarStereographic => definition[FirstParallel] == 0,
            _ => false,
        };
        bool isTurned =
            definition.Method is not (ProjectionMethod.HotineA or ProjectionMethod.HotineB)
            && definition.Parameters.GetValueOrDefault(GridAngle) != 0;
        bool hasNoScale =
            definition.Method
            is ProjectionMethod.Albers
                or ProjectionMethod.LambertAzimuthal
                or ProjectionMethod.ColombiaUrban;
        return isInRange && !isOdd && !isTurned && !(hasNoScale && definition[Scale] != 1)
            ? definition
            : throw WktNode.Fault("its parameters do not suit its projection");
    }
}
