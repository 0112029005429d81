using Plumbline.Formats;
using Plumbline.Formats.Grids;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Requests;

namespace Plumbline.Jobs.Fields;

/// <summary>
/// What is asked of a scalar field: values at points, on a grid and as contours. It is read before the fit, so that a
/// bad request fails at once.
/// </summary>
/// <param name="Plan">The grid, and the overview of the maps.</param>
/// <param name="Contours">The contours; null if none are asked for.</param>
/// <param name="Points">The points of <c>--at</c>; null without any.</param>
internal sealed record FieldTargets(GridPlan Plan, ContourSettings? Contours, TargetPoints? Points)
{
    public static OptionSpec[] Options => [.. CommonOptions.Targets, CommonOptions.Contours, CommonOptions.Smooth];

    /// <param name="request">The request.</param>
    /// <param name="log">Receives what was assumed, and the warnings.</param>
    /// <param name="space">The coordinates of the data.</param>
    /// <param name="data">The positions of the data.</param>
    /// <param name="main">The columns of the data, if they are at hand.</param>
    /// <param name="unit">The unit of the values, if it is known.</param>
    public static FieldTargets Read(
        Request request,
        InputLog log,
        CoordinateSpace space,
        Locations data,
        ColumnMap? main,
        Unit? unit
    ) =>
        new(
            GridPlan.Read(request, space, data),
            ContourSettings.From(request, unit),
            TargetPoints.Read(request, log, space, data, main)
        );

    /// <summary>Computes all that is asked.</summary>
    public FieldAnswer Predict(Field field, RunControl control) =>
        Complete(Points is null ? null : PointAnswer.Of(field, Points, control), field, control);

    /// <summary>
    /// Computes the grid and the contours, beside an answer at the points that the job has made itself.
    /// </summary>
    public FieldAnswer Complete(PointAnswer? atPoints, Field field, RunControl control)
    {
        Band[] bands =
        [
            new(field.Terms.ValueName, field.UnitName, field.Decimals),
            new("sigma", field.UnitName, field.Decimals),
        ];
        ComputedGrid? grid = Plan.Compute(bands, field.Terms.GridKind, field.Surface.Bands, control);
        FieldContours? contours = Contours is null ? null : FieldContours.Trace(Contours, field, grid, Plan, control);
        return new(field, atPoints, grid, contours, () => FieldMaps.Draw(field, this, control));
    }
}
