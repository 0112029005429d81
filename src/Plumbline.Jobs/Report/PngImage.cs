using System.Buffers.Binary;
using System.IO.Compression;
using OxyPlot;

namespace Plumbline.Jobs.Report;

/// <summary>A grid as a compressed PNG with a palette. OxyPlot's own encoder does not compress, which makes a report ten times as large.</summary>
internal static class PngImage
{
    public static byte[] Of(Grid grid, ColourScale scale)
    {
        const int Steps = 255; // index 0 is transparent
        GridGeometry g = grid.Geometry;
        using var pixels = new MemoryStream();
        using (var zlib = new ZLibStream(pixels, CompressionLevel.Optimal, leaveOpen: true))
        {
            byte Index(double value) =>
                double.IsNaN(value)
                    ? (byte)0
                    : (byte)(1 + Math.Clamp((value - scale.Low) / (scale.High - scale.Low) * Steps, 0, Steps - 1));
            for (int row = g.Rows - 1; row >= 0; row--)
                zlib.Write([0, .. grid.Row(row).ToArray().Select(Index)]);
        }
        return
        [
            0x89,
            .. "PNG\r\n\x1A\n"u8,
            .. Chunk([.. "IHDR"u8, .. BigEndian((uint)g.Columns), .. BigEndian((uint)g.Rows), 8, 3, 0, 0, 0]),
            .. Chunk([
                .. "PLTE"u8,
                255,
                255,
                255,
                .. Colours.Of(scale.Palette, Steps).Colors.SelectMany((OxyColor c) => new[] { c.R, c.G, c.B }),
            ]),
            .. Chunk([.. "tRNS"u8, 0]),
            .. Chunk([.. "IDAT"u8, .. pixels.ToArray()]),
            .. Chunk([.. "IEND"u8]),
        ];
    }

    private static byte[] Chunk(byte[] typeAndData)
    {
        uint crc = uint.MaxValue;
        foreach (byte b in typeAndData)
        {
            crc ^= b;
            for (int bit = 0; bit < 8; bit++)
                crc = (crc >> 1) ^ (crc % 2 * 0xEDB88320);
        }
        return [.. BigEndian((uint)typeAndData.Length - 4), .. typeAndData, .. BigEndian(~crc)];
    }

    private static byte[] BigEndian(uint value)
    {
        var bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
