namespace Plumbline.Jobs.Fields;

/// <summary>The observations of <c>surface</c> or <c>heights</c>, or their check points.</summary>
/// <param name="Points">The rows and their positions.</param>
/// <param name="Values">The values, or the undulations in metres.</param>
/// <param name="Sigmas">Their sigmas, if the file has any.</param>
/// <param name="Unit">The unit of both, if it is known.</param>
internal sealed record FieldData(PointSet Points, double[] Values, double[]? Sigmas, Unit? Unit)
{
    /// <param name="map">The file's columns.</param>
    /// <param name="heights">Whether the value is the undulation N = h − H.</param>
    /// <param name="preferGeographic">Which position to take where the file has both kinds.</param>
    /// <param name="crs">The user's system.</param>
    /// <param name="like">For check points, the observations.</param>
    /// <param name="warnings">Receives the rows skipped.</param>
    /// <param name="needsValues">If not, a file of positions alone has the value zero everywhere.</param>
    public static FieldData Read(
        ColumnMap map,
        bool heights,
        bool preferGeographic,
        Crs? crs,
        FieldData? like,
        List<Notice> warnings,
        bool needsValues = true
    )
    {
        ColumnMap? main = like?.Points.Records.Map;
        if (map.IsBlank && main?.Table.Headings is null && main?.Table.ColumnCount == map.Table.ColumnCount)
            ColumnGuess.CopyRoles(main, map);
        if (map.IsBlank)
            ColumnGuess.PositionAndValue(map, heights ? Role.Undulation : Role.Value, crs);
        if (map.IsBlank && heights)
            throw map.Missing("the benchmarks", "id,lon,lat,orthometric,ellipsoidal or id,easting,northing,undulation");
        if (map.IsBlank && map.Table is { ColumnCount: 5, NumericColumns: [.., 1, 2, 3] })
            throw map.Missing("the points", "pnezd or penzd");
        bool geographic = PointSet.TakePosition(map, preferGeographic, crs);
        if (!needsValues && !map.Offers(Role.Value) && !map.Offers(Role.Height) && map.Leftovers().Length == 0)
        {
            PointSet places = PointSet.Read(map, geographic, [], [], warnings);
            return new(places, new double[places.Count], null, null);
        }
        Role[] sigmas = TakeSigmas(map, heights),
            values = heights ? TakeUndulation(map) : TakeValue(map, main);
        if (!heights)
            KeepLastEpoch(map);
        PointSet points = PointSet.Read(map, geographic, [.. values, .. sigmas], [], warnings);

        Records records = points.Records;
        Unit? unit =
            heights ? Unit.Metre
            : like is null ? map.UnitOf(Role.Value)
            : like.Unit;
        double[] observed = records.Numbers(values[0], unit);
        if (values.Length == 2)
            observed = [.. observed.Zip(records.Numbers(values[1], unit), (h, levelled) => h - levelled)];
        double[]? sigma = sigmas
            .Select(role => records.Sigmas(role, unit, of: values[0]))
            .Aggregate((double[]?)null, (sum, next) => sum is null ? next : [.. sum.Zip(next, double.Hypot)]);
        if (heights && Array.FindIndex(observed, n => Math.Abs(n) > 120) is >= 0 and var odd)
        {
            warnings.Add(
                $"{points.File.Name}, line {records.Line(odd)}: the undulation is {observed[odd]:0.###} m, while the geoid is nowhere more than 110 m from the ellipsoid. Check the columns and their units."
            );
        }
        return new(points, observed, sigma, unit);
    }

    /// <summary>Where most rows are vertices of lines, told by one id and value in rows that follow each other, the number of each row's line.</summary>
    public int[]? Lines()
    {
        var lines = new int[Values.Length];
        for (int i = 1; i < lines.Length; i++)
            lines[i] =
                lines[i - 1] + (Values[i] == Values[i - 1] && Points.Records.Id(i) == Points.Records.Id(i - 1) ? 0 : 1);
        return 2 * (lines[^1] + 1) <= lines.Length ? lines : null;
    }

    // The displacements that deform writes hold every epoch, and marks that were set later than the rest.
    private static void KeepLastEpoch(ColumnMap map)
    {
        Table table = map.Table;
        if (
            map.Candidates(Role.Epoch) is not [var epoch]
            || Array.FindIndex(table.Headings!, heading => heading.Text == "since") is not (>= 0 and var since)
        )
            return;
        (string last, string first, int before) = (
            table.Text(table.RowCount - 1, epoch),
            table.Text(0, since),
            table.RowCount
        );
        if (!Enumerable.Range(0, before).Any(row => table.Text(row, epoch) == last && table.Text(row, since) == first))
            first = table.Text(before - 1, since);
        table.Keep(row => table.Text(row, epoch) == last && table.Text(row, since) == first);
        if (table.RowCount < before)
            table.Notes.Add($"only the displacements from {first} to {last}");
    }

    private static Role[] TakeSigmas(ColumnMap map, bool heights)
    {
        int[] columns = [.. map.Candidates(Role.Sigma).Intersect(map.Table.NumericColumns)];
        if (map.Has(Role.Sigma) || columns.Length == 0)
            return map.Has(Role.Sigma) ? [Role.Sigma] : [];

        // The sigmas of h and of H add in N.
        bool ofBothHeights =
            heights
            && columns.Length == 2
            && columns.All(column =>
                map.Table.Headings![column].Name.Contains('h', StringComparison.OrdinalIgnoreCase)
            );
        Role[] roles =
            columns.Length == 1 ? [Role.Sigma]
            : ofBothHeights ? [Role.Sigma, Role.Su]
            : throw map.Ambiguous(Role.Sigma, columns);
        foreach ((Role role, int column) in roles.Zip(columns))
            map.Assign(role, column);
        return roles;
    }

    private static Role[] TakeValue(ColumnMap map, ColumnMap? main)
    {
        // A check file with the same header has its value in the same column.
        if (
            !map.Has(Role.Value)
            && !map.IsPositional
            && main?.Table.Headings?[main[Role.Value]].Text is { } header
            && Array.FindIndex(map.Table.Headings ?? [], heading => heading.Text == header) is >= 0 and var same
            && map.IsFree(same)
        )
        {
            map.Assign(Role.Value, same);
        }
        if (map.Take(Role.Value, Role.Height, Role.Orthometric, Role.Ellipsoidal, Role.Undulation, Role.Up))
            return [Role.Value];
        int[] left =
            map.Leftovers() is [_, ..] unnamed ? unnamed
            : map.IsPositional ? []
            :
            [
                .. map.Table.NumericColumns.Where(column =>
                    map.IsFree(column)
                    && map.Table.Headings?[column].Role
                        is not (Role.Lon or Role.Lat or Role.Easting or Role.Northing or Role.Id)
                ),
            ];
        map.Assign(
            Role.Value,
            left.Length == 1
                ? left[0]
                : throw (left.Length > 1 ? map.Ambiguous(Role.Value, left) : map.Missing("the value", "value=HEADER"))
        );
        return [Role.Value];
    }

    private static Role[] TakeUndulation(ColumnMap map)
    {
        bool ellipsoidal = map.Offers(Role.Ellipsoidal),
            orthometric = map.Offers(Role.Orthometric);
        if (
            !map.Has(Role.Undulation)
            && !map.Has(Role.Value)
            && (ellipsoidal && orthometric || (ellipsoidal || orthometric) && map.Offers(Role.Height))
        )
        {
            // With one kind of height named, a plain height beside it is the other.
            if (ellipsoidal)
                map.Require(Role.Ellipsoidal);
            map.Require(Role.Orthometric, orthometric ? [] : [Role.Height]);
            map.Require(Role.Ellipsoidal, ellipsoidal ? [] : [Role.Height]);
            return [Role.Ellipsoidal, Role.Orthometric];
        }
        return map.Take(Role.Undulation, Role.Value)
            ? [Role.Undulation]
            : throw map.Missing(
                "the ellipsoidal and orthometric heights (h and H), or the undulation (N)",
                "ellipsoidal=HEADER,orthometric=HEADER"
            );
    }
}
