using System.Text.RegularExpressions;

namespace Plumbline.Formats.Lines;

/// <summary>
/// Reads the points, block insertions, lines, polylines and faces in the model space of an ASCII DXF drawing. Unless
/// layers are picked, what is drawn at height zero beside other heights is left out, as frames and symbols are.
/// </summary>
internal static partial class DxfReader
{
    /// <summary>Room for the comments before the first section.</summary>
    private const int HeadBytes = 4096;

    /// <summary>Zero is no height if it lies this share of the range of the others away from them.</summary>
    private const double LeastGapInRanges = 0.5;

    // The group codes.
    private const int Name = 2;
    private const int Layer = 8;
    private const int Colour = 62;
    private const int IsInPaperSpace = 67;
    private const int Flags = 70;

    public static bool Recognises(InputFile file) => FirstSection().IsMatch(TextSource.Head(file, HeadBytes));

    public static ShapeSet Read(InputFile file, ShapeUse use)
    {
        Unit? unit = null;
        string? section = null;
        var hidden = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        List<(DxfEntity Entity, List<DxfEntity> Vertices)> entities = [];
        foreach (DxfEntity entity in DxfEntity.AllIn(file))
        {
            if (entity.Type == "SECTION")
            {
                section = entity.Text(Name);
                unit ??= UnitIn(entity);
            }
            else if (entity.Type == "LAYER" && IsHidden(entity))
                hidden.Add(entity.Text(Name) ?? "");
            else if (section == "ENTITIES" && entity.Type == "VERTEX" && entities.Count > 0)
                entities[^1].Vertices.Add(entity);
            else if (section == "ENTITIES")
                entities.Add((entity, []));
        }

        entities.RemoveAll(pair => pair.Entity.Text(IsInPaperSpace) == "1");
        ShapeSet chosen = Chosen(
            file,
            [.. entities.SelectMany(pair => ShapesOf(pair.Entity, pair.Vertices, use))],
            use
        );
        IEnumerable<DxfEntity> unread = use is ShapeUse.Points or ShapeUse.Faces
            ? []
            : entities.Select(pair => pair.Entity);
        return chosen with
        {
            Unit = unit,
            HeightUnit = unit,
            KnowsHoles = false,
            Warnings = [.. chosen.Warnings, .. OfHiddenLayers(file, chosen, hidden), .. OfCurves(unread)],
        };
    }

    /// <summary>A layer is frozen by its lowest flag, and turned off by the sign of its colour.</summary>
    private static bool IsHidden(DxfEntity layer) => (int)layer.Number(Flags) % 2 == 1 || layer.Number(Colour) < 0;

    private static IEnumerable<Notice> OfHiddenLayers(InputFile file, ShapeSet chosen, HashSet<string> hidden)
    {
        ILookup<bool, Shape> byHiding = chosen.Shapes.ToLookup(shape => hidden.Contains(shape.Layer));
        if (file.Part is not null || byHiding.Count < 2)
            yield break;

        string message = $"what is frozen or turned off is read with the rest: {LayersOf([.. byHiding[true]])}.";
        yield return new("hidden-layers-read", message)
        {
            Remedy = $"Name the layers that are meant, as in {PartList.Example(file, byHiding[false].First().Layer)}.",
        };
    }

    /// <summary>A vertex that was drawn without a height lies at zero. Far from the other heights, it has none.</summary>
    private static Shape[] WithoutFalseZeros(Shape[] shapes)
    {
        double[] heights =
        [
            .. shapes.SelectMany(shape => shape.Vertices).Select(vertex => vertex[2]).Where(z => z != 0),
        ];
        if (
            heights.Length == 0
            || Math.Max(heights.Min(), -heights.Max()) < LeastGapInRanges * (heights.Max() - heights.Min())
        )
            return shapes;
        return Array.ConvertAll(shapes, shape => shape with { Parts =
                [
                    [.. shape.Vertices.Select(vertex => vertex[2] == 0 ? vertex[..2] : vertex)],
                ] });
    }

    /// <summary>Only feet and metres are believed. Inches and millimetres are the defaults of every template.</summary>
    private static Unit? UnitIn(DxfEntity header) =>
        header.Groups.SkipWhile(group => group.Value != "$INSUNITS").ElementAtOrDefault(1).Value switch
        {
            "2" => Unit.Foot,
            "6" => Unit.Metre,
            "21" => Unit.SurveyFoot,
            _ => null,
        };

    private static IEnumerable<Notice> OfCurves(IEnumerable<DxfEntity> entities)
    {
        int[] lines = [.. entities.Where(entity => entity.Type is "SPLINE" or "ELLIPSE").Select(entity => entity.Line)];
        if (lines.Length > 0)
            yield return new("curves-left-out", $"splines and ellipses are not read: {Wording.Lines(lines)}.")
            {
                Remedy = "Turn them into polylines.",
            };
    }

    private static IEnumerable<Shape> ShapesOf(DxfEntity entity, List<DxfEntity> followers, ShapeUse use)
    {
        Shape Of(string type, double[][] vertices) =>
            new(type, [vertices], Properties: []) { Line = entity.Line, Layer = entity.Text(Layer) ?? "0" };

        IEnumerable<Shape> Faces() => DxfGeometry.FacesOf(entity, followers).Select(face => Of(Shape.Face, face));

        if (use == ShapeUse.Faces)
            return Faces();

        double[][]? own =
            use == ShapeUse.Points
                ? DxfGeometry.VerticesOf(entity, followers)
                : DxfGeometry.CourseOf(entity, followers);
        if (own is not [_, ..])
            return use == ShapeUse.Lines ? Faces() : [];
        if (own.Length == 1)
            return [Of("Point", own)];

        bool isRing = own.Length > 3 && own[0].AsSpan(0, 2).SequenceEqual(own[^1].AsSpan(0, 2));
        return [Of(isRing ? "Polygon" : "LineString", own)];
    }

    private static ShapeSet Chosen(InputFile file, Shape[] shapes, ShapeUse use)
    {
        if (PartList.Picked(file, shapes.Select(shape => shape.Layer), "layer") is { } picked)
            return SetOf(Array.FindAll(shapes, shape => picked.Contains(shape.Layer)));
        if (use is ShapeUse.Outlines or ShapeUse.Faces || (shapes.Length == 0 && use == ShapeUse.Lines))
            return SetOf(shapes);

        ILookup<bool, Shape> byFlatness = shapes.ToLookup(shape =>
            shape.Type != Shape.Face && shape.Vertices.All(vertex => vertex[2] == 0)
        );
        Shape[] flat = [.. byFlatness[true]];
        if (flat.Length == 0)
            return SetOf(WithoutFalseZeros(shapes));
        if (flat.Length == shapes.Length && use == ShapeUse.Lines)
            throw file.Error(
                "bad-file",
                $"all its lines are at height zero.",
                $"If that is their height, name their layer, as in {PartList.Example(file, flat[0].Layer)}."
            );
        if (flat.Length == shapes.Length)
            return SetOf(shapes) with { Warnings = [new("flat-drawing", "all that it draws is at height zero.")] };

        string message = $"left out {Wording.Count(flat.Length, "object")} at height zero, on {LayersOf(flat)}.";
        string remedy = $"To read layers whole, name them, as in {PartList.Example(file, flat[0].Layer)}.";
        return SetOf(WithoutFalseZeros([.. byFlatness[false]])) with
        {
            Warnings = [new("flat-objects-left-out", message) { Remedy = remedy, Line = flat[0].Line }],
        };
    }

    private static ShapeSet SetOf(Shape[] shapes) =>
        new(shapes, IsGeographic: false) { Note = $"DXF, {LayersOf(shapes)}" };

    private static string LayersOf(Shape[] shapes)
    {
        string[] layers = [.. shapes.Select(shape => shape.Layer).Distinct()];
        return $"{(layers.Length == 1 ? "layer" : "layers")} {Wording.List(layers)}";
    }

    [GeneratedRegex(@"^\s*(999\r?\n[^\n]*\n\s*)*0\s*\n\s*SECTION\s*\n")]
    private static partial Regex FirstSection();
}
