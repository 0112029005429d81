using Plumbline.Surfaces;

namespace Plumbline.Jobs.Points;

/// <summary>The points of <c>--at</c>.</summary>
/// <param name="Points">As the file has them.</param>
/// <param name="At">In the coordinates of the data.</param>
internal sealed record TargetPoints(PointSet Points, Locations At)
{
    /// <param name="request">The request.</param>
    /// <param name="result">Receives what was assumed.</param>
    /// <param name="data">The positions of the data.</param>
    /// <param name="main">The columns of the data, if they are at hand.</param>
    /// <param name="wantsHeights">Whether to read ellipsoidal heights and their sigmas too.</param>
    public static TargetPoints? Read(
        Request request,
        ResultBuilder result,
        Locations data,
        ColumnMap? main,
        bool wantsHeights
    )
    {
        if (request.AtTable() is not { } map)
        {
            request.Refuse("without --at", CommonOptions.AtColumns, CommonOptions.AtSheet);
            return null;
        }
        CoordinateSpace space = result.Space!;
        if (map.IsBlank)
            ColumnGuess.Targets(map, data, main, wantsHeights ? Role.Ellipsoidal : null);
        bool geographic = PointSet.TakePosition(map, space.IsGeographic, space.Crs);
        if (wantsHeights)
            TakeEllipsoidal(map, result.Warnings);
        PointSet points = PointSet.Read(
            map,
            geographic,
            [],
            wantsHeights ? [Role.Ellipsoidal, Role.Sigma] : [],
            result.Warnings
        );
        result.Assumptions.Add(Entry.Of("at", "Predicted at", points.Records.Description));
        var targets = new TargetPoints(points, space.Adopt(points));
        WarnIfFar(points, targets.At, data, result.Warnings);
        return targets;
    }

    /// <summary>Warns of points that are further from every observation than half the size of the data.</summary>
    public static void WarnIfFar(PointSet points, Locations at, Locations data, List<Notice> warnings)
    {
        var reach = new DataReach(data);
        int[] far =
        [
            .. Enumerable.Range(0, at.Count).Where(i => !reach.IsWithin(at.East[i], at.North[i], reach.Diagonal / 2)),
        ];
        if (far.Length == 0)
            return;
        bool swapped = far.All(i =>
            (!at.IsGeographic || Math.Abs(at.East[i]) <= 90)
            && reach.IsWithin(at.North[i], at.East[i], reach.Diagonal / 2)
        );
        warnings.Add(
            $"{points.File.Name}: far outside the data, where values are extrapolated and sigma may not hold: {Wording.List(far.Select(points.Records.Id), 5)}."
                + (swapped ? " With their two coordinates swapped they would lie among the data." : "")
        );
    }

    /// <summary>The predictions: the points as given, the computed columns, and the file's other columns as they are.</summary>
    public OutputTable ToTable(string title, IEnumerable<Column> computed)
    {
        OutputTable table = OutputTable.OfPoints("predictions", title, Points.Records.Id, Points.At, computed);
        return Carrying(table, Points.Records) with { Position = row => (At.East[row], At.North[row]) };
    }

    /// <summary>A table with the columns that were not read after its own.</summary>
    public static OutputTable Carrying(OutputTable table, Records records)
    {
        List<Column> columns = [.. table.Columns];
        foreach (int column in records.OtherColumns)
        {
            string name = records.Table.Headings?[column].Text is [_, ..] text ? text : $"column_{column + 1}";
            while (columns.Any(other => other.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
                name = $"input_{name}";
            columns.Add(new TextColumn(name, row => records.Text(row, column)));
        }
        return table with { Columns = columns };
    }

    private static void TakeEllipsoidal(ColumnMap map, List<Notice> warnings)
    {
        bool named = map.Offers(Role.Ellipsoidal) || map.IsPositional || map.Offers(Role.Orthometric);
        if (!map.Take(Role.Ellipsoidal, Role.Height, Role.Value))
        {
            if (map.Leftovers().Length > 0)
                warnings.Add(
                    $"{map.Table.File.Name}: no column is known to hold the ellipsoidal height, so only the undulation is given. {map.Option} can name one."
                );
            return;
        }
        if (!named && map.Table.Headings?[map[Role.Ellipsoidal]].Name != "h")
            warnings.Add(
                $"{map.Table.File.Name}: {map.Table.ColumnName(map[Role.Ellipsoidal])} is taken as the ellipsoidal (GNSS) height."
            );
        if (!map.Take(Role.Sigma, Role.Su) || map.Table.NumericColumns.Contains(map[Role.Sigma]))
            return;
        warnings.Add(
            $"{map.Table.File.Name}: {map.Table.ColumnName(map[Role.Sigma])} holds few numbers; where it is empty, sigma leaves out the error of h."
        );
    }
}
