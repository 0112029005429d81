using System.Collections;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>Nodes with their own coordinates, in any order, whose grid is still to be found.</summary>
/// <param name="East">Their eastings or longitudes.</param>
/// <param name="North">Their northings or latitudes.</param>
/// <param name="Values">Their values.</param>
internal sealed record NodeList(double[] East, double[] North, double[] Values)
{
    /// <summary>Scattered points lie on some fine grid too, but fill less than one in so many of its nodes.</summary>
    private const double MostNodesForOneListed = 20;

    /// <summary>
    /// Coordinates that differ by less than this share of the whole span are the same, but for rounding.
    /// </summary>
    private const double SameCoordinateTolerance = 1e-7;

    /// <summary>The share of a step by which a printed coordinate may miss its node.</summary>
    private const double OffNodeTolerance = 0.02;

    /// <summary>The grid, on which any node that is not listed is unknown.</summary>
    /// <param name="file">The file to blame.</param>
    /// <param name="isGeographic">Whether it is in degrees; null where only the size of its numbers can tell.</param>
    /// <param name="choose">Gives the region that is needed.</param>
    public Grid ToGrid(InputFile file, bool? isGeographic, RegionChoice choose)
    {
        GridGeometry whole = HeaderOf(file, isGeographic).ToGeometry(file);
        GridWindow window = GridWindow.Open(file, whole, choose);
        var isListed = new BitArray(whole.Count);
        for (int i = 0; i < Values.Length; i++)
        {
            int column = (int)Math.Round((East[i] - whole.West) / whole.StepEast);
            int row = (int)Math.Round((North[i] - whole.South) / whole.StepNorth);
            int node = row * whole.Columns + column;
            if (isListed[node])
                throw file.Error($"the node at {East[i]}, {North[i]} is listed twice.");

            isListed[node] = true;
            window.Set(column, row, IsPlaceholder(Values[i]) ? double.NaN : Values[i]);
        }
        return window.ToGrid();
    }

    /// <summary>The marks of an unknown node in the formats that such lists are made from.</summary>
    private static bool IsPlaceholder(double value) => value is 9999 or -9999 or -99999;

    /// <summary>Null if the coordinates are not evenly spaced, allowing for lines of nodes that are left out.</summary>
    private static GridAxis? AxisOf(double[] coordinates)
    {
        double[] distinct = [.. coordinates.Distinct().Order()];
        if (distinct.Length < 2 || !double.IsFinite(distinct[0]))
            return null;

        double first = distinct[0];
        double span = distinct[^1] - first;
        double[] allGaps = Rows.Map(distinct.Length - 1, i => distinct[i + 1] - distinct[i]);
        double[] gaps = [.. allGaps.Where(gap => gap > SameCoordinateTolerance * span).Order()];

        // The lower quartile is one step, even where many lines are left out. Printed coordinates are rounded, so it
        // only counts the steps, and their true length comes from the whole span.
        double roundedStep = gaps[gaps.Length / 4];
        double steps = gaps.Sum(gap => Math.Round(gap / roundedStep));
        double step = span / steps;
        bool isUneven = distinct.Any(x => Math.Abs(Math.IEEERemainder(x - first, step)) > OffNodeTolerance * step);
        return isUneven ? null : new(first, step, steps + 1);
    }

    private GridHeader HeaderOf(InputFile file, bool? isGeographic)
    {
        if (
            AxisOf(East) is { } east
            && AxisOf(North) is { } north
            && east.Count * north.Count <= MostNodesForOneListed * Values.Length
        )
        {
            return GridHeader.Of(east, north, isGeographic);
        }

        throw file.Error(
            "bad-file",
            $"its points are not the nodes of a regular grid.",
            $"Grid them first, with {file.Settings.Gridding}."
        );
    }
}
