using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Lines;

/// <summary>One geometry of a file of GIS or CAD.</summary>
/// <param name="Type">As GeoJSON names it, such as "MultiPolygon".</param>
/// <param name="Parts">Its points, lines or rings, each as its vertices of two or three numbers.</param>
/// <param name="Properties">Those of its feature, as the text of <see cref="Cells"/>.</param>
internal sealed record Shape(string Type, double[][][] Parts, Dictionary<string, string> Properties)
{
    /// <summary>What messages call its line; null for the number of its place among the shapes.</summary>
    public int? Line { get; init; }

    /// <summary>The layer or the surface that it belongs to, if its format has such.</summary>
    public string Layer { get; init; } = "";

    public bool IsPolygon => Type.EndsWith("Polygon", StringComparison.Ordinal);

    /// <summary>Those of all its parts.</summary>
    public IEnumerable<double[]> Vertices => Parts.SelectMany(part => part);
}
