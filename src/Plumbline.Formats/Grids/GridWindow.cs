using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>
/// The part of a grid file that a reader keeps: the nodes around a region, across 180° if need be. Columns and rows are
/// those of the file, with rows counted from the south.
/// </summary>
internal sealed class GridWindow
{
    /// <summary>
    /// Many programs mark an unknown node with the largest number of their type, or one like 1.70141e38.
    /// </summary>
    private const double LargestValue = 1e30;

    /// <summary>
    /// A region and a grid that are together this wide, in degrees, may overlap at both ends of the grid. The rest of
    /// the turn leaves room for the window's margin.
    /// </summary>
    private const double WidthThatMayWrap = 350;

    private readonly GridGeometry whole;
    private readonly NodeRange columns;
    private readonly NodeRange rows;
    private readonly double[] values;

    /// <summary>The columns in 360°, if the window is a part of a grid that goes round the Earth; else 0.</summary>
    private readonly int period;

    private GridWindow(GridGeometry whole, NodeRange columns, NodeRange rows, double[] values)
    {
        this.whole = whole;
        this.columns = columns;
        this.rows = rows;
        this.values = values;
        period = whole.ColumnsRound is { } round && columns.Count < round ? round : 0;
    }

    /// <summary>A window in which every node is still unknown.</summary>
    /// <param name="file">For messages.</param>
    /// <param name="whole">The file's nodes.</param>
    /// <param name="choose">Gives the region that is needed of them.</param>
    public static GridWindow Open(InputFile file, GridGeometry whole, RegionChoice choose)
    {
        var columns = new NodeRange(0, whole.Columns);
        var rows = new NodeRange(0, whole.Rows);
        if (choose(whole) is { } region)
        {
            columns = ColumnsAround(region, whole) ?? columns;
            rows = RowsAround(region, whole);
        }

        const string Remedy = "Work on a smaller area, or use a coarser model.";
        Limits.RequireNodes(columns.Count, rows.Count, $"{file.Name}: the part that is needed", Remedy, file);
        var values = new double[columns.Count * rows.Count];
        Array.Fill(values, double.NaN);
        return new(whole, columns, rows, values);
    }

    /// <summary>Whether any of these rows is in the window.</summary>
    public bool WantsRows(int first, int count) => first < rows.First + rows.Count && first + count > rows.First;

    /// <summary>Whether any of these columns is in the window.</summary>
    public bool WantsColumns(int first, int count) =>
        Enumerable.Range(first, count).Any(column => OwnColumn(column) >= 0);

    /// <summary>Keeps a node of the file if it is wanted.</summary>
    public void Set(int column, int row, double value)
    {
        if (!WantsRows(row, 1))
            return;

        int own = OwnColumn(column);
        if (own >= 0)
            values[(row - rows.First) * columns.Count + own] = Math.Abs(value) < LargestValue ? value : double.NaN;
    }

    /// <summary>The nodes that were kept. Nothing may be set after this.</summary>
    public Grid ToGrid()
    {
        GridGeometry part = whole with
        {
            West = whole.EastOf(columns.First),
            South = whole.NorthOf(rows.First),
            Columns = columns.Count,
            Rows = rows.Count,
        };
        return new(part, Rows.Frozen(values));
    }

    private static NodeRange RowsAround(Region region, GridGeometry whole)
    {
        double south = (region.South - whole.South) / whole.StepNorth;
        double north = (region.North - whole.South) / whole.StepNorth;
        return NodeRange.Around(south, north, least: 0, most: whole.Rows - 1);
    }

    /// <summary>Null where the region needs all columns. Round the Earth, they may run on past either end.</summary>
    private static NodeRange? ColumnsAround(Region region, GridGeometry whole)
    {
        double turns = whole.IsGeographic
            ? Longitudes.Unwrap(region.CentreEast, whole.Bounds.CentreEast) - region.CentreEast
            : 0;
        double west = (region.West + turns - whole.West) / whole.StepEast;
        double east = (region.East + turns - whole.West) / whole.StepEast;
        if (whole.ColumnsRound is { } round)
        {
            NodeRange part = NodeRange.Around(west, east, least: -round, most: whole.Columns - 1 + round);
            return part.Count < round ? part : null;
        }

        if (whole.IsGeographic && !(region.Width + whole.Bounds.Width < WidthThatMayWrap))
            return null;
        return NodeRange.Around(west, east, least: 0, most: whole.Columns - 1);
    }

    /// <summary>Negative for a column that is not in the window.</summary>
    private int OwnColumn(int column)
    {
        int own = column - columns.First;
        if (period > 0)
            own = (own % period + period) % period;
        return own < columns.Count ? own : -1;
    }

    /// <summary>Columns or rows that follow each other.</summary>
    private readonly record struct NodeRange(int First, int Count)
    {
        /// <summary>
        /// The nodes that cover a stretch, given in steps, with one more at each end where there is one.
        /// </summary>
        public static NodeRange Around(double low, double high, int least, int most)
        {
            int first = (int)Math.Clamp(Math.Floor(low) - 1, least, most);
            int last = (int)Math.Clamp(Math.Ceiling(high) + 1, first, most);
            return new(first, last - first + 1);
        }
    }
}
