using System.Globalization;
using Plumbline.Formats.Tables;
using Plumbline.Surfaces.Contouring;
using Plumbline.Surfaces.Interpolation;

namespace Plumbline.Formats.Lines;

/// <summary>
/// Writes contours as labelled polylines at their elevation, triangles as faces, and points with their ids, in DXF R12. A drawing is a list of
/// values, each on the line after the code that says what it is.
/// </summary>
internal sealed class DxfWriter
{
    private const string MajorLayer = "CONTOUR_MAJOR";
    private const string MinorLayer = "CONTOUR_MINOR";
    private const string LabelLayer = "CONTOUR_LABELS";
    private const string FaceLayer = "TIN";
    private const string PointLayer = "POINTS";
    private const string IdLayer = "POINT_IDS";
    private const string SolidLine = "CONTINUOUS";

    /// <summary>R12 holds a text of at most 255 characters.</summary>
    private const int LongestText = 200;

    /// <summary>Each layer has a colour of AutoCAD's index: browns, a grey, and the opposite of the background.</summary>
    private static readonly (string Name, int Colour)[] Layers =
    [
        (MajorLayer, 34),
        (MinorLayer, 33),
        (LabelLayer, 34),
        (FaceLayer, 8),
        (PointLayer, 7),
        (IdLayer, 7),
    ];

    private readonly TextWriter writer;
    private readonly Placement place;

    private DxfWriter(TextWriter writer, Placement place)
    {
        this.writer = writer;
        this.place = place;
    }

    /// <summary>The group codes.</summary>
    private enum Code
    {
        Type = 0,
        Text = 1,
        Name = 2,
        Description = 3,
        LineType = 6,
        Layer = 8,
        Variable = 9,
        X = 10,
        Y = 20,
        Z = 30,
        Size = 40,
        Angle = 50,
        Colour = 62,
        VerticesFollow = 66,
        FlagsOrCount = 70,
        Alignment = 72,
        DashCountOrLevel = 73,
    }

    /// <param name="stream">The file.</param>
    /// <param name="drawing">What it is to show.</param>
    /// <param name="place">Gives the coordinates of the drawing.</param>
    public static void Write(Stream stream, Drawing drawing, Placement place)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true);
        var dxf = new DxfWriter(writer, place);
        dxf.WriteHeader();

        dxf.Begin("SECTION", "TABLES");
        dxf.WriteLineTypes();
        dxf.WriteLayers();
        dxf.Put(Code.Type, "ENDSEC");

        dxf.Begin("SECTION", "ENTITIES");
        foreach (Contour contour in drawing.Contours)
            dxf.WriteContour(contour);
        foreach (ContourLabel label in ContourLabel.Of(drawing.Contours, place))
            dxf.WriteLabel(label);
        if (drawing.Mesh is { } mesh)
            dxf.WriteFaces(mesh);
        if (drawing.Points is { } points)
            dxf.WritePoints(points);
        dxf.Put(Code.Type, "ENDSEC");
        dxf.Put(Code.Type, "EOF");
    }

    private static string Escape(string text) => string.Concat(Wording.Shorten(text, LongestText).Select(Escape));

    /// <summary>
    /// %% starts a formatting code, ^ a control character and \ an escape, so each is written as its code.
    /// </summary>
    private static string Escape(char c) => c is > '~' or '%' or '^' or '\\' ? $"\\U+{(int)c:X4}" : c.ToString();

    /// <summary>A tenth of the spacing of evenly spread points, and at most a hundredth of the drawing.</summary>
    private static double TextHeight(List<PlacedRow> points)
    {
        if (points.Count == 0)
            return 1;

        double width = points.Max(point => point.East) - points.Min(point => point.East);
        double height = points.Max(point => point.North) - points.Min(point => point.North);
        double size = Math.Max(width, height);
        return size > 0 ? size / Math.Max(100, 10 * Math.Sqrt(points.Count)) : 1;
    }

    private void WriteHeader()
    {
        Begin("SECTION", "HEADER");
        Put(Code.Variable, "$ACADVER");
        Put(Code.Text, "AC1009");
        Put(Code.Type, "ENDSEC");
    }

    private void WriteLineTypes()
    {
        Begin("TABLE", "LTYPE");
        Put(Code.FlagsOrCount, 1);
        Begin("LTYPE", SolidLine);
        Put(Code.FlagsOrCount, 0);
        Put(Code.Description, "Solid line");
        Put(Code.Alignment, (int)'A');
        Put(Code.DashCountOrLevel, 0);
        Put(Code.Size, 0.0);
        Put(Code.Type, "ENDTAB");
    }

    private void WriteLayers()
    {
        Begin("TABLE", "LAYER");
        Put(Code.FlagsOrCount, Layers.Length);
        foreach ((string name, int colour) in Layers)
        {
            Begin("LAYER", name);
            Put(Code.FlagsOrCount, 0);
            Put(Code.Colour, colour);
            Put(Code.LineType, SolidLine);
        }
        Put(Code.Type, "ENDTAB");
    }

    private void WriteContour(Contour contour)
    {
        string layer = contour.IsMajor ? MajorLayer : MinorLayer;
        bool isClosed = contour.Line.IsClosed;
        BeginEntity("POLYLINE", layer);
        Put(Code.VerticesFollow, 1);
        PutPosition(east: 0, north: 0, contour.Level);
        Put(Code.FlagsOrCount, isClosed ? 1 : 0);

        // A closed polyline does not repeat its first vertex.
        foreach ((double x, double y) in contour.Line.Points.AsSpan(isClosed ? ..^1 : ..))
        {
            (double east, double north) = place(x, y);
            BeginEntity("VERTEX", layer);
            PutPosition(east, north, contour.Level);
        }
        BeginEntity("SEQEND", layer);
    }

    /// <summary>A text that is centred both ways stands at its second point.</summary>
    private void WriteLabel(ContourLabel label)
    {
        const int Centred = 1;
        const int Middle = 2;
        BeginEntity("TEXT", LabelLayer);
        PutPosition(label.East, label.North, label.Level);
        Put(Code.Size, label.Height);
        Put(Code.Text, label.Level.ToString("G10", CultureInfo.InvariantCulture));
        Put(Code.Angle, label.Angle);
        Put(Code.Alignment, Centred);
        PutPosition(label.East, label.North, label.Level, point: 1);
        Put(Code.DashCountOrLevel, Middle);
    }

    /// <summary>A face has four corners, so a triangle repeats its last.</summary>
    private void WriteFaces(TriangleMesh mesh)
    {
        ScalarData vertices = mesh.Vertices;
        (double East, double North)[] at = [.. vertices.Locations.East.Zip(vertices.Locations.North, place.Invoke)];
        foreach ((int a, int b, int c) in mesh.Triangles)
        {
            BeginEntity("3DFACE", FaceLayer);
            foreach ((int point, int corner) in new[] { a, b, c, c }.Index())
                PutPosition(at[corner].East, at[corner].North, vertices.Values[corner], point);
        }
    }

    private void WritePoints(OutputTable table)
    {
        List<PlacedRow> points = PlacedRow.AllOf(table, place).ToList();
        double textHeight = TextHeight(points);
        Column? elevations = table[table.Elevation ?? ""];
        Column? ids = table["id"];
        foreach (PlacedRow point in points)
        {
            // A point without a value is left out, since it would be drawn at elevation 0.
            object? value = elevations is null ? 0.0 : elevations[point.Row];
            if (value is not double elevation)
                continue;

            BeginEntity("POINT", PointLayer);
            PutPosition(point.East, point.North, elevation);
            if (ids?[point.Row] is string id)
                WriteId(id, point, elevation, textHeight);
        }
    }

    private void WriteId(string id, PlacedRow point, double elevation, double height)
    {
        BeginEntity("TEXT", IdLayer);
        PutPosition(point.East, point.North, elevation);
        Put(Code.Size, height);
        Put(Code.Text, Escape(id));
    }

    private void Begin(string type, string name)
    {
        Put(Code.Type, type);
        Put(Code.Name, name);
    }

    private void BeginEntity(string type, string layer)
    {
        Put(Code.Type, type);
        Put(Code.Layer, layer);
    }

    /// <summary>The codes of an entity's further points follow those of its first.</summary>
    private void PutPosition(double east, double north, double elevation, int point = 0)
    {
        Put(Code.X + point, east);
        Put(Code.Y + point, north);
        Put(Code.Z + point, elevation);
    }

    private void Put(Code code, int value) => Put(code, value.ToString(CultureInfo.InvariantCulture));

    private void Put(Code code, double value) => Put(code, value.ToString("0.0########", CultureInfo.InvariantCulture));

    private void Put(Code code, string value) => writer.Write($"{(int)code, 3}\r\n{value}\r\n");
}
