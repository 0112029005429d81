using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>What a file says of its nodes, before any of it is believed.</summary>
/// <param name="West">The easting or longitude of the first column.</param>
/// <param name="South">The northing or latitude of the southernmost row.</param>
/// <param name="StepEast">The distance between columns.</param>
/// <param name="StepNorth">The distance between rows.</param>
/// <param name="Columns">The number of columns.</param>
/// <param name="Rows">The number of rows.</param>
/// <param name="IsGeographic">Whether it is in degrees; null where only the size of its numbers can tell.</param>
internal sealed record GridHeader(
    double West,
    double South,
    double StepEast,
    double StepNorth,
    double Columns,
    double Rows,
    bool? IsGeographic
)
{
    /// <summary>No grid on the Earth is finer than this or reaches further than its inverse, in any unit.</summary>
    private const double SmallestStep = 1e-12;

    /// <inheritdoc cref="SmallestStep"/>
    private const double LargestExtent = 1e12;

    /// <summary>It keeps the bytes of one row, at eight for a node, within an array.</summary>
    private const double MostNodesInLine = 1e8;

    /// <summary>Rounded steps may carry a row a little past the pole.</summary>
    private const double LargestLatitude = 90.001;

    /// <summary>A grid starts as far as a turn west or half a turn east, and may repeat a column at each end.</summary>
    private const double WesternmostLongitude = -361;

    /// <inheritdoc cref="WesternmostLongitude"/>
    private const double EasternmostLongitude = 541;

    /// <inheritdoc cref="WesternmostLongitude"/>
    private const double WidestLongitudeSpan = 362;

    private bool IsPossible =>
        StepEast > SmallestStep
        && StepNorth > SmallestStep
        && IsCount(Columns)
        && IsCount(Rows)
        && Math.Abs(West) + Math.Abs(South) + StepEast * Columns + StepNorth * Rows < LargestExtent;

    private bool FitsDegrees =>
        South > -LargestLatitude
        && South + (Rows - 1) * StepNorth < LargestLatitude
        && West >= WesternmostLongitude
        && West + (Columns - 1) * StepEast <= EasternmostLongitude
        && (Columns - 1) * StepEast < WidestLongitudeSpan;

    public static GridHeader Of(GridAxis east, GridAxis north, bool? isGeographic) =>
        new(east.First, north.First, east.Step, north.Step, east.Count, north.Count, isGeographic);

    /// <summary>The nodes, unless they are impossible.</summary>
    /// <param name="file">The file to blame.</param>
    public GridGeometry ToGeometry(InputFile file)
    {
        const string Damaged = "its header is damaged";
        if (!IsPossible)
        {
            throw file.Error(
                $"{Damaged}: it gives {Columns} x {Rows} nodes, {StepEast} and {StepNorth} apart, from {West}, {South}."
            );
        }
        if (IsGeographic == true && !FitsDegrees)
            throw file.Error($"{Damaged}: {West}, {South} and the nodes from there are not longitudes and latitudes.");
        return new(West, South, StepEast, StepNorth, (int)Columns, (int)Rows, IsGeographic ?? FitsDegrees);
    }

    private static bool IsCount(double count) => count is >= 1 and < MostNodesInLine && double.IsInteger(count);
}
