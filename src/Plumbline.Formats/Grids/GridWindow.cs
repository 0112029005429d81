using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>The part of a grid file that a reader keeps: the nodes around a region, across 180° if need be.</summary>
internal sealed class GridWindow
{
    private readonly double[] values;
    private readonly int firstColumn,
        firstRow,
        round;

    /// <param name="file">For messages.</param>
    /// <param name="whole">The file's nodes.</param>
    /// <param name="choose">Gives the region that is needed of them, or null for all.</param>
    public GridWindow(InputFile file, GridGeometry whole, Func<GridGeometry, Region?> choose)
    {
        round = whole.ColumnsRound ?? 0;
        (int columns, int rows) = (whole.Columns, whole.Rows);
        if (choose(whole) is { } region)
        {
            double shift = whole.IsGeographic
                ? Longitudes.Unwrap(region.CentreEast, whole.Bounds.CentreEast) - region.CentreEast
                : 0;
            (firstRow, rows) = Span(region.South, region.North, whole.South, whole.StepNorth, 0, whole.Rows - 1);
            (int first, int count) = Span(
                region.West + shift,
                region.East + shift,
                whole.West,
                whole.StepEast,
                -round,
                whole.Columns - 1 + round
            );
            if (!whole.IsGeographic || (round > 0 ? count < round : region.Width + whole.Bounds.Width < 350))
                (firstColumn, columns) = (first, count);
        }
        Limits.RequireNodes(
            columns,
            rows,
            $"{file.Name}: the part that is needed",
            "Work on a smaller area, or use a coarser model."
        );
        values = new double[columns * rows];
        Grid = new(
            whole with
            {
                West = whole.EastOf(firstColumn),
                South = whole.NorthOf(firstRow),
                Columns = columns,
                Rows = rows,
            },
            System.Runtime.InteropServices.ImmutableCollectionsMarshal.AsImmutableArray(values)
        );
        Array.Fill(values, double.NaN);
    }

    public Grid Grid { get; }

    public bool WantsRows(int first, int count) => first < firstRow + Grid.Geometry.Rows && first + count > firstRow;

    public bool WantsColumns(int first, int count) =>
        Enumerable.Range(first, count).Any(column => ColumnOf(column) >= 0);

    /// <summary>Keeps a node of the file if it is wanted. Rows count from the south.</summary>
    public void Set(int column, int row, double value)
    {
        if (WantsRows(row, 1) && ColumnOf(column) is >= 0 and var own)
            values[(row - firstRow) * Grid.Geometry.Columns + own] = Math.Abs(value) < 1e30 ? value : double.NaN;
    }

    private static (int First, int Count) Span(double low, double high, double origin, double step, int least, int most)
    {
        int first = (int)Math.Clamp(Math.Floor((low - origin) / step) - 1, least, most),
            last = (int)Math.Clamp(Math.Ceiling((high - origin) / step) + 1, first, most);
        return (first, last - first + 1);
    }

    private int ColumnOf(int column)
    {
        int own =
            round > 0 && Grid.Geometry.Columns < round
                ? ((column - firstColumn) % round + round) % round
                : column - firstColumn;
        return own < Grid.Geometry.Columns ? own : -1;
    }
}
