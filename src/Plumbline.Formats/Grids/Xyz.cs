using System.Globalization;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>How to read a list of nodes.</summary>
/// <param name="Columns">The user's roles for its columns.</param>
/// <param name="Near">Positions that it should cover, which tell "lat lon" from "lon lat" where no header does.</param>
/// <param name="Notes">Receives what was assumed.</param>
internal sealed record XyzOptions(string? Columns, Locations[] Near, ICollection<string> Notes);

/// <summary>A grid as a table with one node on each row, in any order. Nodes that are left out are unknown.</summary>
internal static class Xyz
{
    private const string Option = "--geoid-columns";

    public static Grid Read(InputFile file, Func<GridGeometry, Region?> choose, XyzOptions options)
    {
        ColumnMap map = ColumnMap.Open(
            file,
            new() { Columns = options.Columns, Settings = file.Settings with { Columns = Option } }
        );
        if (map.IsBlank)
            Guess(map, options.Near);
        bool geographic = map.Take(Role.Lon) && map.Take(Role.Lat);
        (Role east, Role north) = geographic ? (Role.Lon, Role.Lat) : (Role.Easting, Role.Northing);
        map.Require(east);
        map.Require(north);
        if (!map.Take(Role.Value, Role.Undulation, Role.Height))
            map.Assign(
                Role.Value,
                map.Leftovers() is [var only] ? only : throw map.Missing("the value", "value=HEADER")
            );
        List<Notice> skipped = [];
        var nodes = Records.Read(map, [east, north], [Role.Value], skipped);
        foreach (Notice notice in skipped)
            options.Notes.Add(notice.ToString());
        options.Notes.Add(map.Describe([east, north, Role.Value]));
        return Assemble(
            file,
            nodes.Numbers(east),
            nodes.Numbers(north),
            nodes.Numbers(Role.Value, Unit.Metre),
            geographic ? true : null,
            choose
        );
    }

    public static Grid Assemble(
        InputFile file,
        double[] east,
        double[] north,
        double[] values,
        bool? geographic,
        Func<GridGeometry, Region?> choose
    )
    {
        ((double west, double stepEast, double columns), (double south, double stepNorth, double rows)) = (
            Axis(file, east),
            Axis(file, north)
        );
        if (columns * rows > 20.0 * values.Length)
            throw NotAGrid(file);
        GridGeometry g = new GridHeader(west, south, stepEast, stepNorth, columns, rows, geographic).ToGeometry(file);
        var window = new GridWindow(file, g, choose);
        var seen = new System.Collections.BitArray(g.Count);
        for (int i = 0; i < values.Length; i++)
        {
            int column = (int)Math.Round((east[i] - west) / stepEast),
                row = (int)Math.Round((north[i] - south) / stepNorth);
            if (seen[row * g.Columns + column])
                throw file.Error($"the node at {east[i]}, {north[i]} is listed twice.");
            seen[row * g.Columns + column] = true;
            window.Set(column, row, values[i] is 9999 or -9999 or -99999 ? double.NaN : values[i]);
        }
        return window.Grid;
    }

    public static void Write(Stream stream, OutputGrid grid, int band)
    {
        GridGeometry g = grid.Geometry;
        using var writer = new StreamWriter(stream, leaveOpen: true);
        writer.Write($"{(g.IsGeographic ? "lon lat" : "x y")} z\n");
        for (int row = g.Rows - 1; row >= 0; row--)
        {
            ReadOnlySpan<double> values = grid.Row(band, row);
            for (int column = 0; column < g.Columns; column++)
            {
                if (!double.IsNaN(values[column]))
                    writer.Write(
                        string.Create(
                            CultureInfo.InvariantCulture,
                            $"{g.EastOf(column):G14} {g.NorthOf(row):G14} {values[column]:G10}\n"
                        )
                    );
            }
        }
    }

    private static void Guess(ColumnMap map, Locations[] near)
    {
        if (map.Table.NumericColumns is not [0, 1, 2])
            throw map.Missing("the nodes", "lon,lat,value");
        double[][] axes = NumberColumns.Parse(map.Table, [new(0), new(1)]);
        (double Low, double High)[] ranges =
        [
            .. axes.Select(axis =>
                (axis.Where(double.IsFinite).DefaultIfEmpty().Min(), axis.Where(double.IsFinite).DefaultIfEmpty().Max())
            ),
        ];
        bool Covers(int east, Locations at)
        {
            (var x, var y) = (ranges[east], ranges[1 - east]);
            if (at.IsGeographic && (y.Low < -90 || y.High > 90))
                return false;
            return Enumerable
                .Range(0, at.Count)
                .Any(i =>
                    at.North[i] >= y.Low
                    && at.North[i] <= y.High
                    && Math.Abs(
                        (at.IsGeographic ? Longitudes.Unwrap(at.East[i], (x.Low + x.High) / 2) : at.East[i])
                            - (x.Low + x.High) / 2
                    )
                        <= (x.High - x.Low) / 2
                );
        }

        (int East, bool Geographic)[] readings =
        [
            .. near.SelectMany(at =>
                Enumerable.Range(0, 2).Where(east => Covers(east, at)).Select(east => (east, at.IsGeographic))
            ),
        ];
        if (readings.Length == 0)
        {
            string hint = near.Any(at => at.IsGeographic)
                ? ""
                : " If it is in degrees and the points are projected, give their --crs.";
            throw map.Table.File.Error(
                $"it covers none of the points: its first two columns span {ranges[0].Low} to {ranges[0].High} and {ranges[1].Low} to {ranges[1].High}.{hint}"
            );
        }
        if (readings is not [var only])
            throw map.Missing("the nodes", "lon,lat,value");
        map.Assign(only.Geographic ? Role.Lon : Role.Easting, only.East);
        map.Assign(only.Geographic ? Role.Lat : Role.Northing, 1 - only.East);
        map.Assign(Role.Value, 2);
    }

    // Printed coordinates are rounded, so the step comes from the whole span.
    private static (double First, double Step, double Count) Axis(InputFile file, double[] coordinates)
    {
        double[] distinct = [.. coordinates.Distinct().Order()];
        if (distinct.Length < 2 || !double.IsFinite(distinct[0]))
            throw NotAGrid(file);
        double[] gaps =
        [
            .. distinct
                .Zip(distinct.Skip(1), (a, b) => b - a)
                .Where(gap => gap > 1e-7 * (distinct[^1] - distinct[0]))
                .Order(),
        ];
        double steps = gaps.Sum(gap => Math.Round(gap / gaps[gaps.Length / 4])),
            step = (distinct[^1] - distinct[0]) / steps;
        if (distinct.Any(x => Math.Abs(Math.IEEERemainder(x - distinct[0], step)) > 0.02 * step))
            throw NotAGrid(file);
        return (distinct[0], step, steps + 1);
    }

    private static PlumblineException NotAGrid(InputFile file) =>
        file.Error(
            $"its points are not the nodes of a regular grid. Grid them first, with 'plumbline surface --grid'."
        );
}
