using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Plumbline.Formats.Systems;
using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Lines;

/// <summary>Reads a GeoJSON feature collection, a single feature, or a bare geometry.</summary>
internal static partial class GeoJsonReader
{
    /// <summary>Room for some blank lines before the opening brace.</summary>
    private const int HeadBytes = 400;

    public static bool Recognises(InputFile file) => TextSource.Head(file, HeadBytes).TrimStart().StartsWith('{');

    public static ShapeSet Read(InputFile file)
    {
        using JsonDocument document = JsonText.Read(file, "GeoJSON");
        return file.Parse("GeoJSON", () => Read(file, document.RootElement));
    }

    private static ShapeSet Read(InputFile file, JsonElement root)
    {
        JsonElement[] features = root.TryGetProperty("features", out JsonElement all)
            ? [.. all.EnumerateArray()]
            : [root];
        Shape[] shapes = [.. features.SelectMany(ShapesOfFeature)];
        double[][] vertices = [.. shapes.SelectMany(shape => shape.Vertices)];
        if (vertices.Length == 0 || !vertices.All(IsPosition))
            throw file.Error($"it holds no GeoJSON geometry, or one with a position that is not two numbers.");

        // Some programs name WGS 84 whatever the coordinates are.
        NamedSystem system = SystemIn(root, file);
        bool isGeographic = system.Crs is not { IsProjected: true } && vertices.All(FitsDegrees);
        return new(shapes, isGeographic)
        {
            Note = "GeoJSON",
            TrustsZ = false,
            System = system.IsGeographic && !isGeographic ? NamedSystem.None : system,
        };
    }

    /// <summary>The format has since dropped the member "crs", but a GIS still writes it for any system but WGS 84.</summary>
    private static NamedSystem SystemIn(JsonElement root, InputFile file) =>
        root.TryGetProperty("crs", out JsonElement crs) && Code().Match(crs.GetRawText()) is { Success: true } match
            ? NamedSystem.OfCode(int.Parse(match.Groups["code"].ValueSpan, CultureInfo.InvariantCulture), file)
            : NamedSystem.None;

    private static bool IsPosition(double[] vertex) => vertex.Length >= 2 && vertex.All(NumberText.IsUsable);

    private static bool FitsDegrees(double[] vertex) => Math.Abs(vertex[0]) <= 360 && Math.Abs(vertex[1]) <= 90;

    private static IEnumerable<Shape> ShapesOfFeature(JsonElement feature) =>
        feature.TryGetProperty("geometry", out JsonElement geometry)
            ? ShapesOf(geometry, PropertiesOf(feature))
            : ShapesOf(feature, properties: []);

    /// <summary>Of a name that is there twice, the first counts.</summary>
    private static Dictionary<string, string> PropertiesOf(JsonElement feature)
    {
        if (!feature.TryGetProperty("properties", out JsonElement all) || all.ValueKind != JsonValueKind.Object)
            return [];
        return all.EnumerateObject()
            .DistinctBy(property => property.Name)
            .ToDictionary(property => property.Name, property => CellOf(property.Value));
    }

    private static string CellOf(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number ? Cells.OfNumber(value.GetDouble()) : value.ToString();

    /// <summary>None for a null geometry, and several for a collection.</summary>
    private static IEnumerable<Shape> ShapesOf(JsonElement geometry, Dictionary<string, string> properties)
    {
        if (geometry.ValueKind != JsonValueKind.Object || !geometry.TryGetProperty("type", out JsonElement type))
            return [];
        if (geometry.TryGetProperty("geometries", out JsonElement members))
            return members.EnumerateArray().SelectMany(member => ShapesOf(member, properties));

        JsonElement coordinates = geometry.GetProperty("coordinates");
        string name = type.GetString()!;
        return [new(name, [.. PartsOf(name, coordinates)], properties)];
    }

    /// <summary>A point is a part of one vertex.</summary>
    private static IEnumerable<double[][]> PartsOf(string type, JsonElement coordinates) =>
        type switch
        {
            "Point" => [Alone(Vertex(coordinates))],
            "MultiPoint" => Vertices(coordinates).Select(Alone),
            "LineString" => [Vertices(coordinates)],
            "MultiPolygon" => coordinates.EnumerateArray().SelectMany(Lines),
            _ => Lines(coordinates),
        };

    private static IEnumerable<double[][]> Lines(JsonElement lines) => lines.EnumerateArray().Select(Vertices);

    private static double[][] Vertices(JsonElement line) => [.. line.EnumerateArray().Select(Vertex)];

    private static double[] Vertex(JsonElement numbers) => [.. numbers.EnumerateArray().Select(x => x.GetDouble())];

    private static double[][] Alone(double[] vertex) => [vertex];

    [GeneratedRegex(@"EPSG:+([0-9.]+:)?(?<code>[0-9]{1,9})")]
    private static partial Regex Code();
}
