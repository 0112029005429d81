using Plumbline.Formats.Grids;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Fields;

/// <summary>
/// What is asked of a scalar field: values at points, on a grid and as contours. It is read before the fit, so that a
/// bad request fails at once.
/// </summary>
/// <param name="Plan">The grid, and the overview of the maps.</param>
/// <param name="Contours">The contours; null if none are asked for.</param>
/// <param name="Points">The points of <c>--at</c>; null without any.</param>
/// <param name="Extent">Where the field is shown.</param>
internal sealed record FieldTargets(GridPlan Plan, ContourSettings? Contours, TargetPoints? Points, FieldExtent Extent)
{
    /// <summary>What the job adds to the maps.</summary>
    public MapMarks Marks { get; init; } = MapMarks.None;

    public static OptionSpec[] Options => [.. CommonOptions.Targets, CommonOptions.Contours, CommonOptions.Smooth];

    /// <param name="request">The request.</param>
    /// <param name="log">Receives what was assumed, and the warnings.</param>
    /// <param name="site">The data.</param>
    /// <param name="extent">Where the field is shown.</param>
    public static FieldTargets Read(Request request, InputLog log, FieldSite site, FieldExtent extent) =>
        WithoutPoints(request, site, extent) with
        {
            Points = TargetPoints.Read(request, log, site.Space, site.Data, site.Columns, site.Covariates),
        };

    /// <summary>The same for a job that reads the points itself.</summary>
    public static FieldTargets WithoutPoints(Request request, FieldSite site, FieldExtent extent)
    {
        CovariateInput.RefuseAnywhere(request, site.Covariates);
        GridPlan plan = GridPlan.Read(request, site.Space, site.Data, boundary: extent.Given);
        return new(plan, ContourSettings.From(request, site.Unit), Points: null, extent);
    }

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
        FieldContours? contours = Contours is null ? null : FieldContours.Trace(Contours, field, grid, this, control);
        return new(field, atPoints, grid, contours, () => FieldMaps.Draw(field, this, control))
        {
            Mesh = FieldMesh.Of(field, Extent.Given, isDrawn: atPoints is null),
        };
    }
}
