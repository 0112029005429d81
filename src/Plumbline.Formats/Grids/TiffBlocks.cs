using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>
/// The strips or tiles that hold the first band of a TIFF. Its rows count from the top, which is north.
/// </summary>
internal sealed class TiffBlocks
{
    /// <summary>256 MB. A block is decoded whole, so a header must not be able to ask for any size.</summary>
    private const int MostBlockBytes = 1 << 28;

    private readonly Tiff tiff;
    private readonly GridGeometry whole;
    private readonly BlockShape shape;
    private readonly SampleReader readSample;

    private TiffBlocks(Tiff tiff, GridGeometry whole, BlockShape shape, SampleReader readSample)
    {
        this.tiff = tiff;
        this.whole = whole;
        this.shape = shape;
        this.readSample = readSample;
    }

    /// <summary>Whether each sample is stored as its difference from the one before, and LibTiff has not undone that.</summary>
    private bool HoldsDifferences { get; init; }

    private delegate double SampleReader(ReadOnlySpan<byte> bytes);

    /// <summary>Finds how the samples are stored, and refuses what cannot be decoded.</summary>
    public static TiffBlocks Of(InputFile file, Tiff tiff, GridGeometry whole)
    {
        int compression = tiff.Integer(TiffTag.COMPRESSION);
        if (!tiff.IsCodecConfigured((Compression)compression))
        {
            const string Remedy = "Save it with DEFLATE or LZW.";
            throw file.Error("bad-file", $"its compression (number {compression}) cannot be read.", Remedy);
        }

        BlockShape shape = ShapeOf(tiff, whole);
        SampleReader readSample = SampleReaderOf(file, tiff);
        if (shape.Width < 1 || shape.Height < 1 || (double)shape.Width * shape.Height * shape.Stride > MostBlockBytes)
        {
            throw file.Error(
                "too-large",
                $"its blocks of {shape.Width} x {shape.Height} nodes are beyond the limit of 256 MB each.",
                "Save it in tiles."
            );
        }
        return new(tiff, whole, shape, readSample) { HoldsDifferences = TakeOverPredictor(tiff) };
    }

    /// <summary>Decodes the blocks that a window wants, and sets its nodes.</summary>
    /// <param name="window">The window.</param>
    /// <param name="convert">Turns a sample into a value.</param>
    public void CopyTo(GridWindow window, Func<double, double> convert)
    {
        var bytes = new byte[shape.Width * shape.Height * shape.Stride];
        foreach (Block block in BlocksOf(window))
        {
            Decode(block, bytes);
            for (int down = 0; down < block.Rows; down++)
            {
                int row = whole.Rows - 1 - block.Top - down;
                for (int right = 0; right < block.Columns; right++)
                {
                    double sample = readSample(bytes.AsSpan((down * shape.Width + right) * shape.Stride));
                    window.Set(block.Left + right, row, convert(sample));
                }
            }
        }
    }

    /// <summary>LibTiff.NET knows the horizontal predictor only up to 32 bits, so beyond those it is turned off there.</summary>
    private static bool TakeOverPredictor(Tiff tiff)
    {
        bool isHorizontal = tiff.GetField(TiffTag.PREDICTOR)?[0].ToInt() == (int)Predictor.HORIZONTAL;
        return isHorizontal
            && tiff.Integer(TiffTag.BITSPERSAMPLE) == 64
            && tiff.SetField(TiffTag.PREDICTOR, Predictor.NONE);
    }

    private static BlockShape ShapeOf(Tiff tiff, GridGeometry whole)
    {
        bool isTiled = tiff.IsTiled();
        int width = isTiled ? tiff.Integer(TiffTag.TILEWIDTH) : whole.Columns;

        // An image of one strip may give the largest unsigned number as its rows.
        int height = isTiled
            ? tiff.Integer(TiffTag.TILELENGTH)
            : (int)Math.Min((uint)tiff.Integer(TiffTag.ROWSPERSTRIP), whole.Rows);

        int sampleBytes = tiff.Integer(TiffTag.BITSPERSAMPLE) / 8;
        bool isInterleaved = tiff.Integer(TiffTag.PLANARCONFIG) == (int)PlanarConfig.CONTIG;
        int stride = isInterleaved ? sampleBytes * tiff.Integer(TiffTag.SAMPLESPERPIXEL) : sampleBytes;
        return new(isTiled, width, height, stride);
    }

    private static SampleReader SampleReaderOf(InputFile file, Tiff tiff)
    {
        var format = (SampleFormat)tiff.Integer(TiffTag.SAMPLEFORMAT);
        int bits = tiff.Integer(TiffTag.BITSPERSAMPLE);
        return (format, bits) switch
        {
            (SampleFormat.IEEEFP, 32) => bytes => MemoryMarshal.Read<float>(bytes),
            (SampleFormat.IEEEFP, 64) => bytes => MemoryMarshal.Read<double>(bytes),
            (SampleFormat.INT, 16) => bytes => MemoryMarshal.Read<short>(bytes),
            (SampleFormat.INT, 32) => bytes => MemoryMarshal.Read<int>(bytes),
            (SampleFormat.UINT, 16) => bytes => MemoryMarshal.Read<ushort>(bytes),
            (SampleFormat.UINT, 32) => bytes => MemoryMarshal.Read<uint>(bytes),
            _ => throw file.Error(
                $"its samples ({bits} bits, {format}) are those of a picture, not of a grid of heights."
            ),
        };
    }

    private IEnumerable<Block> BlocksOf(GridWindow window)
    {
        for (int top = 0; top < whole.Rows; top += shape.Height)
        {
            int rows = Math.Min(shape.Height, whole.Rows - top);
            if (!window.WantsRows(whole.Rows - top - rows, rows))
                continue;

            for (int left = 0; left < whole.Columns; left += shape.Width)
            {
                int columns = Math.Min(shape.Width, whole.Columns - left);
                if (window.WantsColumns(left, columns))
                    yield return new(left, top, columns, rows);
            }
        }
    }

    private void Decode(Block block, byte[] bytes)
    {
        // A tile at the edge is padded to its full size, while the last strip is cut short.
        int size = (shape.IsTiled ? shape.Height : block.Rows) * shape.Width * shape.Stride;
        int decoded = shape.IsTiled
            ? tiff.ReadEncodedTile(tiff.ComputeTile(block.Left, block.Top, z: 0, plane: 0), bytes, offset: 0, size)
            : tiff.ReadEncodedStrip(block.Top / shape.Height, bytes, offset: 0, size);
        if (decoded < size)
            throw new InvalidDataException($"the block at row {block.Top} cannot be decoded");
        if (HoldsDifferences)
            AddUp(MemoryMarshal.Cast<byte, ulong>(bytes.AsSpan(0, size)));
    }

    /// <summary>The differences are those of the samples' bits, and start again in each row.</summary>
    private void AddUp(Span<ulong> samples)
    {
        int step = shape.Stride / sizeof(ulong);
        for (int i = 0; i < samples.Length; i++)
        {
            if (i % (step * shape.Width) >= step)
                samples[i] = unchecked(samples[i] + samples[i - step]);
        }
    }

    /// <summary>The nodes across and down every block, and the bytes from one node of a band to the next.</summary>
    private sealed record BlockShape(bool IsTiled, int Width, int Height, int Stride);

    /// <summary>The part of the image that one block holds.</summary>
    private sealed record Block(int Left, int Top, int Columns, int Rows);
}
