using Plumbline.Numerics;

namespace Plumbline.Geodesy;

/// <summary>The nodes of a regular grid. Values sit on nodes; row 0 is the southernmost and column 0 the westernmost.</summary>
internal sealed record GridGeometry(
    double West,
    double South,
    double StepEast,
    double StepNorth,
    int Columns,
    int Rows,
    bool IsGeographic
)
{
    public double East => EastOf(Columns - 1);

    public double North => NorthOf(Rows - 1);

    public int Count => Columns * Rows;

    public Region Bounds => new(West, East, South, North);

    /// <summary>The number of columns in 360°, if the grid goes all the way round; else null.</summary>
    public int? ColumnsRound =>
        IsGeographic
        && Math.Round(360 / StepEast) is var round
        && round >= 1
        && Columns >= round
        && Math.Abs(round * StepEast - 360) < 0.01 * StepEast
            ? (int)round
            : null;

    public double EastOf(int column) => West + column * StepEast;

    // Rounding must not carry the last row past the pole.
    public double NorthOf(int row) => IsGeographic ? Math.Min(90, South + row * StepNorth) : South + row * StepNorth;

    /// <summary>The nodes of some rows, row after row.</summary>
    public Locations Nodes(int firstRow, int rows) =>
        new(
            Vectors.Build(rows * Columns, i => EastOf(i % Columns)),
            Vectors.Build(rows * Columns, i => NorthOf(firstRow + i / Columns)),
            IsGeographic
        );
}
