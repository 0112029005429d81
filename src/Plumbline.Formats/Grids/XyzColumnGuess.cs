using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>
/// Tells "lon lat" from "lat lon" in a list of nodes without a header, by the points that it must cover.
/// </summary>
internal static class XyzColumnGuess
{
    /// <summary>Gives roles to three columns, if just one reading of the first two covers any of the points.</summary>
    /// <param name="map">The columns.</param>
    /// <param name="near">The points, in each kind of coordinates that they are known in.</param>
    public static void Assign(ColumnMap map, IReadOnlyList<Locations> near)
    {
        if (map.Table.NumericColumns is not [0, 1, 2] || near.Count == 0)
            throw Undecided(map);

        Extent[] extents = Array.ConvertAll(NumberColumns.Parse(map.Table, [new(0), new(1)]), Extent.Of);
        List<PositionColumns> readings = [];
        foreach (Locations points in near)
        {
            if (CoversAny(points, east: extents[0], north: extents[1]))
                readings.Add(new(East: 0, North: 1, points.IsGeographic));
            if (CoversAny(points, east: extents[1], north: extents[0]))
                readings.Add(new(East: 1, North: 0, points.IsGeographic));
        }

        if (readings.Count == 0)
            throw CoversNone(map.Table, extents, near);
        if (readings.Count > 1)
            throw Undecided(map);
        readings[0].AssignIn(map);
        map.Assign(Role.Value, 2);
    }

    private static bool CoversAny(Locations points, Extent east, Extent north)
    {
        if (points.IsGeographic && (north.Low < -90 || north.High > 90))
            return false;

        double centre = (east.Low + east.High) / 2;
        double halfWidth = (east.High - east.Low) / 2;
        for (int i = 0; i < points.Count; i++)
        {
            double x = points.IsGeographic ? Longitudes.Unwrap(points.East[i], centre) : points.East[i];
            if (points.North[i] >= north.Low && points.North[i] <= north.High && Math.Abs(x - centre) <= halfWidth)
                return true;
        }
        return false;
    }

    private static PlumblineException Undecided(ColumnMap map) => map.Missing("the nodes", "lon,lat,value");

    private static PlumblineException CoversNone(Table table, Extent[] extents, IReadOnlyList<Locations> near)
    {
        string? remedy = near.Any(points => points.IsGeographic)
            ? null
            : $"If it is in degrees and the points are projected, give their {table.Settings.Crs}.";
        return table.File.Error(
            "outside-coverage",
            $"it covers none of the points: its first two columns span {extents[0]} and {extents[1]}.",
            remedy
        );
    }

    /// <summary>The least and the greatest number of a column.</summary>
    private sealed record Extent(double Low, double High)
    {
        public static Extent Of(double[] column)
        {
            IEnumerable<double> present = column.Where(double.IsFinite).DefaultIfEmpty();
            return new(present.Min(), present.Max());
        }

        public override string ToString() => FormattableString.Invariant($"{Low} to {High}");
    }
}
