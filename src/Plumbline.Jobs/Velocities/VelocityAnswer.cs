using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Results;
using Plumbline.Velocities;

namespace Plumbline.Jobs.Velocities;

/// <summary>
/// What was asked of a velocity field, computed. It is presented in two parts, with the account of the fit between.
/// </summary>
/// <param name="field">The field.</param>
/// <param name="points">The points of <c>--at</c>.</param>
/// <param name="atPoints">The field at those.</param>
/// <param name="grid">The grid of <c>--grid</c>.</param>
/// <param name="drawMaps">Draws the field.</param>
internal sealed class VelocityAnswer(
    VelocityField field,
    TargetPoints? points,
    IReadOnlyList<VelocityPrediction> atPoints,
    ComputedGrid? grid,
    Func<IEnumerable<Figure>> drawMaps
)
{
    /// <summary>Adds what comes first: the units and the frame, the table of the points, and the maps.</summary>
    public void AddOpening(ResultBuilder result)
    {
        result.AddAssumption(FrameEntry());
        result.SetProbe(Probe);
        result.AddFigures(drawMaps);
        if (points is null)
            return;

        IEnumerable<Column> columns = Enum.GetValues<VelocityBand>().Select(ColumnOf);
        result.AddTable(points.ToTable("Velocities and strain rates at the new points", columns));
    }

    /// <summary>Adds what comes last: the warning about the points, and the grid.</summary>
    public void AddClosing(ResultBuilder result)
    {
        if (points is not null)
            result.AddNotices(Gaps(points.Points));
        grid?.AddTo(result, besidePoints: points is not null);
    }

    private NumberColumn ColumnOf(VelocityBand band) => VelocityBands.ColumnOf(band, row => atPoints[row]);

    private Entry FrameEntry()
    {
        bool isRemoved = field.Frame == VelocityFrame.RotationRemoved;
        string frame = isRemoved ? "with the rotation removed" : "in the frame of the input";
        string text = $"in mm/yr, {frame}; strain in nanostrain/yr, extension positive";
        return new("rotation_removed", "Velocities", isRemoved, text);
    }

    private Probed[] Probe(double longitude, double latitude)
    {
        static Probed Of(string name, Prediction component) =>
            new(name, component.Value, component.Sigma, VelocityBands.VelocityUnit, VelocityBands.Decimals);

        VelocityPrediction found = field.Predict(new GeographicPosition(longitude, latitude));
        return [Of("East", found.East), Of("North", found.North), Of("Up", found.Up)];
    }

    private IEnumerable<Notice> Gaps(PointSet rows)
    {
        string[] ids = [.. Rows.Where(rows.Count, row => !atPoints[row].HasHorizontal).Select(rows.Records.Id)];
        if (ids.Length == 0)
            return [];

        string message = $"No value, as they lie in a block without stations: {Wording.List(ids)}.";
        return [new("points-in-empty-block", message) { File = rows.File.Name, Ids = ids }];
    }
}
