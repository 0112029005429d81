using Plumbline.Geodesy;
using static System.FormattableString;

namespace Plumbline.Formats.Grids;

/// <summary>GRAVSOFT's <c>.gri</c>: lat1 lat2 lon1 lon2 dlat dlon of the nodes, then the rows from the north, with 9999 for unknown.</summary>
internal static class Gravsoft
{
    public static Grid Read(InputFile file, Func<GridGeometry, Region?> choose)
    {
        using var text = new GridText(file);
        double Next() => text.Number(text.ReadWord());
        (double south, double north, double west, double east, double stepNorth, double stepEast) = (
            Next(),
            Next(),
            Next(),
            Next(),
            Next(),
            Next()
        );

        // The steps are rounded (0.013333), so they give only the counts, and the bounds give the true steps.
        double columns = Math.Round((east - west) / stepEast) + 1,
            rows = Math.Round((north - south) / stepNorth) + 1;
        GridGeometry g = new GridHeader(
            west,
            south,
            columns > 1 ? (east - west) / (columns - 1) : stepEast,
            rows > 1 ? (north - south) / (rows - 1) : stepNorth,
            columns,
            rows,
            true
        ).ToGeometry(file);
        return text.ReadNodes(
            g.Columns,
            g.Rows,
            () => new(file, g, choose),
            value => value >= 9999 ? double.NaN : value
        );
    }

    public static void Write(Stream stream, OutputGrid grid, int band)
    {
        GridGeometry g = grid.Geometry;
        using var writer = new StreamWriter(stream, leaveOpen: true);
        writer.Write(
            Invariant($"{g.South:F10} {g.North:F10} {g.West:F10} {g.East:F10} {g.StepNorth:F12} {g.StepEast:F12}\n")
        );
        GridText.WriteRows(writer, grid, band, "9999");
    }
}
