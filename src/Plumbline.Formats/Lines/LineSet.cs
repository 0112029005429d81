using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Lines;

/// <summary>The lines of a file of GIS or CAD, or of a table that lists their vertices.</summary>
/// <param name="File">The file.</param>
/// <param name="Lines">Its lines, in its own coordinates.</param>
/// <param name="Note">What was assumed in reading it.</param>
internal sealed record LineSet(InputFile File, NamedLine[] Lines, string Note)
{
    public ReferenceSystem? System { get; init; }

    /// <summary>The unit of its eastings and northings, if it names one.</summary>
    public Unit? Unit { get; init; }

    /// <summary>The unit of its heights, if it names one.</summary>
    public Unit? HeightUnit { get; init; }

    /// <summary>Whether it is a table, whose rings need not repeat their first corner.</summary>
    public bool IsTable { get; init; }

    /// <param name="file">The file.</param>
    /// <param name="use">What its lines are for.</param>
    /// <param name="reading">How to read it if it is a table.</param>
    /// <param name="warnings">Receives what looks wrong.</param>
    public static LineSet Read(InputFile file, ShapeUse use, LineReading reading, ICollection<Notice> warnings)
    {
        if (ShapeFormats.Read(file, use) is not { } content)
            return LineTableReader.Read(ColumnMap.Open(file, reading.Table), use, reading, warnings);

        foreach (Notice warning in content.Warnings.Append(content.System.Warning).OfType<Notice>())
            warnings.Add(warning with { Message = $"{file.Name}: {warning.Message}", File = file.Name });

        Shape[] shapes = Array.FindAll(content.Shapes, shape =>
            !shape.Type.EndsWith("Point", StringComparison.Ordinal)
        );
        NamedLine[] lines = [.. shapes.SelectMany((shape, index) => LinesOf(shape, number: index + 1, content))];
        return new(file, lines, content.Note)
        {
            System = content.System.Crs,
            Unit = content.Unit,
            HeightUnit = content.HeightUnit,
        };
    }

    /// <summary>The faces of a drawing or a LandXML file, which may be none; null for any other format.</summary>
    public static LineSet? FacesOf(InputFile file, ICollection<Notice> warnings) =>
        ShapeFormats.MayHoldFaces(file) ? Read(file, ShapeUse.Faces, new(Table: null), warnings) : null;

    /// <summary>The same in the coordinates of some data, and with heights in their unit.</summary>
    /// <param name="space">Their coordinates.</param>
    /// <param name="data">Their positions.</param>
    /// <param name="heightUnit">That of their heights. If they name none, it is that of their plan.</param>
    /// <param name="warnings">Is told if this file is in feet, and the data name no unit.</param>
    public LineSet In(CoordinateSpace space, Locations data, Unit? heightUnit, ICollection<Notice> warnings)
    {
        if (space is { IsGeographic: false, Unit: null } && Unit?.IsAlike(Unit.Foot) == true)
            warnings.Add(FeetBesideNoUnit());

        heightUnit ??= space.IsGeographic ? null : space.Unit;
        bool converts = HeightUnit is { Quantity: Quantity.Length } && heightUnit is { Quantity: Quantity.Length };
        double factor = converts ? HeightUnit!.Factor / heightUnit!.Factor : 1;
        NamedLine Adopt(NamedLine line) =>
            line with
            {
                At = space.AdoptShape(line.At, new(File, System, Unit), data),
                Heights = Array.ConvertAll(line.Heights, height => factor * height),
            };
        return this with { Lines = Array.ConvertAll(Lines, Adopt) };
    }

    private Notice FeetBesideNoUnit() =>
        File.Notice(
            "units-may-differ",
            $"it is in {Unit!.Name}, and the points name no unit. Nothing is converted, and results may be named as metric."
        ) with
        {
            Remedy = "Put the unit of the points into their header, as in x [ft].",
        };

    private static IEnumerable<NamedLine> LinesOf(Shape shape, int number, ShapeSet content)
    {
        string name = shape.Name ?? (shape.Layer is "" or "0" ? $"{number}" : $"{shape.Layer} {number}");
        double? stated = shape.StatedHeight;
        bool isFlat = shape.Vertices.All(vertex => vertex is not [_, _, not 0]);
        double HeightOf(double[] vertex) =>
            stated is { } level && isFlat ? level
            : vertex is [_, _, double z, ..] ? z
            : double.NaN;

        foreach (double[][] part in shape.Parts)
        {
            var at = new Locations(
                part.Select(vertex => vertex[0]),
                part.Select(vertex => vertex[1]),
                content.IsGeographic
            );
            yield return new(name, at, Array.ConvertAll(part, HeightOf), shape.Line ?? number)
            {
                IsFace = shape.Type == Shape.Face,
                Polygon = shape.IsPolygon && content.KnowsHoles ? number : null,
            };
        }
    }
}
