using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Points;

/// <summary>Finds the columns that hold the value of each point, and its sigma.</summary>
internal static class FieldColumns
{
    /// <summary>Gives roles to the columns of a table that has no header, or asks the user for them.</summary>
    public static void GuessWithoutHeader(ColumnMap map, FieldReading wanted)
    {
        if (!map.IsBlank)
            return;

        ColumnMap? main = wanted.Like?.Points.Records.Map;
        if (main is { Table.Headings: null } && main.Table.ColumnCount == map.Table.ColumnCount)
        {
            ColumnGuess.CopyRoles(main, map);
            return;
        }

        bool isBenchmarks = wanted.Kind == FieldKind.Undulations;
        ColumnGuess.PositionAndValue(map, isBenchmarks ? Role.Undulation : Role.Value, wanted.Crs);
        if (!map.IsBlank)
            return;
        if (isBenchmarks)
            throw map.Missing("the benchmarks", "id,lon,lat,orthometric,ellipsoidal or id,easting,northing,undulation");
        if (map.Table is { ColumnCount: 5, NumericColumns: [.., 1, 2, 3] })
            throw map.Missing("the points", "pnezd or penzd");
    }

    /// <summary>Whether any column beside the position could be a value.</summary>
    public static bool OffersValue(ColumnMap map) =>
        map.Offers(Role.Value) || map.Offers(Role.Height) || map.Leftovers().Length > 0;

    /// <summary>The roles of the sigmas: none, one, or for benchmarks those of h and of H, which add in N.</summary>
    public static Role[] TakeSigmas(ColumnMap map, FieldKind kind)
    {
        if (map.Has(Role.Sigma))
            return [Role.Sigma];

        int[] columns = PossibleSigmas(map);
        switch (columns)
        {
            case []:
                return [];
            case [int only]:
                map.Assign(Role.Sigma, only);
                return [Role.Sigma];
            case [int first, int second] when kind == FieldKind.Undulations && columns.All(NamesAHeight):
                // A role has one column, so the second sigma goes by that of the up component.
                map.Assign(Role.Sigma, first);
                map.Assign(Role.Su, second);
                return [Role.Sigma, Role.Su];
            default:
                throw map.Ambiguous(Role.Sigma, columns);
        }

        bool NamesAHeight(int column) =>
            map.Table.Headings![column].Name.Contains('h', StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Gives <see cref="Role.Value"/> its column.</summary>
    /// <param name="map">The columns.</param>
    /// <param name="main">For check points, the columns of the observations.</param>
    public static void TakeValue(ColumnMap map, ColumnMap? main)
    {
        if (main is not null && !map.Has(Role.Value) && !map.IsPositional)
            TakeValueOfSameHeader(map, main);

        Role[] heights = [Role.Height, Role.Orthometric, Role.Ellipsoidal, Role.Undulation, Role.Up];
        bool isNamed = map.Offers(Role.Value) || heights.Any(map.Has);
        if (map.Take(Role.Value, heights))
        {
            if (!isNamed)
                RequireNoRival(map);
            return;
        }

        int[] columns = PossibleValues(map);
        if (columns.Length == 0)
            throw map.Missing("the value", "value=HEADER");
        if (columns.Length > 1)
            throw map.Ambiguous(Role.Value, columns);
        map.Assign(Role.Value, columns[0]);
    }

    /// <summary>The roles that give the undulation: its own, or those of h and H.</summary>
    public static Role[] TakeUndulation(ColumnMap map)
    {
        bool namesEllipsoidal = map.Offers(Role.Ellipsoidal);
        bool namesOrthometric = map.Offers(Role.Orthometric);
        bool namesEither = namesEllipsoidal || namesOrthometric;
        bool hasTwoHeights = (namesEllipsoidal && namesOrthometric) || (namesEither && map.Offers(Role.Height));
        if (hasTwoHeights && !map.Has(Role.Undulation) && !map.Has(Role.Value))
        {
            // With one kind of height named, a plain height beside it is the other.
            if (namesEllipsoidal)
                map.Require(Role.Ellipsoidal);
            map.Require(Role.Orthometric, namesOrthometric ? [] : [Role.Height]);
            if (!namesEllipsoidal)
                map.Require(Role.Ellipsoidal, Role.Height);
            return [Role.Ellipsoidal, Role.Orthometric];
        }

        if (map.Take(Role.Undulation, Role.Value))
            return [Role.Undulation];
        throw map.Missing(
            "the ellipsoidal and orthometric heights (h and H), or the undulation (N)",
            "ellipsoidal=HEADER,orthometric=HEADER"
        );
    }

    /// <summary>The value's own sigma, or else those that belong to no other column.</summary>
    private static int[] PossibleSigmas(ColumnMap map)
    {
        int[] named = [.. map.Candidates(Role.Sigma).Intersect(map.Table.NumericColumns)];
        if (!map.Has(Role.Value) || map.IsPositional || map.Table.Headings is not { } headings)
            return named;

        int value = map[Role.Value];
        if (SigmasOf(map, value) is [int own])
            return [own];

        bool IsOfAnother(int sigma) =>
            headings.Any(other => headings[sigma].IsSigmaOf(other) && !(IsHeight(other) && IsHeight(headings[value])));
        int[] general = Array.FindAll(named, sigma => !IsOfAnother(sigma));
        if (general.Length > 1)
            general = [.. general.GroupBy(column => headings[column].Naming).MinBy(alike => alike.Key)!];
        return general.Length == 0 && IsHeight(headings[value])
            ? [.. map.Candidates(Role.Su).Intersect(map.Table.NumericColumns)]
            : general;
    }

    private static bool IsHeight(Heading heading) =>
        heading.Role is Role.Height or Role.Ellipsoidal or Role.Orthometric or Role.Up;

    private static int[] SigmasOf(ColumnMap map, int column) =>
        [
            .. map.Table.NumericColumns.Where(other =>
                map.IsFree(other) && map.Table.Headings![other].IsSigmaOf(map.Table.Headings[column])
            ),
        ];

    /// <summary>A height may only describe the place of a measurement, which is then told by the sigma that it has.</summary>
    private static void RequireNoRival(ColumnMap map)
    {
        int height = map[Role.Value];
        if (map.Table.Headings is null || SigmasOf(map, height).Length > 0)
            return;

        int[] rivals = Array.FindAll(map.Leftovers(), column => SigmasOf(map, column).Length > 0);
        if (rivals.Length > 0)
            throw map.Ambiguous(Role.Value, [height, .. rivals]);
    }

    private static void TakeValueOfSameHeader(ColumnMap map, ColumnMap main)
    {
        if (main.Table.Headings is null || map.Table.Headings is null)
            return;

        string header = main.Table.Headings[main[Role.Value]].Text;
        int column = Array.FindIndex(map.Table.Headings, heading => heading.Text == header);
        if (column >= 0 && map.IsFree(column))
            map.Assign(Role.Value, column);
    }

    /// <summary>The numeric columns without a role, or failing those, any that are not a position or an id.</summary>
    private static int[] PossibleValues(ColumnMap map)
    {
        bool IsSigmaOfAnother(int column) => map.Table.Headings?.Any(map.Table.Headings[column].IsSigmaOf) == true;

        int[] unnamed = Array.FindAll(map.Leftovers(), column => !IsSigmaOfAnother(column));
        if (unnamed.Length > 0 || map.IsPositional)
            return unnamed;

        bool Locates(int column) =>
            map.Table.Headings?[column].Role is Role.Lon or Role.Lat or Role.Easting or Role.Northing or Role.Id;
        return
        [
            .. map
                .Table.NumericColumns.Where(column => map.IsFree(column) && !Locates(column))
                .Except(map.Candidates(Role.Sigma)),
        ];
    }
}
