using Plumbline.Formats;
using Plumbline.Formats.Lines;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Surfaces.Interpolation;

namespace Plumbline.Jobs.Results;

/// <summary>Writes the contours, the points or the triangles of a result for GIS and CAD.</summary>
/// <param name="result">The result.</param>
/// <param name="name">The file.</param>
/// <param name="outputs">Where it goes.</param>
internal sealed class ShapeOutput(Result result, string name, IOutputs outputs)
{
    private CoordinateSpace Space => result.Space!;

    private bool StaysInDegrees => Space is { IsGeographic: true, Crs: not { IsProjected: true } };

    /// <param name="points">The table to write; null for the contours.</param>
    public WritingNotes WriteGeoJson(OutputTable? points)
    {
        Placement placement = Space.Placement(geographic: true);
        if (points is null)
            outputs.Write(name, stream => GeoJsonWriter.Write(stream, result.Contours!, placement, Space.KnowsLonLat));
        else
            outputs.Write(name, stream => GeoJsonWriter.Write(stream, points, placement, Space.KnowsLonLat));
        if (Space.KnowsLonLat)
            return WritingNotes.None;

        return Warning(
            "output-not-in-degrees",
            "holds the coordinates as they are, while GeoJSON is read as longitude and latitude.",
            "Give --crs to have them converted."
        );
    }

    /// <inheritdoc cref="WriteGeoJson"/>
    public WritingNotes WriteDxf(OutputTable? points)
    {
        var drawing = new Drawing
        {
            Contours = result.Contours ?? [],
            Points = points,
            Mesh = result.Mesh is { IsDrawn: true } mesh ? mesh.Triangles.Value : null,
        };
        outputs.Write(name, stream => DxfWriter.Write(stream, drawing, Space.Placement(geographic: false)));
        return StaysInDegrees
            ? Warning("output-in-degrees", "is drawn in degrees.", "Give --crs to draw it in a projected system.")
            : WritingNotes.None;
    }

    /// <inheritdoc cref="WriteGeoJson"/>
    public WritingNotes WriteShapefile(OutputTable? points)
    {
        string? wkt = Space.SystemOfPositions?.Wkt;
        var writer = new ShapefileWriter(name, wkt, outputs);
        if (points is null)
            writer.Write(result.Contours!);
        else
            writer.Write(points);
        return wkt is null
            ? Warning("output-without-system", "has no coordinate system, so a GIS will ask for one.", "Give --crs.")
            : WritingNotes.None;
    }

    public WritingNotes WriteLandXml()
    {
        if (result.Mesh is not { } mesh)
            throw new UsageException($"-o {name}: LandXML holds a surface, and this result has none.");
        if (StaysInDegrees)
            throw new UsageException($"-o {name}: LandXML holds eastings and northings. Give their system with --crs.");

        // The coordinates of a survey in feet often name no unit, while its heights do.
        Unit? ofHeights = mesh.HeightUnit is { } unit && unit.IsAlike(Unit.Foot) ? unit : null;
        CoordinateSpace space = Space.PlanUnit is null ? Space with { Unit = ofHeights ?? Unit.Metre } : Space;
        TriangleMesh triangles = mesh.InUnitOf(space);
        outputs.Write(name, stream =>
            LandXmlWriter.Write(stream, Path.GetFileNameWithoutExtension(name), triangles, space)
        );
        return Space.PlanUnit is null && mesh.HeightUnit is null
            ? Warning(
                "unit-assumed",
                "says that it is in metres, as the input names no unit.",
                "If it is not, give --crs or --unit."
            )
            : WritingNotes.None;
    }

    private WritingNotes Warning(string code, string predicate, string remedy) =>
        new([new(code, $"{name} {predicate}") { Remedy = remedy, File = name }]);
}
