using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Heights;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces.Contouring;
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

    /// <summary>Traces a TIN on its triangles, and any other surface on its grid or else on an overview.</summary>
    public static FieldContours Trace(
        ContourSettings settings,
        Field field,
        ComputedGrid? grid,
        GridPlan plan,
        RunControl control
    )
    {
        IReadOnlyList<Contour> On(GridGeometry nodes, Func<int, ReadOnlySpan<double>> row) =>
            Contour.Trace(nodes, row, settings.Interval, control.Progress, control.Cancellation);

        IReadOnlyList<Contour> lines;
        Surface whole = field.Surface is HybridGeoid { Model: null } geoid ? geoid.Correction : field.Surface;
        if (whole is Tin tin)
        {
            lines = tin.Contours(settings.Interval, control.Progress, control.Cancellation);
        }
        else if (grid is not null)
        {
            lines = On(grid.Grid.Geometry, row => grid.Grid.Row(band: 0, row));
        }
        else
        {
            Grid overview = plan.Overview(OverviewSteps, field.Surface.Bands, control)[0];
            lines = On(overview.Geometry, overview.Row);
        }
        return new(field, settings.Interval, settings.IsSmoothed ? [.. lines.Select(line => line.Smoothed())] : lines);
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
}
