using Plumbline.Formats.Tables;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Lines;

/// <summary>
/// The polygons of a GeoJSON file, a shapefile, a DXF drawing, a LandXML file or a table of their corners, with their holes.
/// In the last three, a ring within another is a hole.
/// </summary>
public sealed class BoundaryFile : DataFile
{
    private BoundaryFile(LineSet set, NamedBoundary[] polygons, IEnumerable<Notice> notices)
        : base(set.File, $"{set.File.Name}, {Wording.Count(polygons.Length, "polygon")}; {set.Note}", notices)
    {
        Boundaries = [.. polygons.Select(polygon => polygon.Boundary)];
        Names = [.. polygons.Select(polygon => polygon.Name)];
        CoordinateSystem = set.System;
    }

    /// <summary>The polygons, of which there is at least one, in the coordinates of the file.</summary>
    public IReadOnlyList<Boundary> Boundaries { get; }

    /// <summary>The name of each, or else its number.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The coordinate system that the file names; null if it names none that can be used.</summary>
    public ReferenceSystem? CoordinateSystem { get; }

    /// <summary>Reads the polygons.</summary>
    /// <param name="file">The file, or its path.</param>
    /// <param name="options">What a table leaves in doubt.</param>
    /// <exception cref="PlumblineException">The file is missing or damaged, or has no polygon, or one that crosses itself.</exception>
    public static BoundaryFile Read(InputFile file, TableOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        List<Notice> notices = [];
        LineSet set = LineSet.Read(file, ShapeUse.Outlines, new(options), notices);
        return new(set, NamedBoundary.AllOf(set, notices), notices);
    }
}
