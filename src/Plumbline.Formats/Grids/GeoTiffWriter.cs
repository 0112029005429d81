using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>Writes all bands as one uncompressed GeoTIFF, whose pixels are the nodes.</summary>
internal static class GeoTiffWriter
{
    /// <summary>Beyond this it is a BigTIFF, since some readers take the offsets of a classic one as signed.</summary>
    private const double MostBytesOfClassicTiff = 2e9;

    /// <summary>A reader that wants one node decodes a strip of about this size.</summary>
    private const int StripBytes = 1 << 16;

    /// <summary>The mark of an unknown node in a geoid. Other grids have NaN.</summary>
    private const float UnknownUndulation = -32768;

    private const int EastVelocityBand = 0;
    private const int UpVelocityBand = 2;

    public static void Write(Stream stream, OutputGrid grid)
    {
        // Single precision resolves a geoid to 0.01 mm; other values may be of any size.
        int sampleBytes = grid.Kind == GridKind.Geoid ? sizeof(float) : sizeof(double);
        var line = new byte[grid.Geometry.Columns * sampleBytes];
        bool isBig = (long)line.Length * grid.Geometry.Rows * grid.Bands.Count > MostBytesOfClassicTiff;

        using Tiff tiff = TiffFile.Open(stream, isBig ? "w8" : "w");
        DescribeImage(tiff, grid, sampleBytes);
        DescribeGrid(tiff, grid);
        for (int band = 0; band < grid.Bands.Count; band++)
            WriteBand(tiff, grid, band, line);
        if (!tiff.WriteDirectory())
            throw new IOException("the GeoTIFF's directory was refused");
    }

    private static void DescribeImage(Tiff tiff, OutputGrid grid, int sampleBytes)
    {
        GridGeometry nodes = grid.Geometry;
        int bands = grid.Bands.Count;
        tiff.SetField(TiffTag.IMAGEWIDTH, nodes.Columns);
        tiff.SetField(TiffTag.IMAGELENGTH, nodes.Rows);
        tiff.SetField(TiffTag.SAMPLESPERPIXEL, bands);
        tiff.SetField(TiffTag.BITSPERSAMPLE, 8 * sampleBytes);
        tiff.SetField(TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP);
        tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.MINISBLACK);
        tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.SEPARATE);
        tiff.SetField(TiffTag.ROWSPERSTRIP, Math.Clamp(StripBytes / (nodes.Columns * sampleBytes), 1, nodes.Rows));
        if (bands > 1)
            tiff.SetField(TiffTag.EXTRASAMPLES, bands - 1, new short[bands - 1]);
    }

    private static void DescribeGrid(Tiff tiff, OutputGrid grid)
    {
        GridGeometry nodes = grid.Geometry;
        double[] scale = [nodes.StepEast, nodes.StepNorth, 0];
        double[] firstPixelAtNorthWest = [0, 0, 0, nodes.West, nodes.North, 0];
        tiff.SetField(TiffFile.PixelScale, scale.Length, scale);
        tiff.SetField(TiffFile.TiePoints, firstPixelAtNorthWest.Length, firstPixelAtNorthWest);
        GeoKeys.Write(tiff, grid);
        tiff.SetField(TiffFile.GdalMetadata, GdalMetadata.Describe(grid));

        string unknown = grid.Kind == GridKind.Geoid ? FormattableString.Invariant($"{UnknownUndulation}") : "nan";
        tiff.SetField(TiffFile.GdalNoData, unknown);
    }

    /// <summary>The lines of an image run from the north.</summary>
    private static void WriteBand(Tiff tiff, OutputGrid grid, int band, byte[] line)
    {
        int rows = grid.Geometry.Rows;
        for (int fromTop = 0; fromTop < rows; fromTop++)
        {
            FillLine(line, grid, band, rows - 1 - fromTop);
            if (!tiff.WriteScanline(line, fromTop, (short)band))
                throw new IOException("a row of the GeoTIFF was refused");
        }
    }

    private static void FillLine(Span<byte> line, OutputGrid grid, int band, int row)
    {
        ReadOnlySpan<double> values = grid.Row(band, row);
        if (grid.Kind == GridKind.Geoid)
        {
            Span<float> singles = MemoryMarshal.Cast<byte, float>(line);
            for (int i = 0; i < values.Length; i++)
                singles[i] = double.IsNaN(values[i]) ? UnknownUndulation : (float)values[i];
            return;
        }

        Span<double> doubles = MemoryMarshal.Cast<byte, double>(line);
        values.CopyTo(doubles);
        if (grid.Kind == GridKind.Velocity && band == UpVelocityBand)
            FillMissingUp(doubles, grid.Row(EastVelocityBand, row));
    }

    /// <summary>PROJ needs an up velocity wherever there is a horizontal one.</summary>
    private static void FillMissingUp(Span<double> up, ReadOnlySpan<double> east)
    {
        for (int i = 0; i < up.Length; i++)
        {
            if (double.IsNaN(up[i]) && !double.IsNaN(east[i]))
                up[i] = 0;
        }
    }
}
