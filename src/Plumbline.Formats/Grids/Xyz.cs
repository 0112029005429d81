using System.Globalization;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>A grid as a table with one node on each row, in any order. Nodes that are left out are unknown.</summary>
internal static class Xyz
{
    public static GridFile Read(InputFile file, GridReadOptions options)
    {
        ColumnMap map = ColumnMap.Open(file, options.Table);
        if (map.IsBlank)
            XyzColumnGuess.Assign(map, options.Near);

        bool isGeographic = map.Take(Role.Lon) && map.Take(Role.Lat);
        Role east = PositionColumns.EastRole(isGeographic);
        Role north = PositionColumns.NorthRole(isGeographic);
        map.Require(east);
        map.Require(north);
        TakeValue(map);

        List<Notice> notices = [];
        Records records = Records.Read(map, required: [east, north], optional: [Role.Value], notices);
        string[] notes = [.. notices.Select(notice => notice.ToString()), map.Describe([east, north, Role.Value])];
        var nodes = new NodeList(
            records.Numbers(east),
            records.Numbers(north),
            records.Numbers(Role.Value, Unit.Metre)
        );

        // Columns headed x and y may be degrees all the same.
        Grid grid = nodes.ToGrid(file, isGeographic ? true : null, options.RegionOf);
        return new(file, grid, notes, notices);
    }

    /// <summary>Writes the nodes that have a value, from the north-west.</summary>
    public static void Write(Stream stream, OutputGrid grid, int band)
    {
        GridGeometry nodes = grid.Geometry;
        using var writer = new StreamWriter(stream, leaveOpen: true);
        writer.Write(nodes.IsGeographic ? "lon lat z\n" : "x y z\n");
        for (int row = nodes.Rows - 1; row >= 0; row--)
        {
            ReadOnlySpan<double> values = grid.Row(band, row);
            for (int column = 0; column < nodes.Columns; column++)
            {
                if (!double.IsNaN(values[column]))
                    writer.Write(Line(nodes.EastOf(column), nodes.NorthOf(row), values[column]));
            }
        }
    }

    private static string Line(double east, double north, double value) =>
        string.Create(CultureInfo.InvariantCulture, $"{east:G14} {north:G14} {value:G10}\n");

    private static void TakeValue(ColumnMap map)
    {
        if (map.Take(Role.Value, Role.Undulation, Role.Height))
            return;
        if (map.Leftovers() is not [int only])
            throw map.Missing("the value", "value=HEADER");
        map.Assign(Role.Value, only);
    }
}
