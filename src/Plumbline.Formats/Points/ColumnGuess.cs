using Plumbline.Formats.Tables;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Points;

/// <summary>
/// Roles for a table without a header, where its values leave one reading. Otherwise it assigns none, and the user is
/// asked.
/// </summary>
internal static class ColumnGuess
{
    /// <summary>
    /// A site grid starts near its origin. Degrees lie further from zero than so many times their spread.
    /// </summary>
    private const double LeastSpreadsFromOrigin = 1.5;

    /// <summary>Whether the numbers are more likely degrees than a site grid.</summary>
    public static bool LooksLikeDegrees(ReadOnlySpan<double> lon, ReadOnlySpan<double> lat) =>
        FitsDegrees(lon, lat) && AreFarFromOrigin([.. lon], [.. lat]);

    /// <summary>Two coordinates and a value, with or without an id before or after them.</summary>
    /// <param name="map">The columns.</param>
    /// <param name="value">The role of the value.</param>
    /// <param name="crs">The system that the user has named.</param>
    public static void PositionAndValue(ColumnMap map, Role value, ReferenceSystem? crs)
    {
        // With an id and a description, the columns are PNEZD as often as PENZD.
        Table table = map.Table;
        if (table.ColumnCount > 4)
            return;

        int[] numeric = table.NumericColumns;
        if (numeric is [0, 1, 2, 3] && ColumnSample.CountsUp(table, column: 0))
            numeric = numeric[1..];
        if (
            numeric is not ([0, 1, 2] or [1, 2, 3])
            || PositionIn(table, numeric[0], numeric[1], crs) is not { } position
        )
            return;

        position.AssignIn(map);
        map.Assign(value, numeric[2]);
        if (table.ColumnCount == 4)
            map.Assign(Role.Id, position.First == 1 ? 0 : 3);
        NoteGuess(map);
    }

    /// <summary>
    /// The two neighbouring columns that put the points among the data, an id before them, and one number after them.
    /// </summary>
    /// <param name="map">The targets' columns.</param>
    /// <param name="data">The data's positions.</param>
    /// <param name="main">The data's own columns, which settle a doubt.</param>
    /// <param name="following">The role of a single further number, if it has one.</param>
    public static void Targets(ColumnMap map, Locations data, ColumnMap? main, Role? following)
    {
        PositionColumns[] readings = TargetReadings.Among(map.Table, data);
        if (main is not null && IsLaidOutLike(main, map.Table, readings, data.IsGeographic))
        {
            CopyRoles(main, map);
            return;
        }
        if (TargetReadings.Likeliest(map.Table, readings, main) is not { } position)
            return;

        position.AssignIn(map);
        if (position.First == 1)
            map.Assign(Role.Id, 0);

        int[] later = [.. map.Table.NumericColumns.Where(column => column > position.Last)];
        if (following is { } role && later.Length == 1)
            map.Assign(role, later[0]);
        NoteGuess(map);
    }

    /// <summary>Reads a table like another that has the same columns.</summary>
    public static void CopyRoles(ColumnMap from, ColumnMap to)
    {
        foreach (Role role in Enum.GetValues<Role>().Where(from.Has))
            to.Assign(role, from[role]);
        to.Table.AddNote($"no header, so read like {from.Table.File.Name}");
    }

    /// <summary>Null where the numbers could be degrees, and it is not clear that they are or in which order.</summary>
    private static PositionColumns? PositionIn(Table table, int left, int right, ReferenceSystem? crs)
    {
        double[] lefts = ColumnSample.Of(table, left);
        double[] rights = ColumnSample.Of(table, right);
        bool fitsLonLat = FitsDegrees(lon: lefts, lat: rights);
        bool fitsLatLon = FitsDegrees(lon: rights, lat: lefts);
        if (crs is { IsProjected: true } || (!fitsLonLat && !fitsLatLon))
            return new(East: left, North: right, IsGeographic: false);
        if (!fitsLatLon && LooksLikeDegrees(lon: lefts, lat: rights))
            return new(East: left, North: right, IsGeographic: true);
        if (!fitsLonLat && LooksLikeDegrees(lon: rights, lat: lefts))
            return new(East: right, North: left, IsGeographic: true);
        return null;
    }

    private static bool IsLaidOutLike(ColumnMap main, Table table, PositionColumns[] readings, bool isGeographic)
    {
        if (
            main.Table.ColumnCount != table.ColumnCount
            || !main.Table.NumericColumns.SequenceEqual(table.NumericColumns)
        )
            return false;

        // Where more than one pair of columns fits, an id and two coordinates may only look like the data's three.
        bool isOnePair = readings.Length <= 2;
        return readings.Contains(PositionColumns.In(main, isGeographic)) && (main.Has(Role.Id) || isOnePair);
    }

    private static bool FitsDegrees(ReadOnlySpan<double> lon, ReadOnlySpan<double> lat) =>
        AreWithin(lon, least: -180, most: 360) && AreWithin(lat, least: -90, most: 90);

    private static bool AreWithin(ReadOnlySpan<double> values, double least, double most)
    {
        foreach (double value in values)
        {
            if (!(value >= least && value <= most))
                return false;
        }
        return true;
    }

    /// <summary>Whole numbers are taken for a site grid wherever they lie.</summary>
    private static bool AreFarFromOrigin(double[] lon, double[] lat)
    {
        if (lon.All(double.IsInteger))
            return false;

        double distance = Math.Max(Math.Abs(lon.Average()), Math.Abs(lat.Average()));
        double spread = Math.Max(lon.Max() - lon.Min(), lat.Max() - lat.Min());
        return distance > LeastSpreadsFromOrigin * spread;
    }

    private static void NoteGuess(ColumnMap map) =>
        map.Table.AddNote($"no header, so the roles are a guess; {map.Option} sets them");
}
