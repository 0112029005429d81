using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Lines;

/// <summary>One geometry of a GeoJSON file.</summary>
/// <param name="Type">As the file names it, such as "MultiPolygon".</param>
/// <param name="Parts">Its points, lines or rings, each as its vertices of two or three numbers.</param>
/// <param name="Properties">Those of its feature, as the text of <see cref="Cells"/>.</param>
internal sealed record Shape(string Type, double[][][] Parts, Dictionary<string, string> Properties)
{
    public bool IsPolygon => Type.EndsWith("Polygon", StringComparison.Ordinal);

    /// <summary>Those of all its parts.</summary>
    public IEnumerable<double[]> Vertices => Parts.SelectMany(part => part);
}
