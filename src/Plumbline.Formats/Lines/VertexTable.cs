using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Lines;

/// <summary>
/// Lays out shapes as a table, with one row for each vertex and its feature's properties. The vertices of a line share
/// an id. What messages call the line of a row is that of its shape.
/// </summary>
internal sealed class VertexTable
{
    private readonly Cells cells = new([]);
    private readonly bool hasIds;
    private readonly bool hasZ;
    private readonly string[] properties;

    private VertexTable(bool hasIds, bool hasZ, string[] properties)
    {
        this.hasIds = hasIds;
        this.hasZ = hasZ;
        this.properties = properties;
    }

    public static Cells Of(ShapeSet content)
    {
        Shape[] shapes = content.Shapes;
        bool hasLines = shapes.SelectMany(shape => shape.Parts).Any(part => part.Length > 1);
        IEnumerable<string> names = shapes.SelectMany(shape => shape.Properties.Keys).Distinct();
        string[] properties = [.. names.Where(name => !RivalsOwnColumn(name, hasLines))];

        bool hasZ =
            shapes.SelectMany(shape => shape.Vertices).Any(vertex => vertex.Length > 2)
            && !properties.Any(name =>
                Heading.Parse(name).Role is Role.Height or Role.Value && Replaces(name, content)
            );

        var table = new VertexTable(hasIds: hasLines, hasZ, properties);
        table.AddHeader(content);
        foreach ((int index, Shape shape) in shapes.Index())
            table.AddShape(shape, number: index + 1);
        return table.cells;
    }

    /// <summary>
    /// Whether a property that holds a height counts for more than the third coordinate. Where the two differ and both
    /// are kept, the user is asked.
    /// </summary>
    private static bool Replaces(string property, ShapeSet content)
    {
        const double Rounding = 0.005;
        bool SaysNoMore(Shape shape)
        {
            double? stated = NumberText.Plain(
                shape.Properties.GetValueOrDefault(property, "").TrimStart((char)Cells.TypedNumber)
            );
            return shape.Vertices.All(vertex =>
                vertex is not [_, _, not 0 and double z, ..] || Math.Abs(z - stated ?? 1) < Rounding
            );
        }
        return !content.TrustsZ || content.Shapes.All(SaysNoMore);
    }

    /// <summary>Whether a property would have the role of one of the columns that come from the geometry.</summary>
    private static bool RivalsOwnColumn(string property, bool hasIds) =>
        Heading.Parse(property).Role switch
        {
            Role.Lon or Role.Lat or Role.Easting or Role.Northing => true,
            Role.Id => hasIds,
            _ => false,
        };

    private void AddHeader(ShapeSet content)
    {
        if (hasIds)
            cells.Append("id");
        cells.Append(content.IsGeographic ? "lon" : PointFormats.Header("easting", content.Unit));
        cells.Append(content.IsGeographic ? "lat" : PointFormats.Header("northing", content.Unit));
        if (hasZ)
            cells.Append(PointFormats.Header("z", content.HeightUnit));
        foreach (string name in properties)
            cells.Append(name);
        cells.EndRow(line: 1);
    }

    private void AddShape(Shape shape, int number)
    {
        foreach ((int index, double[][] part) in shape.Parts.Index())
        {
            string id = shape.Parts.Length > 1 ? $"{number}/{index + 1}" : $"{number}";
            foreach (double[] vertex in part)
            {
                AddCells(id, vertex, shape);
                cells.EndRow(shape.Line ?? number);
            }
        }
    }

    private void AddCells(string id, double[] vertex, Shape shape)
    {
        if (hasIds)
            cells.Append(id);
        cells.Append(Cells.OfNumber(vertex[0]));
        cells.Append(Cells.OfNumber(vertex[1]));
        if (hasZ)
            cells.Append(vertex.Length > 2 ? Cells.OfNumber(vertex[2]) : "");
        foreach (string name in properties)
            cells.Append(shape.Properties.GetValueOrDefault(name, ""));
    }
}
