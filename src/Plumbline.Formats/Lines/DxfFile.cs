using Plumbline.Geodesy;
using Plumbline.Surfaces.Contouring;

namespace Plumbline.Formats.Lines;

/// <summary>A drawing in DXF R12, which every CAD program opens.</summary>
public static class DxfFile
{
    /// <summary>
    /// Writes contours as polylines at their elevation, on the layers CONTOUR_MAJOR and CONTOUR_MINOR, with their
    /// levels on CONTOUR_LABELS. A write that fails replaces no file.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="contours">The contours.</param>
    /// <param name="projectTo">
    /// For contours in longitude and latitude, the projected system to draw them in. By default coordinates are written
    /// as they are.
    /// </param>
    /// <exception cref="ArgumentException">The folder is missing, or the system is not projected.</exception>
    /// <exception cref="PlumblineException">
    /// The file cannot be written, or a contour leaves the system's area.
    /// </exception>
    public static void Write(string path, IEnumerable<Contour> contours, CoordinateSystem? projectTo = null)
    {
        ArgumentNullException.ThrowIfNull(contours);
        if (projectTo is { IsProjected: false })
            throw new ArgumentException("The system to draw in must be projected.", nameof(projectTo));

        Placement place = projectTo is null ? Placements.Unchanged : Placements.ToProjected(projectTo);
        OutputFiles.Replace(path, stream => DxfWriter.Write(stream, new() { Contours = [.. contours] }, place));
    }
}
