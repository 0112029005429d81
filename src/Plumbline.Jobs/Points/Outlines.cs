using Plumbline.Formats;
using Plumbline.Formats.Lines;
using Plumbline.Formats.Points;
using Plumbline.Geodesy;

namespace Plumbline.Jobs.Points;

/// <summary>The rings of one polygon feature of a file, in the coordinates of the data.</summary>
internal sealed record Outlines(string Name, Locations[] Rings)
{
    /// <summary>All polygons of a file. There is at least one.</summary>
    public static Outlines[] Read(InputFile file, CoordinateSpace space, Locations data)
    {
        PolygonFile read = PolygonFile.Read(file);
        var source = new ShapeSource(file, read.CoordinateSystem, Unit: null);
        Locations Adopt(Locations ring) => space.AdoptShape(ring, source, data);

        return [.. read.Polygons.Select(polygon => new Outlines(polygon.Name, [.. polygon.Rings.Select(Adopt)]))];
    }
}
