using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Heights;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces.Contouring;
using Plumbline.Surfaces.Gridding;
using Plumbline.Surfaces.Interpolation;

namespace Plumbline.Jobs.Fields;

/// <summary>The contours of a field, ready to be presented.</summary>
/// <param name="Field">The field.</param>
/// <param name="Interval">The interval between their levels.</param>
/// <param name="Lines">The contours.</param>
internal sealed record FieldContours(Field Field, double Interval, IReadOnlyList<Contour> Lines)
{
    /// <summary>
    /// Without a grid, contours are traced on so many steps: smooth on a sheet of paper, and still quick.
    /// </summary>
    private const int OverviewSteps = 300;

    /// <summary>Along breaklines there are twice as many, so that a wall or a ditch shows.</summary>
    private const int OverviewStepsWithBreaklines = 2 * OverviewSteps;

    /// <summary>Traces the contours, and cuts them where the field is no longer shown.</summary>
    public static FieldContours Trace(
        ContourSettings settings,
        Field field,
        ComputedGrid? grid,
        FieldTargets targets,
        RunControl control
    )
    {
        IEnumerable<Contour> lines = Whole(settings.Interval, field, grid, targets, control);
        if (settings.IsSmoothed)
            lines = lines.Select(line => line.Smoothed());
        return new(field, settings.Interval, targets.Extent.Cut(lines, field.Surface, settings.Interval));
    }

    public void AddTo(ResultBuilder result)
    {
        Column[] columns =
        [
            Field.Column("level", i => Lines[i].Level),
            new FlagColumn("major", i => Lines[i].IsMajor),
            new FlagColumn("closed", i => Lines[i].Line.IsClosed),
        ];
        result.SetContours(Lines);
        result.AddTable(new("contours", "Contours", Lines.Count, columns) { IsInReport = false });

        string text = $"{Wording.Count(Lines.Count, "line")}, every {Interval:G10} {Field.UnitName}".TrimEnd();
        result.AddSummary(new Entry("contours", "Contours", Lines.Count, text));
        if (Lines.Count > 0)
            return;

        string message = $"No multiple of {Interval:G10} lies within the surface's range, so there are no contours.";
        result.AddNotices(new Notice("no-contours", message));
    }

    /// <summary>
    /// Those of a TIN on its triangles, and of any other surface on its grid or else on an overview. A grid that is blank
    /// outside a boundary is computed again without that, or the lines would stop a cell short of it.
    /// </summary>
    private static IReadOnlyList<Contour> Whole(
        double interval,
        Field field,
        ComputedGrid? grid,
        FieldTargets targets,
        RunControl control
    )
    {
        IReadOnlyList<Contour> On(GridGeometry nodes, Func<int, ReadOnlySpan<double>> row) =>
            Contour.Trace(nodes, row, interval, control.Progress, control.Cancellation);

        Surface whole = field.Surface is HybridGeoid { Model: null } geoid ? geoid.Correction : field.Surface;
        if (whole is Tin tin)
            return tin.Contours(interval, control.Progress, control.Cancellation);
        if (grid is not null && targets.Extent.Given is null)
            return On(grid.Grid.Geometry, row => grid.Grid.Row(band: 0, row));

        int steps = field.Breaklines.Count > 0 ? OverviewStepsWithBreaklines : OverviewSteps;
        GridLayout layout = grid is null ? targets.Plan.OverviewLayout(steps) : targets.Plan.Layout;
        Grid values = field.Surface.Grid(layout.Within(boundary: null), control.Progress, control.Cancellation).Values;
        return On(values.Geometry, values.Row);
    }
}
