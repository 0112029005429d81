namespace Plumbline.Formats.Points;

/// <summary>Roles for a table without a header, where its values leave one reading. Else it assigns none, and the user is asked.</summary>
internal static class ColumnGuess
{
    /// <summary>Whether the numbers are degrees more likely than a site grid, which would start near its origin.</summary>
    public static bool LooksLikeDegrees(double[] lon, double[] lat) =>
        FitsDegrees(lon, lat)
        && !lon.All(double.IsInteger)
        && Math.Max(Math.Abs(lon.Average()), Math.Abs(lat.Average()))
            > 1.5 * Math.Max(lon.Max() - lon.Min(), lat.Max() - lat.Min());

    /// <summary>Two coordinates and a value, with or without an id.</summary>
    public static void PositionAndValue(ColumnMap map, Role value, Crs? crs)
    {
        int[] numeric = map.Table.NumericColumns;
        if (numeric is [0, 1, 2, 3] && CountsUp(Sample(map, 0)))
            numeric = numeric[1..];

        // With a description after them, the columns are PNEZD as often as PENZD.
        if (numeric is not ([0, 1, 2] or [1, 2, 3]) || map.Table.ColumnCount > 4)
            return;
        (double[] a, double[] b) = (Sample(map, numeric[0]), Sample(map, numeric[1]));
        bool lonFirst = FitsDegrees(a, b),
            latFirst = FitsDegrees(b, a);
        if (crs is not { IsProjected: true } && (lonFirst || latFirst))
        {
            if (lonFirst == latFirst || !(lonFirst ? LooksLikeDegrees(a, b) : LooksLikeDegrees(b, a)))
                return;
            Assign(map, numeric[lonFirst ? 0 : 1], numeric[lonFirst ? 1 : 0], geographic: true);
        }
        else
        {
            Assign(map, numeric[0], numeric[1], geographic: false);
        }
        map.Assign(value, numeric[2]);
        if (map.Table.ColumnCount == 4)
            map.Assign(Role.Id, numeric[0] == 1 ? 0 : 3);
        map.Table.AddNote($"no header, so the roles are a guess; {map.Option} sets them");
    }

    /// <summary>The two neighbouring columns that put the points among the data, an id before them, and one number after them.</summary>
    /// <param name="map">The targets' columns.</param>
    /// <param name="data">The data's positions.</param>
    /// <param name="main">The data's own columns, which settle a doubt.</param>
    /// <param name="following">The role of a single further number, if it has one.</param>
    public static void Targets(ColumnMap map, Locations data, ColumnMap? main, Role? following)
    {
        int[] numeric = map.Table.NumericColumns;
        Region box = data.Bounds();
        double reach = Math.Max(box.Width, box.Height);
        bool Near(int column, double centre, bool wraps) =>
            Sample(map, column) is var values
            && 2
                * values.Count(x =>
                    Math.Abs((wraps && Math.Abs(x) <= 360 ? Longitudes.Unwrap(x, centre) : x) - centre) <= 1.5 * reach
                )
                >= values.Length;
        (int East, int North)[] pairs =
        [
            .. numeric.Where(c => numeric.Contains(c + 1)).SelectMany(c => new[] { (c, c + 1), (c + 1, c) }),
        ];
        if (
            pairs
                .Where(pair =>
                    Near(pair.East, box.CentreEast, data.IsGeographic) && Near(pair.North, box.CentreNorth, false)
                )
                .ToArray()
                is var near
            && (near.Length > 0 || numeric.Length > 2)
        )
            pairs = near;

        (Role east, Role north) = data.IsGeographic ? (Role.Lon, Role.Lat) : (Role.Easting, Role.Northing);
        if (
            main is not null
            && main.Table.ColumnCount == map.Table.ColumnCount
            && main.Table.NumericColumns.SequenceEqual(numeric)
            && pairs.Contains((main[east], main[north]))
            && (main.Has(Role.Id) || pairs.Length < 3)
        )
        {
            CopyRoles(main, map);
            return;
        }
        if (pairs.Length > 1 && (main is not null || !data.IsGeographic))
            pairs = [.. pairs.Where(pair => pair.East < pair.North == (main is null || main[east] < main[north]))];
        if (pairs.Length > 1 && numeric is [0, 1, 2] && CountsUp(Sample(map, 0)))
            pairs = [.. pairs.Where(pair => Math.Min(pair.East, pair.North) > 0)];
        if (pairs is not [var (e, n)])
            return;
        Assign(map, e, n, data.IsGeographic);
        if (Math.Min(e, n) == 1)
            map.Assign(Role.Id, 0);
        if (following is { } role && numeric.Where(column => column > Math.Max(e, n)).ToArray() is [var next])
            map.Assign(role, next);
        map.Table.AddNote($"no header, so the roles are a guess; {map.Option} sets them");
    }

    /// <summary>Reads a table like another that has the same columns.</summary>
    public static void CopyRoles(ColumnMap from, ColumnMap to)
    {
        foreach (Role role in Enum.GetValues<Role>().Where(from.Has))
            to.Assign(role, from[role]);
        to.Table.AddNote($"no header, so read like {from.Table.File.Name}");
    }

    private static bool FitsDegrees(double[] lon, double[] lat) =>
        lon.All(x => x is >= -180 and <= 360) && lat.All(y => Math.Abs(y) <= 90);

    // Point numbers are whole, distinct, and mostly one more than the last.
    private static bool CountsUp(double[] values) =>
        values.All(double.IsInteger)
        && values.Distinct().Count() == values.Length
        && 2 * values.Zip(values.Skip(1)).Count(pair => pair.Second == pair.First + 1) >= values.Length - 1;

    private static double[] Sample(ColumnMap map, int column) =>
        [
            .. Enumerable
                .Range(0, Math.Min(map.Table.RowCount, 5000))
                .Select(row =>
                    NumberText.Parse(map.Table[row, column], out double value) < Spelling.Missing
                        ? value
                        : AngleText.Parse(map.Table.Text(row, column))?.Degrees
                )
                .OfType<double>(),
        ];

    private static void Assign(ColumnMap map, int east, int north, bool geographic)
    {
        map.Assign(geographic ? Role.Lon : Role.Easting, east);
        map.Assign(geographic ? Role.Lat : Role.Northing, north);
    }
}
