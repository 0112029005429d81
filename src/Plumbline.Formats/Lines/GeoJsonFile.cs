using Plumbline.Formats.Points;
using Plumbline.Geodesy;
using Plumbline.Surfaces.Contouring;

namespace Plumbline.Formats.Lines;

/// <summary>A GeoJSON feature collection (RFC 7946), as a GIS or a web map opens it.</summary>
/// <remarks>
/// <see cref="PolygonFile"/> reads the polygons of such a file, and <see cref="PointFile"/> its vertices.
/// </remarks>
public static class GeoJsonFile
{
    /// <summary>
    /// Writes contours as lines with the properties "elevation" and "major". A write that fails replaces no file.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="contours">The contours.</param>
    /// <param name="system">
    /// The system that the contours are in. They are converted to the longitudes and latitudes on WGS 84
    /// that the format asks for. By default coordinates are written as they are.
    /// </param>
    /// <exception cref="ArgumentException">The folder is missing.</exception>
    /// <exception cref="PlumblineException">
    /// The file cannot be written, or a contour leaves the system's area.
    /// </exception>
    public static void Write(string path, IEnumerable<Contour> contours, CoordinateSystem? system = null)
    {
        ArgumentNullException.ThrowIfNull(contours);
        Placement place = system is null ? Placements.Unchanged : Placements.ToWgs84(system);
        OutputFiles.Replace(path, stream => GeoJsonWriter.Write(stream, contours, place, system is not null));
    }
}
