using Plumbline.Numerics;

namespace Plumbline.Geodesy;

/// <summary>
/// The nodes of a regular grid. Values sit on nodes. Row 0 is the southernmost, and column 0 the westernmost.
/// </summary>
/// <param name="West">The easting or longitude of column 0.</param>
/// <param name="South">The northing or latitude of row 0.</param>
/// <param name="StepEast">The distance between columns.</param>
/// <param name="StepNorth">The distance between rows.</param>
/// <param name="Columns">The number of columns.</param>
/// <param name="Rows">The number of rows.</param>
/// <param name="IsGeographic">Whether the coordinates are longitudes and latitudes, in degrees.</param>
public sealed record GridGeometry(
    double West,
    double South,
    double StepEast,
    double StepNorth,
    int Columns,
    int Rows,
    bool IsGeographic
)
{
    /// <summary>The share of a step by which the columns may miss a full turn, as files round their steps.</summary>
    private const double TurnTolerance = 0.01;

    /// <summary>The easting or longitude of the last column.</summary>
    public double East => EastOf(Columns - 1);

    /// <summary>The northing or latitude of the last row.</summary>
    public double North => NorthOf(Rows - 1);

    /// <summary>The number of nodes.</summary>
    public int Count => Columns * Rows;

    /// <summary>The box through the outermost nodes.</summary>
    public Region Bounds => new(West, East, South, North);

    /// <summary>The number of columns in 360°, if the grid goes all the way round the Earth; else null.</summary>
    public int? ColumnsRound
    {
        get
        {
            double round = Math.Round(360 / StepEast);
            bool closes = Math.Abs(round * StepEast - 360) < TurnTolerance * StepEast;
            return IsGeographic && round >= 1 && Columns >= round && closes ? (int)round : null;
        }
    }

    /// <summary>The easting or longitude of a column.</summary>
    public double EastOf(int column) => West + column * StepEast;

    /// <summary>The northing or latitude of a row. Rounding never carries a row past the pole.</summary>
    public double NorthOf(int row)
    {
        double north = South + row * StepNorth;
        return IsGeographic ? Math.Min(90, north) : north;
    }

    /// <summary>The nodes of some rows, row after row.</summary>
    public Locations Nodes(int firstRow, int rows)
    {
        double[] east = Vectors.Build(rows * Columns, node => EastOf(node % Columns));
        double[] north = Vectors.Build(rows * Columns, node => NorthOf(firstRow + node / Columns));
        return new(east.Freeze(), north.Freeze(), IsGeographic);
    }
}
