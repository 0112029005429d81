using Plumbline.Formats.Grids;
using Plumbline.Geodesy;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Fields;

/// <summary>
/// What was asked of a field, computed. It is presented in two parts, with the job's account of its model between them.
/// </summary>
/// <param name="field">The field.</param>
/// <param name="atPoints">The answer at the points of <c>--at</c>.</param>
/// <param name="grid">The grid of <c>--grid</c>.</param>
/// <param name="contours">The contours of <c>--contours</c>.</param>
/// <param name="drawMaps">Draws the field and its sigma.</param>
internal sealed class FieldAnswer(
    Field field,
    PointAnswer? atPoints,
    ComputedGrid? grid,
    FieldContours? contours,
    Func<IEnumerable<Figure>> drawMaps
)
{
    private const int SigmaBand = 1;

    public required MeshOutput Mesh { get; init; }

    /// <summary>Adds what comes first: the lead, the table of the points, and the maps.</summary>
    public void AddOpening(ResultBuilder result)
    {
        result.SetMesh(Mesh);
        if (field.IsKnownEverywhere)
        {
            result.SetProbe(field.Probe);
            result.AddFigures(drawMaps);
        }
        if (field.Logarithmic is not null)
            result.AddSummary(
                new Entry(
                    "transform",
                    "Fitted in",
                    "log",
                    "natural logarithms; the model's sigmas are shares of the values"
                )
            );
        if (atPoints is not null)
        {
            result.AddLead(atPoints.Lead);
            result.AddTable(atPoints.Table);
        }
        else if (grid is not null)
        {
            result.AddLead(GridLead(grid.Grid));
        }
    }

    /// <summary>Adds what comes last: the warnings about the points, the grid and the contours.</summary>
    public void AddClosing(ResultBuilder result)
    {
        result.AddNotices(atPoints?.Notices ?? []);
        grid?.AddTo(result, besidePoints: atPoints is not null);
        contours?.AddTo(result);
    }

    private string GridLead(OutputGrid bands)
    {
        GridGeometry nodes = bands.Geometry;
        int columns = nodes.Columns;
        string sigmas = field.SigmaRange(nodes.Count, node => bands.Row(SigmaBand, node / columns)[node % columns]);
        return $"A grid of {field.Terms.GridSubject} on {columns} x {nodes.Rows} nodes{sigmas}.";
    }
}
