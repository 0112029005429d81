using Plumbline.Formats;
using Plumbline.Formats.Lines;
using Plumbline.Formats.Points;
using Plumbline.Formats.Systems;
using Plumbline.Geodesy;

namespace Plumbline.Jobs.Points;

/// <summary>The rings of one polygon feature of a file, in the coordinates of the data.</summary>
internal sealed record Outlines(string Name, Locations[] Rings)
{
    /// <summary>
    /// Data with coordinates beyond this are on a map projection, where no outline has small numbers.
    /// </summary>
    private const double LargestSiteCoordinate = 1e4;

    /// <summary>All polygons of a file. There is at least one.</summary>
    public static Outlines[] Read(InputFile file, CoordinateSpace space, Locations data)
    {
        PolygonFile read = PolygonFile.Read(file);

        // Small numbers beside a site grid without a system are that grid's, not degrees.
        bool mayBeDegrees =
            space.KnowsLonLat || data.Bounds() is { East: > LargestSiteCoordinate, North: > LargestSiteCoordinate };
        Locations Adopt(Locations ring)
        {
            ReferenceSystem? theirs = read.CoordinateSystem ?? space.ImpliedSystem(file, ring);
            if (space.NeedsConversionFrom(theirs))
                return space.Convert(ring, theirs, file);

            var own = new Locations(ring.East, ring.North, ring.IsGeographic && mayBeDegrees);
            if (own.IsGeographic == space.IsGeographic)
                return own;
            if (space.Crs is { IsProjected: true })
                return space.Crs.Convert(own, space.IsGeographic);
            throw file.Error(
                "bad-file",
                $"its coordinates are not of the kind that the data have.",
                "Give the system of the projected ones with --crs."
            );
        }

        return [.. read.Polygons.Select(polygon => new Outlines(polygon.Name, [.. polygon.Rings.Select(Adopt)]))];
    }
}
