using System.Globalization;
using System.Xml;
using Plumbline.Formats.Systems;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Lines;

/// <summary>
/// Reads the points of LandXML's surfaces, or else its survey points. Each is a northing, an easting and perhaps a height.
/// </summary>
internal sealed class LandXmlReader
{
    public const string Root = "LandXML";

    /// <summary>What picks the survey points in place of a surface.</summary>
    private const string SurveyPoints = "CgPoints";

    /// <summary>Two surfaces are of the same ground if their boxes share this much of the smaller one.</summary>
    private const double LeastOverlap = 0.5;

    private readonly InputFile file;
    private readonly List<Shape> points = [];
    private string surface = "";
    private Unit? unit;
    private Unit? heightUnit;
    private NamedSystem system = NamedSystem.None;

    /// <summary>Null where only points are wanted.</summary>
    private readonly LandXmlLines? lines;

    private LandXmlReader(InputFile file, LandXmlLines? lines)
    {
        this.file = file;
        this.lines = lines;
    }

    public static ShapeSet Read(InputFile file, ShapeUse use)
    {
        LandXmlLines? lines =
            use == ShapeUse.Points ? null : new(file, use == ShapeUse.Outlines ? "Boundary" : "Breakline");
        return XmlInput.Read(file, new LandXmlReader(file, lines).ReadAll);
    }

    private static bool Overlap(Region a, Region b)
    {
        double width = Math.Min(a.East, b.East) - Math.Max(a.West, b.West);
        double height = Math.Min(a.North, b.North) - Math.Max(a.South, b.South);
        return width > 0
            && height > 0
            && width * height > LeastOverlap * Math.Min(a.Width * a.Height, b.Width * b.Height);
    }

    private static Region BoxOf(IEnumerable<Shape> shapes) =>
        Locations
            .From(shapes.SelectMany(shape => shape.Vertices).Select(at => new PlanarPosition(at[0], at[1])))
            .Bounds();

    private ShapeSet ReadAll(XmlReader xml)
    {
        while (xml.Advance(file))
        {
            if (xml.NodeType == XmlNodeType.Element)
                ReadElement(xml);
        }

        List<Shape> shapes = lines?.Shapes ?? points;
        HashSet<string>? picked = PartList.Picked(file, shapes.Select(point => point.Layer), "surface");
        bool hasSurfaces = shapes.Exists(point => point.Layer != SurveyPoints);
        Shape[] chosen =
        [
            .. shapes.Where(point => picked?.Contains(point.Layer) ?? (point.Layer != SurveyPoints || !hasSurfaces)),
        ];
        return new(chosen, IsGeographic: false)
        {
            Note = $"LandXML, {Wording.List(chosen.Select(point => Wording.Quote(point.Layer)).Distinct())}",
            System = system,
            KnowsHoles = false,
            Unit = unit,
            HeightUnit = heightUnit ?? unit,
            Warnings = picked is null ? [.. OfMixedSurfaces(chosen)] : [],
        };
    }

    private void ReadElement(XmlReader xml)
    {
        lines?.Read(xml, surface);
        switch (xml.LocalName)
        {
            case "Metric" or "Imperial":
                unit = UnitOf(xml, "linearUnit");
                heightUnit = UnitOf(xml, "elevationUnit");
                break;
            case "CoordinateSystem":
                system = SystemOf(xml);
                break;
            case "Surface":
                surface = xml.GetAttribute("name") ?? "";
                break;
            case "P":
                AddPoint(xml, surface, xml.GetAttribute("id"));
                break;
            case "CgPoint":
                AddPoint(xml, SurveyPoints, xml.GetAttribute("name"));
                break;
        }
    }

    private Unit? UnitOf(XmlReader xml, string attribute)
    {
        if (xml.GetAttribute(attribute) is not { } name)
            return null;
        return Unit.Parse(name) is { Quantity: Quantity.Length } known
            ? known
            : throw file.Error(xml.Line(), $"{Wording.Quote(name)} is not a known unit.");
    }

    private NamedSystem SystemOf(XmlReader xml)
    {
        if (int.TryParse(xml.GetAttribute("epsgCode"), CultureInfo.InvariantCulture, out int code) && code > 0)
            return NamedSystem.OfCode(code, file);
        return xml.GetAttribute("ogcWktCode") is [_, ..] wkt ? NamedSystem.OfWkt(wkt, file) : NamedSystem.None;
    }

    /// <summary>A point without text only refers to another.</summary>
    private void AddPoint(XmlReader xml, string layer, string? id)
    {
        int line = xml.Line();
        string text = xml.OwnText(file);
        double?[] numbers =
        [
            .. text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(word => NumberText.Plain(word)),
        ];
        double[] vertex = numbers switch
        {
            [] => [],
            [double north, double east] => [east, north],
            [double north, double east, double height] => [east, north, height],
            _ => throw file.Error(line, $"{Wording.Quote(text)} is not a northing, an easting and a height."),
        };
        if (vertex.Length > 0 && layer != SurveyPoints)
            lines?.AddCorner(id ?? "", vertex);
        if (vertex.Length > 0)
            points.Add(
                new(
                    "Point",
                    [
                        [vertex],
                    ],
                    new() { ["id"] = Cells.OfText(id ?? "") }
                )
                {
                    Line = line,
                    Layer = layer,
                }
            );
    }

    private IEnumerable<Notice> OfMixedSurfaces(Shape[] chosen)
    {
        (string Name, Region Box)[] surfaces =
        [
            .. chosen.GroupBy(point => point.Layer, (name, own) => (name, BoxOf(own))),
        ];
        string[] mixed =
        [
            .. surfaces
                .Where(one => surfaces.Any(other => other.Name != one.Name && Overlap(one.Box, other.Box)))
                .Select(one => one.Name),
        ];
        if (mixed.Length == 0)
            yield break;

        string message =
            $"the surfaces {Wording.List(mixed.Select(Wording.Quote))} cover the same ground, and are read as one.";
        yield return new("surfaces-mixed", message) { Remedy = $"Pick one, as in {PartList.Example(file, mixed[0])}." };
    }
}
