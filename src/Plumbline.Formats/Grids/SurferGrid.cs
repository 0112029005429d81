using Plumbline.Geodesy;
using static System.FormattableString;

namespace Plumbline.Formats.Grids;

/// <summary>
/// Surfer's text grid: the word DSAA, the numbers of columns and rows, the ranges of x, y and the values, and then the rows
/// from the south. The ranges are those of the nodes.
/// </summary>
internal static class SurferGrid
{
    /// <summary>What marks a blank node. The reader takes any number of this size for one.</summary>
    private const string Blank = "1.70141e38";

    public static bool Recognises(string head) => head.StartsWith("DSAA", StringComparison.Ordinal);

    public static Grid Read(InputFile file, RegionChoice choose)
    {
        using var text = new GridTextReader(file);
        text.ReadWord();
        double[] header = Rows.Map(8, _ => text.ReadNumber());
        (double columns, double rows) = (header[0], header[1]);
        double stepEast = (header[3] - header[2]) / (columns - 1);
        double stepNorth = (header[5] - header[4]) / (rows - 1);
        GridGeometry whole = new GridHeader(
            header[2],
            header[4],
            stepEast,
            stepNorth,
            columns,
            rows,
            IsGeographic: null
        ).ToGeometry(file);
        return text.ReadNodes(whole, choose, value => value, fromSouth: true);
    }

    public static void Write(Stream stream, OutputGrid grid, int band)
    {
        GridGeometry nodes = grid.Geometry;
        if (nodes.Columns < 2 || nodes.Rows < 2)
            throw new PlumblineException(
                new Notice("bad-value", "A Surfer grid needs at least two columns and two rows.")
            );

        (double lowest, double highest) = RangeOf(grid, band);
        using var writer = new StreamWriter(stream, leaveOpen: true);
        writer.Write(Invariant($"DSAA\n{nodes.Columns} {nodes.Rows}\n"));
        writer.Write(
            Invariant($"{nodes.West} {nodes.East}\n{nodes.South} {nodes.North}\n{lowest:G10} {highest:G10}\n")
        );
        GridTextWriter.WriteRows(writer, grid, band, Blank, fromSouth: true);
    }

    /// <summary>Zeros if all nodes are blank.</summary>
    private static (double Lowest, double Highest) RangeOf(OutputGrid grid, int band)
    {
        double lowest = double.NaN;
        double highest = double.NaN;
        for (int row = 0; row < grid.Geometry.Rows; row++)
        {
            foreach (double value in grid.Row(band, row))
                (lowest, highest) = (double.MinNumber(lowest, value), double.MaxNumber(highest, value));
        }
        return double.IsNaN(lowest) ? (0, 0) : (lowest, highest);
    }
}
