using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Lines;

/// <summary>One geometry of a file of GIS or CAD.</summary>
/// <param name="Type">As GeoJSON names it, such as "MultiPolygon".</param>
/// <param name="Parts">Its points, lines or rings, each as its vertices of two or three numbers.</param>
/// <param name="Properties">Those of its feature, as the text of <see cref="Cells"/>.</param>
internal sealed record Shape(string Type, double[][][] Parts, Dictionary<string, string> Properties)
{
    /// <summary>The type of a face of a triangulated surface. Its first corner is not repeated.</summary>
    public const string Face = "Face";

    /// <summary>What messages call its line; null for the number of its place among the shapes.</summary>
    public int? Line { get; init; }

    /// <summary>The layer or the surface that it belongs to, if its format has such.</summary>
    public string Layer { get; init; } = "";

    public bool IsPolygon => Type.EndsWith("Polygon", StringComparison.Ordinal);

    /// <summary>Its property "name", "block", "id" or the like. A GIS numbers its features in "id", so that comes last.</summary>
    public string? Name =>
        Properties
            .Where(property => property.Key == "block" || Heading.Parse(property.Key).Role == Role.Id)
            .OrderBy(property => property.Key == "id")
            .Select(property => property.Value.TrimStart((char)Cells.TypedNumber))
            .FirstOrDefault();

    /// <summary>Its property "elevation" or the like, as a contour has one.</summary>
    public double? StatedHeight =>
        Properties
            .Where(property => Heading.Parse(property.Key).Role is Role.Height or Role.Value)
            .Select(property => NumberText.Plain(property.Value.TrimStart((char)Cells.TypedNumber)))
            .FirstOrDefault();

    /// <summary>Those of all its parts.</summary>
    public IEnumerable<double[]> Vertices => Parts.SelectMany(part => part);
}
