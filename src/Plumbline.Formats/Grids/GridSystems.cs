using System.Globalization;
using BitMiracle.LibTiff.Classic;
using Plumbline.Formats.Systems;

namespace Plumbline.Formats.Grids;

/// <summary>Finds the coordinate system that a grid file names: in its keys, its header, or a .prj file beside it.</summary>
internal static class GridSystems
{
    /// <summary>An ISG file may have pages of comment before its header.</summary>
    private const int HeadBytes = 1 << 16;

    public static NamedSystem Of(InputFile file)
    {
        if (GeoTiffReader.Recognises(file))
            return file.Parse("a GeoTIFF", () => OfTiff(file));
        return IsgHeader.Recognises(TextSource.Head(file, HeadBytes)) ? OfIsg(file) : NamedSystem.Beside(file);
    }

    private static NamedSystem OfTiff(InputFile file)
    {
        using Stream stream = file.Open();
        using Tiff tiff = TiffFile.Open(stream, "r");
        return GeoKeys.WktIn(tiff) is { } wkt ? NamedSystem.OfWkt(wkt, file) : GeoKeys.Read(tiff).SystemFor(file);
    }

    private static NamedSystem OfIsg(InputFile file)
    {
        using var text = new GridTextReader(file);
        string stated = IsgHeader.Read(file, text).Text("EPSG code");
        return int.TryParse(stated, CultureInfo.InvariantCulture, out int code)
            ? NamedSystem.OfCode(code, file)
            : NamedSystem.None;
    }
}
