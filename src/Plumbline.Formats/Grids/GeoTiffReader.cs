using BitMiracle.LibTiff.Classic;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>
/// Reads the first band of a GeoTIFF, in strips or tiles, of floats or scaled integers. Only the blocks that are needed
/// are decoded.
/// </summary>
internal static class GeoTiffReader
{
    /// <summary>A TIFF starts with its byte order, II or MM, and then 42, or 43 if it is a BigTIFF.</summary>
    public static bool Recognises(InputFile file) =>
        file.Head(4) is [(byte)'I', (byte)'I', 42 or 43, 0] or [(byte)'M', (byte)'M', 0, 42 or 43];

    public static Grid Read(InputFile file, RegionChoice choose) => file.Parse("a GeoTIFF", () => Decode(file, choose));

    private static Grid Decode(InputFile file, RegionChoice choose)
    {
        using Stream stream = file.Open();
        using Tiff tiff = TiffFile.Open(stream, "r");
        GridGeometry whole = HeaderOf(file, tiff).ToGeometry(file);
        TiffBlocks blocks = TiffBlocks.Of(file, tiff, whole);
        Func<double, double> toMetres = ConversionOf(file, tiff);

        GridWindow window = GridWindow.Open(file, whole, choose);
        blocks.CopyTo(window, toMetres);

        // Some national models are several grids of different spacing in one file.
        if (tiff.ReadDirectory() && tiff.GetField(TiffFile.TiePoints) is not null)
        {
            const string Remedy = "Extract the one for your area, with gdal_translate.";
            throw file.Error("bad-file", $"it holds more than one grid.", Remedy);
        }
        return window.ToGrid();
    }

    /// <summary>Whether a file that has been read names a unit of length.</summary>
    public static bool NamesUnit(InputFile file)
    {
        using Stream stream = file.Open();
        using Tiff tiff = TiffFile.Open(stream, "r");
        return UnitOf(tiff, new(tiff.Text(TiffFile.GdalMetadata))) is { Quantity: Quantity.Length };
    }

    private static GridHeader HeaderOf(InputFile file, Tiff tiff)
    {
        int columns = tiff.Integer(TiffTag.IMAGEWIDTH);
        int rows = tiff.Integer(TiffTag.IMAGELENGTH);
        if (
            tiff.Doubles(TiffFile.PixelScale) is not [double stepEast, double stepNorth, ..]
            || tiff.Doubles(TiffFile.TiePoints) is not [double column, double row, _, double east, double north, _]
        )
        {
            throw file.Error($"it has no pixel scale and tie point, so it is not a north-up GeoTIFF.");
        }

        GeoKeys keys = GeoKeys.Read(tiff);
        double toNode = keys.PixelsArePoints ? 0 : 0.5;
        double west = east + (toNode - column) * stepEast;
        double south = north - (toNode - row + rows - 1) * stepNorth;
        return new(west, south, stepEast, stepNorth, columns, rows, keys.IsGeographic);
    }

    private static Unit? UnitOf(Tiff tiff, GdalMetadata metadata) =>
        Unit.Parse(metadata.OfFirstBand("UNITTYPE") ?? "") ?? GeoKeys.Read(tiff).HeightUnit;

    /// <summary>What turns a sample into metres, or into NaN.</summary>
    private static Func<double, double> ConversionOf(InputFile file, Tiff tiff)
    {
        var metadata = new GdalMetadata(tiff.Text(TiffFile.GdalMetadata));
        if (metadata.Type is { } type && !type.StartsWith("VERTICAL_OFFSET", StringComparison.Ordinal))
            throw file.Error($"it is a grid of the type {Wording.Quote(type)}, not a geoid.");

        Unit? unit = UnitOf(tiff, metadata);
        double metresPerUnit = unit is { Quantity: Quantity.Length } ? unit.Factor : 1;
        (double tiedScale, double tiedOffset) = VerticalTieOf(tiff);
        double scale = (NumberIn(metadata, "SCALE") ?? tiedScale) * metresPerUnit;
        double offset = (NumberIn(metadata, "OFFSET") ?? tiedOffset) * metresPerUnit;

        // The mark is printed with any number of digits, so it is compared in single precision.
        float unknown = (float)(NumberText.Plain(tiff.Text(TiffFile.GdalNoData)) ?? double.NaN);
        return sample => (float)sample == unknown ? double.NaN : sample * scale + offset;
    }

    /// <summary>With a vertical system, the third numbers of the pixel scale and the tie point scale the samples.</summary>
    private static (double Scale, double Offset) VerticalTieOf(Tiff tiff)
    {
        if (
            GeoKeys.Read(tiff).NamesVerticalSystem
            && tiff.Doubles(TiffFile.PixelScale) is [_, _, not 0 and double scale]
            && tiff.Doubles(TiffFile.TiePoints) is [_, _, double sample, _, _, double height]
        )
            return (scale, height - sample * scale);
        return (Scale: 1, Offset: 0);
    }

    private static double? NumberIn(GdalMetadata metadata, string name)
    {
        if (metadata.OfFirstBand(name) is not { } text)
            return null;
        return NumberText.Plain(text) ?? throw new InvalidDataException($"its {name} is no number");
    }
}
