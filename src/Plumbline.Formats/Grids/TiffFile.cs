using BitMiracle.LibTiff.Classic;

namespace Plumbline.Formats.Grids;

/// <summary>Opens a TIFF on a stream, with the tags of GeoTIFF and GDAL, and without the library's printing to the console.</summary>
internal static class TiffFile
{
    public const TiffTag PixelScale = (TiffTag)33550,
        TiePoints = (TiffTag)33922,
        GeoKeys = (TiffTag)34735,
        GeoText = (TiffTag)34737,
        GdalMetadata = (TiffTag)42112,
        GdalNoData = (TiffTag)42113;

    public const int ModelTypeKey = 1024,
        RasterTypeKey = 1025,
        GeographicTypeKey = 2048,
        ProjectedTypeKey = 3072,
        ProjectedCitationKey = 3073;

    static TiffFile()
    {
        Tiff.SetErrorHandler(new Silent());
        TiffFieldInfo Field(TiffTag tag, TiffType type) =>
            new(tag, -1, -1, type, FieldBit.Custom, true, type != TiffType.ASCII, $"Tag{(int)tag}");
        TiffFieldInfo[] fields =
        [
            Field(PixelScale, TiffType.DOUBLE),
            Field(TiePoints, TiffType.DOUBLE),
            Field(GeoKeys, TiffType.SHORT),
            Field(GeoText, TiffType.ASCII),
            Field(GdalMetadata, TiffType.ASCII),
            Field(GdalNoData, TiffType.ASCII),
        ];
        Tiff.SetTagExtender(tiff => tiff.MergeFieldInfo(fields, fields.Length));
    }

    public static Tiff Open(Stream stream, string mode) =>
        Tiff.ClientOpen("grid", mode, stream, new KeptOpen())
        ?? throw new InvalidDataException("no TIFF directory was found");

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
