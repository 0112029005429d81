using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Heights;

/// <summary>Cuts a part out of a grid in memory.</summary>
internal static class GridCutting
{
    /// <summary>
    /// The nodes in and just around a region. A grid that goes round the Earth is cut across its seam.
    /// </summary>
    public static Grid Around(Grid grid, Region region)
    {
        GridGeometry whole = grid.Geometry;
        double turns = whole.IsGeographic
            ? Longitudes.Unwrap(region.CentreEast, whole.Bounds.CentreEast) - region.CentreEast
            : 0;
        double Column(double east) => (east + turns - whole.West) / whole.StepEast;
        double Row(double north) => (north - whole.South) / whole.StepNorth;

        int round = whole.ColumnsRound ?? 0;
        (int firstRow, int rows) = Span(Row(region.South), Row(region.North), 0, whole.Rows - 1);
        (int firstColumn, int columns) = Span(
            Column(region.West),
            Column(region.East),
            -round,
            whole.Columns - 1 + round
        );
        if (round > 0 && columns >= round)
        {
            firstColumn = 0;
            columns = whole.Columns;
        }

        int Wrapped(int column) => round > 0 ? (column + round) % round : column;
        double Value(int node) => grid[Wrapped(firstColumn + node % columns), firstRow + node / columns];
        GridGeometry part = whole with
        {
            West = whole.EastOf(firstColumn),
            South = whole.NorthOf(firstRow),
            Columns = columns,
            Rows = rows,
        };
        return new(part, Vectors.Build(part.Count, Value).Freeze());
    }

    /// <summary>The whole numbers around a range, within limits.</summary>
    private static (int First, int Count) Span(double low, double high, int least, int most)
    {
        int first = (int)Math.Clamp(Math.Floor(low), least, most);
        int last = (int)Math.Clamp(Math.Ceiling(high), first, most);
        return (first, last - first + 1);
    }
}
