using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.NetworkDesign.Planning;

/// <summary>
/// The grid that samples a polynomial's waves, after Holst, Eling and Kuhlmann (2013). A polynomial of order a has
/// n_w = max(1, (a − 1) / 2) waves (eq. 16), and the grid has ⌈m n_w⌉ cells on a side for m marks to a wave (eq. 17,
/// where m is 5). The cells are numbered row by row.
/// </summary>
/// <param name="Box">What the grid covers.</param>
/// <param name="CellsPerSide">The number of its rows, and of its columns.</param>
internal sealed record SamplingGrid(Region Box, int CellsPerSide)
{
    /// <summary>The cell of a place outside the box.</summary>
    public const int NoCell = -1;

    /// <summary>Rounding must neither add a row of cells, nor push a mark on the edge of the box out of it.</summary>
    private const double Slack = 1e-9;

    /// <summary>
    /// A line that is straight in the plane is curved in degrees, and is drawn through so many points.
    /// </summary>
    private const int PointsOnLine = 7;

    public int CellCount => CellsPerSide * CellsPerSide;

    /// <summary>The shorter side of a cell.</summary>
    public double CellSize => Math.Min(Box.Width, Box.Height) / CellsPerSide;

    public static SamplingGrid For(int order, double marksPerWave, Region box)
    {
        double waves = Math.Max(1, (order - 1) / 2.0);
        return new(box, (int)Math.Ceiling(marksPerWave * waves - Slack));
    }

    public int CellOf(PlanePoint point)
    {
        int? column = StripOf((point.X - Box.West) / Box.Width);
        int? row = StripOf((point.Y - Box.South) / Box.Height);
        return row * CellsPerSide + column ?? NoCell;
    }

    public PlanePoint CentreOf(int cell)
    {
        (int row, int column) = Math.DivRem(cell, CellsPerSide);
        return new(
            Box.West + (column + 0.5) * Box.Width / CellsPerSide,
            Box.South + (row + 0.5) * Box.Height / CellsPerSide
        );
    }

    /// <summary>The edges of the columns, and then those of the rows.</summary>
    public IEnumerable<PlanePoint[]> Lines()
    {
        double[] alongY = Vectors.Spaced(Box.South, Box.North, PointsOnLine);
        foreach (double x in Vectors.Spaced(Box.West, Box.East, CellsPerSide + 1))
            yield return Array.ConvertAll(alongY, y => new PlanePoint(x, y));

        double[] alongX = Vectors.Spaced(Box.West, Box.East, PointsOnLine);
        foreach (double y in Vectors.Spaced(Box.South, Box.North, CellsPerSide + 1))
            yield return Array.ConvertAll(alongX, x => new PlanePoint(x, y));
    }

    /// <summary>The row or column at a share of the way across the box. The far edge belongs to the last.</summary>
    private int? StripOf(double share)
    {
        if (share is not (>= -Slack and <= 1 + Slack))
            return null;
        return (int)Math.Min(share * CellsPerSide, CellsPerSide - 1);
    }
}
