namespace Plumbline.Geodesy.Areas;

/// <summary>
/// Cuts an area into square cells, by halving it again and again with the clipping of Sutherland and Hodgman (1974). A
/// block that is all inside or all outside needs no further cut, so the time follows the length of the outline.
/// </summary>
internal sealed class Lattice
{
    /// <summary>A share of a cell below this is rounding.</summary>
    private const double Sliver = 1e-7;

    private readonly double step;
    private readonly List<Patch> cells = [];

    private Lattice(double step) => this.step = step;

    /// <param name="rings">The rings around the origin, with the inside on their left.</param>
    /// <param name="count">About how many cells there are to be.</param>
    public static List<Patch> CellsWithin(List<PlanePoint>[] rings, int count)
    {
        var lattice = new Lattice(Math.Sqrt(Patch.Within(rings, origin: default).Area / count));
        double reach = rings.SelectMany(ring => ring).Max(corner => corner.Length);
        int half = (int)Math.Ceiling(reach / lattice.step);
        lattice.Add(rings, new(-half, -half, 2 * half, 2 * half));
        return lattice.cells;
    }

    /// <summary>The part of a ring in which a linear function is not negative.</summary>
    private static List<PlanePoint> Clip(List<PlanePoint> ring, Func<PlanePoint, double> depth)
    {
        List<PlanePoint> kept = [];
        for (int i = 0; i < ring.Count; i++)
        {
            var edge = new Segment(ring[i], ring[(i + 1) % ring.Count]);
            double atStart = depth(edge.Start);
            double atEnd = depth(edge.End);
            if (atStart >= 0)
                kept.Add(edge.Start);
            if ((atStart >= 0) != (atEnd >= 0))
                kept.Add(edge.At(atStart / (atStart - atEnd)));
        }
        return kept;
    }

    private static List<PlanePoint>[] Clip(List<PlanePoint>[] rings, Func<PlanePoint, double> depth) =>
        [.. rings.Select(ring => Clip(ring, depth)).Where(ring => ring.Count > 2)];

    private void Add(List<PlanePoint>[] rings, Block block)
    {
        Patch inside = Patch.Within(rings, CentreOf(block.Column, block.Row));
        double inCells = inside.Area / (step * step);
        if (!(inCells > Sliver))
            return;

        if (block is { Columns: 1, Rows: 1 })
            cells.Add(inside);
        else if (inCells > (double)block.Columns * block.Rows - Sliver)
            AddWhole(block);
        else if (block.Columns > block.Rows)
            AddWestAndEast(rings, block);
        else
            AddSouthAndNorth(rings, block);
    }

    private void AddWestAndEast(List<PlanePoint>[] rings, Block block)
    {
        int half = block.Columns / 2;
        double cut = (block.Column + half) * step;
        Add(Clip(rings, at => cut - at.X), block with { Columns = half });
        Add(Clip(rings, at => at.X - cut), block with { Column = block.Column + half, Columns = block.Columns - half });
    }

    private void AddSouthAndNorth(List<PlanePoint>[] rings, Block block)
    {
        int half = block.Rows / 2;
        double cut = (block.Row + half) * step;
        Add(Clip(rings, at => cut - at.Y), block with { Rows = half });
        Add(Clip(rings, at => at.Y - cut), block with { Row = block.Row + half, Rows = block.Rows - half });
    }

    private void AddWhole(Block block)
    {
        for (int row = block.Row; row < block.Row + block.Rows; row++)
        {
            for (int column = block.Column; column < block.Column + block.Columns; column++)
                cells.Add(new(step * step, CentreOf(column, row)));
        }
    }

    private PlanePoint CentreOf(int column, int row) => new((column + 0.5) * step, (row + 0.5) * step);

    /// <summary>A rectangle of cells, from its south-western one.</summary>
    private readonly record struct Block(int Column, int Row, int Columns, int Rows);
}
