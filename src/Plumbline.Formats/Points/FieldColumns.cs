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

        int[] columns = [.. map.Candidates(Role.Sigma).Intersect(map.Table.NumericColumns)];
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
        if (map.Take(Role.Value, Role.Height, Role.Orthometric, Role.Ellipsoidal, Role.Undulation, Role.Up))
            return;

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
        int[] unnamed = map.Leftovers();
        if (unnamed.Length > 0 || map.IsPositional)
            return unnamed;

        bool Locates(int column) =>
            map.Table.Headings?[column].Role is Role.Lon or Role.Lat or Role.Easting or Role.Northing or Role.Id;
        return [.. map.Table.NumericColumns.Where(column => map.IsFree(column) && !Locates(column))];
    }
}
