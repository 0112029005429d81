using System.Buffers.Binary;
using System.IO.Compression;
using OxyPlot;
using Plumbline.Geodesy;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Report;

/// <summary>
/// A grid as a compressed PNG with a palette, one pixel to a node. OxyPlot's own encoder does not compress, which makes
/// a report ten times as large.
/// </summary>
internal static class PngImage
{
    private const byte Transparent = 0;

    /// <summary>All the entries of the palette but the transparent one.</summary>
    private const int ColourSteps = 255;

    private const byte BitsPerPixel = 8;
    private const byte IndexedColour = 3;
    private const byte NoFilter = 0;

    /// <summary>The polynomial of CRC-32, with its bits reversed.</summary>
    private const uint CrcPolynomial = 0xEDB88320;

    public static byte[] Of(Grid grid, ColourScale scale)
    {
        using var png = new MemoryStream();
        png.Write([0x89, .. "PNG\r\n\x1A\n"u8]);
        WriteChunk(png, "IHDR"u8, Header(grid.Geometry));
        WriteChunk(png, "PLTE"u8, PaletteOf(scale));
        WriteChunk(png, "tRNS"u8, [0]); // the opacity of the first entry
        WriteChunk(png, "IDAT"u8, CompressedPixels(grid, scale));
        WriteChunk(png, "IEND"u8, []);
        return png.ToArray();
    }

    // The three zeros are the standard compression, the standard filters, and no interlacing.
    private static byte[] Header(GridGeometry size) =>
        [.. BigEndian((uint)size.Columns), .. BigEndian((uint)size.Rows), BitsPerPixel, IndexedColour, 0, 0, 0];

    private static byte[] PaletteOf(ColourScale scale)
    {
        IEnumerable<OxyColor> colours = Colours.Of(scale.Palette, ColourSteps).Colors.Prepend(OxyColors.White);
        return [.. colours.SelectMany(colour => new[] { colour.R, colour.G, colour.B })];
    }

    private static byte[] CompressedPixels(Grid grid, ColourScale scale)
    {
        using var pixels = new MemoryStream();
        using (var zlib = new ZLibStream(pixels, CompressionLevel.Optimal, leaveOpen: true))
        {
            // An image runs from the top, and a grid from the south.
            for (int row = grid.Geometry.Rows - 1; row >= 0; row--)
            {
                IEnumerable<byte> line = grid.Row(row).ToArray().Select(value => PixelOf(value, scale));
                zlib.Write([NoFilter, .. line]);
            }
        }
        return pixels.ToArray();
    }

    private static byte PixelOf(double value, ColourScale scale) =>
        double.IsNaN(value) ? Transparent : (byte)(1 + scale.StepOf(value, ColourSteps));

    private static void WriteChunk(Stream png, ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        byte[] checkedPart = [.. type, .. data];
        png.Write(BigEndian((uint)data.Length));
        png.Write(checkedPart);
        png.Write(BigEndian(Crc32(checkedPart)));
    }

    private static uint Crc32(byte[] bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte next in bytes)
        {
            crc ^= next;
            for (int bit = 0; bit < 8; bit++)
                crc = (crc & 1) == 1 ? (crc >> 1) ^ CrcPolynomial : crc >> 1;
        }
        return ~crc;
    }

    private static byte[] BigEndian(uint value)
    {
        var bytes = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
