using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>Chooses the reader or writer of a grid.</summary>
internal static class GridFormats
{
    public static IReadOnlyList<string> Extensions { get; } = [".tif", ".tiff", ".gtx", ".isg", ".gri", ".asc", ".xyz"];

    /// <summary>Reads the first band, in metres where the file names a unit.</summary>
    /// <param name="file">A grid in any of the formats.</param>
    /// <param name="choose">Gives the region that is needed, or null for all.</param>
    /// <param name="xyz">How to read a list of nodes.</param>
    public static Grid Read(InputFile file, Func<GridGeometry, Region?> choose, XyzOptions xyz)
    {
        string head = TextSource.Head(file, 1 << 16);
        return file.Head(4) is [0x49, 0x49, 42 or 43, 0] or [0x4D, 0x4D, 0, 42 or 43]
            || file.Extension is ".tif" or ".tiff"
                ? GeoTiffReader.Read(file, choose)
            : file.Extension == ".gtx" ? Gtx.Read(file, choose)
            : file.Extension == ".isg" || head.Contains("begin_of_head", StringComparison.Ordinal)
                ? Isg.Read(file, choose)
            : head.TrimStart().StartsWith("ncols", StringComparison.OrdinalIgnoreCase) ? EsriAscii.Read(file, choose)
            : file.Extension == ".gri" ? Gravsoft.Read(file, choose)
            : Xyz.Read(file, choose, xyz);
    }

    /// <summary>Whether a format holds only longitudes and latitudes, or is read by PROJ only if it does.</summary>
    public static bool NeedsGeographic(string extension, GridKind kind) =>
        extension is ".gtx" or ".gri" || (extension is ".tif" or ".tiff" && kind != GridKind.Plain);

    /// <summary>Formats of one band get a file for each, the later ones named like <c>geoid_sigma.gtx</c>.</summary>
    public static void Write(string name, OutputGrid grid, IOutputs outputs)
    {
        string extension = Path.GetExtension(name).ToLowerInvariant();
        if (extension is ".tif" or ".tiff")
        {
            outputs.Write(name, stream => GeoTiffWriter.Write(stream, grid));
            return;
        }
        Action<Stream, OutputGrid, int> write = extension switch
        {
            ".gtx" => Gtx.Write,
            ".isg" => Isg.Write,
            ".gri" => Gravsoft.Write,
            ".asc" => EsriAscii.Write,
            _ => Xyz.Write,
        };
        for (int band = 0; band < grid.Bands.Count; band++)
        {
            string own =
                band == 0
                    ? name
                    : $"{Path.ChangeExtension(name, null)}_{grid.Bands[band].Name}{Path.GetExtension(name)}";
            outputs.Write(own, stream => write(stream, grid, band));
            if (extension == ".asc" && grid.Wkt is { } wkt)
                outputs.Write(Path.ChangeExtension(own, ".prj"), stream =>
                    stream.Write(System.Text.Encoding.UTF8.GetBytes(wkt))
                );
        }
    }
}
