using BitMiracle.LibTiff.Classic;

namespace Plumbline.Formats.Grids;

/// <summary>Opens a TIFF on a stream, with the tags of GeoTIFF and GDAL, and without LibTiff's printing.</summary>
internal static class TiffFile
{
    /// <summary>The size of a pixel along each axis.</summary>
    public const TiffTag PixelScale = (TiffTag)33550;

    /// <summary>A position in the image, as three numbers, and then the same position on the ground.</summary>
    public const TiffTag TiePoints = (TiffTag)33922;

    /// <summary>The directory of the <see cref="GeoKeys"/>.</summary>
    public const TiffTag GeoKeyDirectory = (TiffTag)34735;

    /// <summary>The text that keys point into.</summary>
    public const TiffTag GeoText = (TiffTag)34737;

    /// <summary>XML with the name, unit, scale and offset of each band.</summary>
    public const TiffTag GdalMetadata = (TiffTag)42112;

    /// <summary>The mark of an unknown node, as text.</summary>
    public const TiffTag GdalNoData = (TiffTag)42113;

    /// <summary>LibTiff's count for a tag of any length.</summary>
    private const short AnyCount = -1;

    // LibTiff takes both settings only for the whole process.
    static TiffFile()
    {
        TiffFieldInfo[] fields =
        [
            Field(PixelScale, TiffType.DOUBLE),
            Field(TiePoints, TiffType.DOUBLE),
            Field(GeoKeyDirectory, TiffType.SHORT),
            Field(GeoText, TiffType.ASCII),
            Field(GdalMetadata, TiffType.ASCII),
            Field(GdalNoData, TiffType.ASCII),
        ];
        Tiff.SetErrorHandler(new Silent());
        Tiff.SetTagExtender(tiff => tiff.MergeFieldInfo(fields, fields.Length));
    }

    /// <param name="stream">The file. It stays open when the TIFF is closed.</param>
    /// <param name="mode">"r" to read, "w" to write, or "w8" to write a BigTIFF.</param>
    public static Tiff Open(Stream stream, string mode)
    {
        if (mode == "r")
            TiffSizes.RequireTrue(stream);
        return Tiff.ClientOpen("grid", mode, stream, new KeptOpen())
            ?? throw new InvalidDataException("no TIFF directory was found");
    }

    /// <summary>A whole number that the file must have, or that has a default.</summary>
    public static int Integer(this Tiff tiff, TiffTag tag)
    {
        FieldValue[] field = tiff.GetFieldDefaulted(tag) ?? throw new InvalidDataException($"it has no {tag}");
        return field[0].ToInt();
    }

    /// <summary>A text, which is empty if the file lacks it.</summary>
    public static string Text(this Tiff tiff, TiffTag tag) => tiff.GetField(tag)?[^1].ToString()?.Trim('\0', ' ') ?? "";

    /// <summary>A list of numbers; null if the file lacks it. LibTiff gives its count first.</summary>
    public static double[]? Doubles(this Tiff tiff, TiffTag tag) => tiff.GetField(tag)?[1].ToDoubleArray();

    private static TiffFieldInfo Field(TiffTag tag, TiffType type) =>
        new(
            tag,
            readCount: AnyCount,
            writeCount: AnyCount,
            type,
            FieldBit.Custom,
            okToChange: true,
            passCount: type != TiffType.ASCII,
            name: $"Tag{(int)tag}"
        );

    private sealed class KeptOpen : TiffStream
    {
        public override void Close(object clientData) { }
    }

    private sealed class Silent : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) { }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args) { }
    }
}
