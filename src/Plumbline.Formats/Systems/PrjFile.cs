using Plumbline.Geodesy;

namespace Plumbline.Formats.Systems;

/// <summary>
/// A coordinate system as well-known text, version 1, as the <c>.prj</c> file of a shapefile holds it.
/// </summary>
public sealed class PrjFile : DataFile
{
    private PrjFile(InputFile file, Crs system)
        : base(
            file,
            $"{file.Name}, {system.Name}",
            system.Notices.Select(notice => notice with { File = file.Name })
        ) => CoordinateSystem = system;

    /// <summary>The system.</summary>
    public CoordinateSystem CoordinateSystem { get; }

    /// <summary>
    /// Reads a geographic system, or one in the transverse Mercator, Lambert conformal conic, Albers, oblique
    /// stereographic or Cassini projection.
    /// </summary>
    /// <param name="file">The file, or its path.</param>
    /// <exception cref="PlumblineException">
    /// The file is missing or damaged, or its system is of another kind.
    /// </exception>
    public static PrjFile Read(InputFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
        return new(file, Crs.Read(file));
    }
}
