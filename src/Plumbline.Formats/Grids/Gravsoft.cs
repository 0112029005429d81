using Plumbline.Geodesy;
using static System.FormattableString;

namespace Plumbline.Formats.Grids;

/// <summary>
/// GRAVSOFT's <c>.gri</c>: the bounds of the nodes (south, north, west, east) and their steps in latitude and
/// longitude, and then the rows from the north.
/// </summary>
internal static class Gravsoft
{
    /// <summary>This, or anything above it, marks a node without a value.</summary>
    private const double Unknown = 9999;

    public static Grid Read(InputFile file, RegionChoice choose)
    {
        using var text = new GridTextReader(file);
        GridGeometry whole = ReadHeader(text).ToGeometry(file);
        return text.ReadNodes(whole, choose, value => value >= Unknown ? double.NaN : value);
    }

    public static void Write(Stream stream, OutputGrid grid, int band)
    {
        GridGeometry nodes = grid.Geometry;
        using var writer = new StreamWriter(stream, leaveOpen: true);
        writer.Write(Invariant($"{nodes.South:F10} {nodes.North:F10} {nodes.West:F10} {nodes.East:F10} "));
        writer.Write(Invariant($"{nodes.StepNorth:F12} {nodes.StepEast:F12}\n"));
        GridTextWriter.WriteRows(writer, grid, band, Invariant($"{Unknown}"));
    }

    private static GridHeader ReadHeader(GridTextReader text)
    {
        double south = text.ReadNumber();
        double north = text.ReadNumber();
        double west = text.ReadNumber();
        double east = text.ReadNumber();
        double roundedStepNorth = text.ReadNumber();
        double roundedStepEast = text.ReadNumber();

        // The steps are rounded (0.013333), so they give only the counts, and the bounds give the true steps.
        double columns = Math.Round((east - west) / roundedStepEast) + 1;
        double rows = Math.Round((north - south) / roundedStepNorth) + 1;
        double stepEast = columns > 1 ? (east - west) / (columns - 1) : roundedStepEast;
        double stepNorth = rows > 1 ? (north - south) / (rows - 1) : roundedStepNorth;
        return new(west, south, stepEast, stepNorth, columns, rows, IsGeographic: true);
    }
}
