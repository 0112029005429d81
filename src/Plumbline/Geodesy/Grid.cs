using System.Collections.Immutable;

namespace Plumbline.Geodesy;

/// <summary>One value on each node of a grid, with NaN where it is unknown. It is immutable.</summary>
public sealed class Grid
{
    /// <summary>
    /// The share of a cell by which rounding may put a point beside the edge or node that it lies on.
    /// </summary>
    private const double Slack = 1e-6;

    /// <summary>Creates the grid.</summary>
    /// <param name="geometry">Its nodes.</param>
    /// <param name="values">Row after row from the south, each from the west.</param>
    /// <exception cref="ArgumentException">There is not one value for each node.</exception>
    public Grid(GridGeometry geometry, IEnumerable<double> values)
    {
        ArgumentNullException.ThrowIfNull(geometry);
        Geometry = geometry;
        Values = values.ToImmutableArray();
        if (Values.Length != (long)geometry.Columns * geometry.Rows)
            throw new ArgumentException("A grid needs one value for each node.", nameof(values));
    }

    /// <summary>The nodes.</summary>
    public GridGeometry Geometry { get; }

    /// <summary>The values, row after row from the south, each from the west.</summary>
    public ImmutableArray<double> Values { get; }

    /// <summary>The value at a node.</summary>
    public double this[int column, int row] => Row(row)[column];

    /// <summary>The values of one row, from the west.</summary>
    public ReadOnlySpan<double> Row(int row) => Values.AsSpan(row * Geometry.Columns, Geometry.Columns);

    /// <summary>
    /// Bilinear interpolation, as PROJ does it. It is NaN outside the grid, and where a node that counts is unknown.
    /// </summary>
    public double Interpolate(double east, double north) => Interpolate(east, north, skipsUnknown: false);

    /// <summary>
    /// The same from those nodes of the cell that are known. Each node also stands for the half step beyond the grid's edge,
    /// as the pixel of a raster does.
    /// </summary>
    internal double InterpolateKnown(double east, double north)
    {
        if (Geometry.IsGeographic)
            east = Longitudes.Unwrap(east, Geometry.Bounds.CentreEast);
        return Interpolate(
            DrawnIn(east, Geometry.West, Geometry.East, Geometry.StepEast),
            DrawnIn(north, Geometry.South, Geometry.North, Geometry.StepNorth),
            skipsUnknown: true
        );
    }

    private static double DrawnIn(double coordinate, double first, double last, double step)
    {
        double within = Math.Clamp(coordinate, first, last);
        return Math.Abs(within - coordinate) <= (0.5 + Slack) * step ? within : coordinate;
    }

    private double Interpolate(double east, double north, bool skipsUnknown)
    {
        if (Geometry.IsGeographic)
            east = Longitudes.Unwrap(east, Geometry.Bounds.CentreEast);
        double x = (east - Geometry.West) / Geometry.StepEast;
        double y = (north - Geometry.South) / Geometry.StepNorth;
        if (!IsWithin(y, Geometry.Rows) || !double.IsFinite(x))
            return double.NaN;

        if (Geometry.ColumnsRound is int round)
            return Bilinear(x < -Slack ? x + round : x, y, round, skipsUnknown);
        return IsWithin(x, Geometry.Columns) ? Bilinear(x, y, int.MaxValue, skipsUnknown) : double.NaN;
    }

    private static bool IsWithin(double index, int count) => index >= -Slack && index <= count - 1 + Slack;

    /// <summary>Σ u v z / Σ u v over the corners of the cell around column x and row y.</summary>
    private double Bilinear(double x, double y, int columnsRound, bool skipsUnknown)
    {
        int column = (int)(x + Slack);
        int row = (int)(y + Slack);
        double sum = 0;
        double weight = 0;
        for (int up = 0; up <= 1; up++)
        {
            for (int right = 0; right <= 1; right++)
            {
                double u = right == 1 ? x - column : column + 1 - x;
                double v = up == 1 ? y - row : row + 1 - y;

                // A corner without weight may be unknown, or lie outside the grid.
                if (u <= 2 * Slack || v <= 2 * Slack)
                    continue;
                double value = this[(column + right) % columnsRound, row + up];
                if (skipsUnknown && double.IsNaN(value))
                    continue;
                sum += u * v * value;
                weight += u * v;
            }
        }
        return sum / weight;
    }
}
