using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Surfaces.Breaklines;

namespace Plumbline.Formats.Lines;

/// <summary>The 3-D lines of a GeoJSON file, a shapefile, a DXF drawing, a LandXML file or a table of their vertices.</summary>
public sealed class BreaklineFile : DataFile
{
    private BreaklineFile(LineSet set, Breakline[] breaklines, IEnumerable<Notice> notices)
        : base(set.File, $"{set.File.Name}, {Wording.Count(breaklines.Length, "line")}; {set.Note}", notices)
    {
        Breaklines = breaklines.AsReadOnly();
        CoordinateSystem = set.System;
    }

    /// <summary>The lines, of which there is at least one, in the coordinates and the unit of the file.</summary>
    public IReadOnlyList<Breakline> Breaklines { get; }

    /// <summary>The coordinate system that the file names; null if it names none that can be used.</summary>
    public ReferenceSystem? CoordinateSystem { get; }

    /// <summary>Reads the lines, and passes over any points.</summary>
    /// <param name="file">The file, or its path.</param>
    /// <param name="options">What a table leaves in doubt.</param>
    /// <exception cref="PlumblineException">The file is missing or damaged, or has no line, or one without heights.</exception>
    public static BreaklineFile Read(InputFile file, TableOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        List<Notice> notices = [];
        LineSet set = LineSet.Read(file, ShapeUse.Lines, new(options), notices);
        return new(set, set.ToBreaklines(), notices);
    }
}
