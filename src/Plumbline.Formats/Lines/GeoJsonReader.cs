using System.Text.Json;
using System.Text.RegularExpressions;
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

        bool namesProjection =
            root.TryGetProperty("crs", out JsonElement crs) && ProjectedCode().IsMatch(crs.GetRawText());
        return new(shapes, IsGeographic: !namesProjection && vertices.All(FitsDegrees))
        {
            Note = "GeoJSON",
            TrustsZ = false,
        };
    }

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

    /// <summary>An EPSG code other than 4000 to 4999, where most geographic systems are.</summary>
    [GeneratedRegex(@"EPSG:+(?!4[0-9]{3}\b)[0-9]+")]
    private static partial Regex ProjectedCode();
}
