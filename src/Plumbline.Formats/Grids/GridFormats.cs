using System.Text;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>Chooses the reader or writer of a grid.</summary>
internal static class GridFormats
{
    /// <summary>An ISG file may have pages of comment before its header.</summary>
    private const int HeadBytes = 1 << 16;

    private delegate Grid Reader(InputFile file, RegionChoice choose);

    private delegate void BandWriter(Stream stream, OutputGrid grid, int band);

    public static IReadOnlyList<string> Extensions { get; } =
    [".tif", ".tiff", ".gtx", ".isg", ".gri", ".asc", ".grd", ".xyz"];

    /// <summary>Whether a file is a grid with a header, and so no table.</summary>
    public static bool Recognise(InputFile file) => ReaderOf(file) is not null;

    /// <summary>Whether it names the unit of its values, which are then read in metres.</summary>
    public static bool NamesUnit(InputFile file) => GeoTiffReader.Recognises(file) && GeoTiffReader.NamesUnit(file);

    /// <summary>Reads any format. A file that is none of those with a header is taken for a list of nodes.</summary>
    public static GridFile Read(InputFile file, GridReadOptions options)
    {
        if (ReaderOf(file) is { } read)
            return new(file, read(file, options.RegionOf), notes: [], notices: []);
        return Xyz.Read(file, options);
    }

    /// <summary>Whether a format holds only longitudes and latitudes, or is read by PROJ only if it does.</summary>
    public static bool NeedsGeographic(string extension, GridKind kind) =>
        extension is ".gtx" or ".gri" || (IsTiff(extension) && kind != GridKind.Plain);

    /// <summary>Formats of one band get a file for each, the later ones named like <c>geoid_sigma.gtx</c>.</summary>
    public static void Write(string name, OutputGrid grid, IOutputs outputs)
    {
        string extension = Path.GetExtension(name).ToLowerInvariant();
        if (IsTiff(extension))
        {
            outputs.Write(name, stream => GeoTiffWriter.Write(stream, grid));
            return;
        }

        BandWriter write = WriterOf(extension);
        for (int band = 0; band < grid.Bands.Count; band++)
        {
            string own = band == 0 ? name : WithSuffix(name, grid.Bands[band].Name);
            outputs.Write(own, stream => write(stream, grid, band));
            if (extension is ".asc" or ".grd" && grid.Wkt is { } wkt)
                outputs.Write(Path.ChangeExtension(own, ".prj"), stream => stream.Write(Encoding.UTF8.GetBytes(wkt)));
        }
    }

    private static bool IsTiff(string extension) => extension is ".tif" or ".tiff";

    private static string WithSuffix(string name, string suffix) =>
        $"{Path.ChangeExtension(name, null)}_{suffix}{Path.GetExtension(name)}";

    private static Reader? ReaderOf(InputFile file)
    {
        string head = TextSource.Head(file, HeadBytes);
        if (GeoTiffReader.Recognises(file) || IsTiff(file.Extension))
            return GeoTiffReader.Read;
        if (file.Extension == ".gtx")
            return Gtx.Read;
        if (file.Extension == ".isg" || IsgHeader.Recognises(head))
            return IsgReader.Read;
        if (EsriAscii.Recognises(head))
            return EsriAscii.Read;
        if (SurferGrid.Recognises(head))
            return SurferGrid.Read;
        if (head.StartsWith("DSBB", StringComparison.Ordinal) || head.StartsWith("DSRB", StringComparison.Ordinal))
            throw file.Error(
                "bad-file",
                $"this is a binary grid of Surfer, which is not read.",
                "Save it as a Surfer 6 text grid."
            );
        if (file.Extension == ".gri")
            return Gravsoft.Read;
        return null;
    }

    private static BandWriter WriterOf(string extension) =>
        extension switch
        {
            ".gtx" => Gtx.Write,
            ".isg" => IsgWriter.Write,
            ".gri" => Gravsoft.Write,
            ".asc" => EsriAscii.Write,
            ".grd" => SurferGrid.Write,
            _ => Xyz.Write,
        };
}
