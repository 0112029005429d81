using System.Xml;
using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Lines;

/// <summary>Gathers the breaklines, boundaries and faces of a LandXML file, as its reader passes their elements.</summary>
/// <param name="file">The file.</param>
/// <param name="owner">The element whose lists of points are wanted: Breakline or Boundary.</param>
internal sealed class LandXmlLines(InputFile file, string owner)
{
    private readonly Dictionary<string, double[]> corners = [];
    private string? name;

    public List<Shape> Shapes { get; } = [];

    /// <summary>The faces of a surface refer to its points by their ids.</summary>
    public void AddCorner(string id, double[] vertex) => corners[id] = vertex;

    public void Read(XmlReader xml, string surface)
    {
        int line = xml.Line();
        switch (xml.LocalName)
        {
            case "Breakline" or "Boundary" or "Contour" or "DataPoints" or "Surface" or "PlanFeature" or "Parcel":
                name = xml.LocalName == owner ? xml.GetAttribute("name") ?? "" : null;
                break;
            case "PntList2D" or "PntList3D" when name is not null:
                double[][] vertices = Vertices(xml, xml.LocalName == "PntList2D" ? 2 : 3);
                Add("LineString", owner == "Boundary" ? [.. vertices, .. vertices.Take(1)] : vertices, name);
                break;

            // The attribute i marks a face that is not shown, as one outside the boundary.
            case "F" when xml.GetAttribute("i") != "1":
                Add(Shape.Face, Array.ConvertAll(Words(xml), CornerNamed), "");
                break;
        }

        double[] CornerNamed(string id) =>
            corners.GetValueOrDefault(id)
            ?? throw file.Error(line, $"this face has the point {Wording.Quote(id)}, which its surface lacks.");

        void Add(string type, double[][] vertices, string called) =>
            Shapes.Add(
                new(type, [vertices], called.Length == 0 ? [] : new() { ["name"] = Cells.OfText(called) })
                {
                    Line = line,
                    Layer = surface,
                }
            );
    }

    private string[] Words(XmlReader xml) =>
        xml.OwnText(file).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Each is a northing, an easting and perhaps a height.</summary>
    private double[][] Vertices(XmlReader xml, int width)
    {
        int line = xml.Line();
        double[] numbers = Array.ConvertAll(Words(xml), word => NumberText.Plain(word) ?? double.NaN);
        if (numbers.Length % width != 0 || !numbers.All(NumberText.IsUsable))
            throw file.Error(line, $"this list is not {width} numbers for each point.");
        return [.. numbers.Chunk(width).Select(double[] (point) => [point[1], point[0], .. point[2..]])];
    }
}
