using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Jobs.Requests;
using Plumbline.Surfaces.Gridding;

namespace Plumbline.Jobs.Points;

/// <summary>The points of <c>--at</c>.</summary>
/// <param name="Points">As the file has them.</param>
/// <param name="At">In the coordinates of the data.</param>
internal sealed record TargetPoints(PointSet Points, Locations At)
{
    /// <summary>So many ids keep a warning to a line or two.</summary>
    private const int MostIdsShown = 5;

    /// <summary>Reads positions alone; null without <c>--at</c>.</summary>
    /// <param name="request">The request.</param>
    /// <param name="log">Receives what was assumed, and the warnings.</param>
    /// <param name="space">The coordinates of the data.</param>
    /// <param name="data">The positions of the data.</param>
    /// <param name="main">The columns of the data, if they are at hand.</param>
    /// <param name="covariates">The columns of the data that the points must have too.</param>
    public static TargetPoints? Read(
        Request request,
        InputLog log,
        CoordinateSpace space,
        Locations data,
        ColumnMap? main,
        IEnumerable<CovariateColumn>? covariates = null
    )
    {
        if (Open(request) is not { } map)
            return null;

        foreach (CovariateColumn column in covariates ?? [])
            CovariateColumn.Reserve(map, column.Name, column.Unit);
        map.Follow(main);
        if (map.IsBlank)
            ColumnGuess.Targets(map, data, main, null);
        bool geographic = PointSet.TakePosition(map, space.IsGeographic, space.Crs);
        return Adopt(PointSet.Read(map, geographic, required: [], optional: [], log.Notices), log, space, data);
    }

    /// <summary>The table of <c>--at</c>; null without one, once the options that need it are refused.</summary>
    public static ColumnMap? Open(Request request)
    {
        ColumnMap? map = request.AtTable();
        if (map is null)
            request.Refuse("without --at", CommonOptions.AtColumns, CommonOptions.AtSheet);
        return map;
    }

    /// <summary>Takes points that have been read into the coordinates of the data, and tells of them.</summary>
    public static TargetPoints Adopt(PointSet points, InputLog log, CoordinateSpace space, Locations data)
    {
        var targets = new TargetPoints(points, space.Adopt(points));
        log.Assume("at", "Predicted at", points.Records.Description);
        targets.WarnIfFar(data, log);
        return targets;
    }

    /// <summary>A table with the columns that were not read after its own.</summary>
    public static OutputTable Carrying(OutputTable table, Records records)
    {
        List<Column> columns = [.. table.Columns];
        foreach (int column in records.OtherColumns)
        {
            string? heading = records.Table.Headings?[column].Text;
            string name = string.IsNullOrEmpty(heading) ? $"column_{column + 1}" : heading;
            while (columns.Any(other => other.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
                name = $"input_{name}";
            columns.Add(new TextColumn(name, row => records.Text(row, column)));
        }
        return table with { Columns = columns };
    }

    /// <summary>The predictions: the points as given, the computed columns, and the file's other columns.</summary>
    public OutputTable ToTable(string title, IEnumerable<Column> computed)
    {
        OutputTable table = OutputTable.OfPoints("predictions", title, Points.Records.Id, Points.At, computed);
        return Carrying(table, Points.Records) with { Position = row => (At.East[row], At.North[row]) };
    }

    /// <summary>Warns of the points that lie far outside the data.</summary>
    public void WarnIfFar(Locations data, InputLog log)
    {
        FarPoints far = FarPoints.Find(data, At);
        if (far.Indices.Count == 0)
            return;

        string[] ids = [.. far.Indices.Select(Points.Records.Id)];
        string list = Wording.List(ids, MostIdsShown);
        string hint = far.SeemSwapped ? " With their two coordinates swapped they would lie among the data." : "";
        Notice notice = Points.File.Notice(
            "far-from-data",
            $"far outside the data, where values are extrapolated and sigma may not hold: {list}.{hint}"
        );
        log.Notices.Add(notice with { Ids = ids });
    }

    /// <summary>A warning that lists the points at which a column is NaN; none if there are no such points.</summary>
    public IEnumerable<Notice> Gaps(string code, IReadOnlyList<double> column, string cause)
    {
        string[] ids = [.. Rows.Where(column.Count, row => double.IsNaN(column[row])).Select(Points.Records.Id)];
        if (ids.Length > 0)
            yield return Points.File.Notice(code, $"{cause}: {Wording.List(ids)}.") with
            {
                Ids = ids,
            };
    }
}
