using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Requests;

namespace Plumbline.Jobs.Design;

/// <summary>The present marks, from which every method of <c>design</c> starts.</summary>
/// <param name="Marks">Their positions and values.</param>
/// <param name="Space">Their coordinates.</param>
internal sealed record DesignInput(FieldData Marks, CoordinateSpace Space)
{
    public Locations Positions => Marks.Points.At;

    /// <summary>The unit of the values, if it is known.</summary>
    public string? UnitName => Marks.Unit?.Name;

    public static DesignInput Read(Request request, FieldKind kind, InputLog log)
    {
        ColumnMap table = request.Table(request.Inputs[0]);
        ReferenceSystem? crs = request.Crs();
        FieldData marks = FieldData.Read(table, new(kind) { Crs = crs }, log.Notices);
        marks.Points.WarnOfMistakenAxes(crs, log.Notices);
        log.Assume("input", "Marks", marks.Points.Records.Description);
        marks = PointScreening.Apply(marks, request, log);

        CoordinateSpace space = CoordinateSpace.Of(marks.Points, crs);
        space.Describe(log);
        FieldSizes.RefuseSlips(request, marks, space, kind);
        return new(marks, space);
    }

    public string IdOf(int mark) => Marks.Points.Records.Id(mark);

    /// <summary>Reads a further table of positions, and takes them into the coordinates of the marks.</summary>
    public TargetPoints ReadPlaces(Request request, InputFile file, InputLog log)
    {
        ColumnMap table = request.Table(file, CommonOptions.AtColumns);
        table.Follow(Marks.Points.Records.Map);
        if (table.IsBlank)
            ColumnGuess.Targets(table, Positions, Marks.Points.Records.Map, null);

        bool isGeographic = PointSet.TakePosition(table, Positions.IsGeographic, Space.Crs);
        PointSet points = PointSet.Read(table, isGeographic, required: [], optional: [], log.Notices);
        return new(points, Space.Adopt(points));
    }
}
