using Plumbline.Formats.Tables;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Points;

/// <summary>The ways in which a table without a header can be read as places near some data.</summary>
internal static class TargetReadings
{
    /// <summary>A coordinate is near the data within so many times their size from their centre.</summary>
    private const double ReachInSizes = 1.5;

    /// <summary>
    /// The neighbouring numeric columns, in either order, that put most of the points near the data. A table of only
    /// two such columns can mean no others, so they stay even if the points are far away.
    /// </summary>
    public static PositionColumns[] Among(Table table, Locations data)
    {
        int[] numeric = table.NumericColumns;
        List<PositionColumns> all = [];
        foreach (int column in numeric.Where(column => numeric.Contains(column + 1)))
        {
            all.Add(new(East: column, North: column + 1, data.IsGeographic));
            all.Add(new(East: column + 1, North: column, data.IsGeographic));
        }

        Region box = data.Bounds();
        PositionColumns[] near = [.. all.Where(reading => IsNear(table, reading, box))];
        return near.Length > 0 || numeric.Length > 2 ? near : [.. all];
    }

    /// <summary>
    /// The one reading that is left after the usual order and point numbers have had their say; else null.
    /// </summary>
    /// <param name="table">The targets.</param>
    /// <param name="readings">Those that fit the data.</param>
    /// <param name="main">The data's own columns, if they are at hand.</param>
    public static PositionColumns? Likeliest(Table table, PositionColumns[] readings, ColumnMap? main)
    {
        if (readings.Length > 1 && IsEastFirst(main, readings[0].IsGeographic) is { } isEastFirst)
            readings = [.. readings.Where(reading => reading.IsEastFirst == isEastFirst)];
        if (readings.Length > 1 && table.NumericColumns is [0, 1, 2] && ColumnSample.CountsUp(table, column: 0))
            readings = [.. readings.Where(reading => reading.First > 0)];
        return readings.Length == 1 ? readings[0] : null;
    }

    /// <summary>
    /// The order of the data's columns. Without them, an easting comes first, and degrees in any order.
    /// </summary>
    private static bool? IsEastFirst(ColumnMap? main, bool isGeographic)
    {
        if (main is not null)
            return PositionColumns.In(main, isGeographic).IsEastFirst;
        return isGeographic ? null : true;
    }

    private static bool IsNear(Table table, PositionColumns reading, Region box)
    {
        double Unwrapped(double east) =>
            reading.IsGeographic && Math.Abs(east) <= 360 ? Longitudes.Unwrap(east, box.CentreEast) : east;

        double reach = ReachInSizes * Math.Max(box.Width, box.Height);
        return AreMostlyWithin(Array.ConvertAll(ColumnSample.Of(table, reading.East), Unwrapped), box.CentreEast, reach)
            && AreMostlyWithin(ColumnSample.Of(table, reading.North), box.CentreNorth, reach);
    }

    private static bool AreMostlyWithin(double[] values, double centre, double reach) =>
        2 * values.Count(value => Math.Abs(value - centre) <= reach) >= values.Length;
}
