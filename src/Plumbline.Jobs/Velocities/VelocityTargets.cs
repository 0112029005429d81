using Plumbline.Formats.Grids;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Requests;
using Plumbline.Velocities;

namespace Plumbline.Jobs.Velocities;

/// <summary>What is asked of a velocity field: velocities and strain rates at points and on a grid.</summary>
/// <param name="Space">The coordinates.</param>
/// <param name="Plan">The grid of <c>--grid</c>, and the nodes of the figures.</param>
/// <param name="Points">The points of <c>--at</c>.</param>
internal sealed record VelocityTargets(CoordinateSpace Space, GridPlan Plan, TargetPoints? Points)
{
    /// <param name="request">The request.</param>
    /// <param name="log">Receives what was assumed, and the warnings.</param>
    /// <param name="space">The coordinates.</param>
    /// <param name="stations">The stations' positions.</param>
    /// <param name="measuredIn">The system in which the stations were given, if it is a projected one.</param>
    /// <param name="likeColumns">The stations' columns, for targets that have no header.</param>
    public static VelocityTargets Read(
        Request request,
        InputLog log,
        CoordinateSpace space,
        Locations stations,
        ReferenceSystem? measuredIn,
        ColumnMap? likeColumns
    )
    {
        GridPlan plan = GridPlan.Read(request, space, stations, measuredIn);
        return new(space, plan, TargetPoints.Read(request, log, space, stations, likeColumns));
    }

    public VelocityAnswer Answer(VelocityField field, RunControl control)
    {
        IReadOnlyList<VelocityPrediction> atPoints = [];
        if (Points is not null)
            atPoints = field.Predict(Points.At, control.Progress, control.Cancellation);
        ComputedGrid? grid = Plan.Compute(VelocityBands.All, GridKind.Velocity, field.Bands, control);
        return new(field, Points, atPoints, grid, () => VelocityMaps.Draw(field, Plan, Space, control));
    }
}
