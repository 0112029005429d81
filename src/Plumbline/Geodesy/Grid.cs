namespace Plumbline.Geodesy;

/// <summary>Values on the nodes of a grid, row after row from the south, with NaN where unknown.</summary>
internal sealed record Grid(GridGeometry Geometry, double[] Values)
{
    public double this[int column, int row] => Values[row * Geometry.Columns + column];

    public ReadOnlySpan<double> Row(int row) => Values.AsSpan(row * Geometry.Columns, Geometry.Columns);

    /// <summary>Bilinear interpolation, as PROJ does it. It is NaN outside the grid, and where a node that counts is unknown.</summary>
    public double Interpolate(double east, double north)
    {
        const double Slack = 1e-6; // of a cell, for a point on the edge
        GridGeometry g = Geometry;
        if (g.IsGeographic)
            east = Grs80.Unwrap(east, g.Bounds.CentreEast);
        double x = (east - g.West) / g.StepEast,
            y = (north - g.South) / g.StepNorth;
        int round = g.ColumnsRound ?? int.MaxValue;
        if (g.ColumnsRound is null && !(x >= -Slack && x <= g.Columns - 1 + Slack))
            return double.NaN;
        if (!(y >= -Slack && y <= g.Rows - 1 + Slack) || !double.IsFinite(x))
            return double.NaN;
        if (x < -Slack)
            x += round;

        int column = (int)(x + Slack),
            row = (int)(y + Slack);
        double sum = 0,
            total = 0;
        for (int corner = 0; corner < 4; corner++)
        {
            int dx = corner & 1,
                dy = corner >> 1;
            double u = dx == 1 ? x - column : column + 1 - x,
                v = dy == 1 ? y - row : row + 1 - y;
            if (u <= 2 * Slack || v <= 2 * Slack)
                continue;
            sum += u * v * this[(column + dx) % round, row + dy];
            total += u * v;
        }
        return sum / total;
    }
}
