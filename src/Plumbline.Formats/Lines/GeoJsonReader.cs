using System.Globalization;
using System.Text.Json;

namespace Plumbline.Formats.Lines;

/// <summary>A feature's points, lines or rings, each as its vertices of two or three numbers.</summary>
internal sealed record Shape(string Type, double[][][] Parts, Dictionary<string, string> Properties)
{
    public bool IsPolygon => Type.EndsWith("Polygon", StringComparison.Ordinal);
}

/// <summary>The features of a GeoJSON file.</summary>
/// <param name="Shapes">Those that have a geometry.</param>
/// <param name="IsGeographic">False if the file names a projected system, or its numbers cannot be degrees.</param>
internal sealed record GeoJsonReader(Shape[] Shapes, bool IsGeographic)
{
    public static bool Recognises(InputFile file) => TextSource.Head(file, 400).TrimStart().StartsWith('{');

    public static GeoJsonReader Read(InputFile file)
    {
        using JsonDocument document = JsonText.Read(file, "GeoJSON");
        return file.Parse("GeoJSON", () =>
        {
            JsonElement root = document.RootElement;
            Shape[] shapes =
            [
                .. (
                    root.TryGetProperty("features", out JsonElement features)
                        ? [.. features.EnumerateArray()]
                        : new[] { root }
                ).SelectMany(feature =>
                    feature.TryGetProperty("geometry", out JsonElement geometry)
                        ? ShapesOf(geometry, PropertiesOf(feature))
                        : ShapesOf(feature, [])
                ),
            ];
            double[][] all = [.. shapes.SelectMany(shape => shape.Parts).SelectMany(part => part)];
            if (all.Length == 0 || all.Any(p => p.Length < 2 || !p.All(x => Math.Abs(x) < 1e100)))
                throw file.Error($"it holds no GeoJSON geometry, or one with a position that is not two numbers.");
            string system = root.TryGetProperty("crs", out JsonElement crs) ? crs.GetRawText() : "";
            bool projected = System.Text.RegularExpressions.Regex.IsMatch(system, "EPSG:+(?!4[0-9]{3}\\b)[0-9]+");
            return new GeoJsonReader(shapes, !projected && all.All(p => Math.Abs(p[0]) <= 360 && Math.Abs(p[1]) <= 90));
        });
    }

    /// <summary>One row for each vertex, with its feature's properties. The vertices of a line share an id. The "line" of a row is its feature's number.</summary>
    public Cells ToCells()
    {
        bool hasLines = Shapes.Any(shape => shape.Parts.Any(part => part.Length > 1));
        string[] names =
        [
            .. Shapes
                .SelectMany(shape => shape.Properties.Keys)
                .Distinct()
                .Where(name =>
                    Heading.Parse(name).Role is var role
                    && !(role is Role.Lon or Role.Lat or Role.Easting or Role.Northing || (role == Role.Id && hasLines))
                ),
        ];
        bool hasZ =
            Shapes.Any(shape => shape.Parts.Any(part => part.Any(p => p.Length > 2)))
            && !names.Any(name => Heading.Parse(name).Role is Role.Height or Role.Value);
        var cells = new Cells([]);
        void Row(int line, string id, string[] position, IEnumerable<string> rest)
        {
            foreach (string cell in position[..(hasZ ? 3 : 2)].Concat(rest).Prepend(id).Skip(hasLines ? 0 : 1))
                cells.Append(cell);
            cells.EndRow(line);
        }
        Row(1, "id", IsGeographic ? ["lon", "lat", "z"] : ["easting", "northing", "z"], names);
        foreach ((int f, Shape shape) in Shapes.Index())
        {
            foreach ((int k, double[][] part) in shape.Parts.Index())
            {
                foreach (double[] p in part)
                    Row(
                        f + 1,
                        shape.Parts.Length > 1 ? $"{f + 1}/{k + 1}" : $"{f + 1}",
                        [.. p.Select(Typed), ""],
                        names.Select(name => shape.Properties.GetValueOrDefault(name, ""))
                    );
            }
        }
        return cells;
    }

    private static string Typed(double value) => (char)Cells.TypedNumber + value.ToString(CultureInfo.InvariantCulture);

    private static Dictionary<string, string> PropertiesOf(JsonElement feature) =>
        !feature.TryGetProperty("properties", out JsonElement all) || all.ValueKind != JsonValueKind.Object
            ? []
            : all.EnumerateObject()
                .DistinctBy(p => p.Name)
                .ToDictionary(
                    p => p.Name,
                    p => p.Value.ValueKind == JsonValueKind.Number ? Typed(p.Value.GetDouble()) : p.Value.ToString()
                );

    private static IEnumerable<Shape> ShapesOf(JsonElement geometry, Dictionary<string, string> properties)
    {
        if (geometry.ValueKind != JsonValueKind.Object || !geometry.TryGetProperty("type", out JsonElement kind))
            return [];
        if (geometry.TryGetProperty("geometries", out JsonElement members))
            return members.EnumerateArray().SelectMany(member => ShapesOf(member, properties));
        static double[] Position(JsonElement e) => [.. e.EnumerateArray().Select(x => x.GetDouble())];
        static double[][] Line(JsonElement e) => [.. e.EnumerateArray().Select(Position)];
        JsonElement c = geometry.GetProperty("coordinates");
        return
        [
            new(
                kind.GetString()!,
                kind.GetString() switch
                {
                    "Point" =>
                    [
                        [Position(c)],
                    ],
                    "MultiPoint" => [.. Line(c).Select(p => new[] { p })],
                    "LineString" => [Line(c)],
                    "MultiPolygon" =>
                    [
                        .. c.EnumerateArray().SelectMany(polygon => polygon.EnumerateArray()).Select(Line),
                    ],
                    _ => [.. c.EnumerateArray().Select(Line)],
                },
                properties
            ),
        ];
    }
}
