using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using BitMiracle.LibTiff.Classic;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>Reads the first band of a GeoTIFF, in strips or tiles, of floats or scaled integers. Only the blocks that are needed are decoded.</summary>
internal static partial class GeoTiffReader
{
    private const int LargestBlock = 1 << 28;

    private delegate double Sample(ReadOnlySpan<byte> bytes);

    public static Grid Read(InputFile file, Func<GridGeometry, Region?> choose) => file.Parse("a GeoTIFF", () =>
        {
            using Stream stream = file.Open();
            using Tiff tiff = TiffFile.Open(stream, "r");
            int Field(TiffTag tag) =>
                (tiff.GetFieldDefaulted(tag) ?? throw new InvalidDataException($"it has no {tag}"))[0].ToInt();
            GridGeometry g = Geometry(file, tiff, Field(TiffTag.IMAGEWIDTH), Field(TiffTag.IMAGELENGTH));
            if (!tiff.IsCodecConfigured((Compression)Field(TiffTag.COMPRESSION)))
                throw file.Error(
                    $"its compression (number {Field(TiffTag.COMPRESSION)}) cannot be read. Save it with DEFLATE or LZW."
                );

            bool tiled = tiff.IsTiled();
            int width = tiled ? Field(TiffTag.TILEWIDTH) : g.Columns,
                height = tiled ? Field(TiffTag.TILELENGTH) : (int)Math.Min((uint)Field(TiffTag.ROWSPERSTRIP), g.Rows);
            int bits = Field(TiffTag.BITSPERSAMPLE),
                stride =
                    bits
                    / 8
                    * (Field(TiffTag.PLANARCONFIG) == (int)PlanarConfig.CONTIG ? Field(TiffTag.SAMPLESPERPIXEL) : 1);
            Sample sample = SampleReader(file, (SampleFormat)Field(TiffTag.SAMPLEFORMAT), bits);
            if (width < 1 || height < 1 || (double)width * height * stride > LargestBlock)
                throw file.Error(
                    $"its blocks of {width} x {height} nodes are beyond the limit of 256 MB each. Save it in tiles."
                );
            (double scale, double offset, double unknown) = Scaling(file, tiff);

            var window = new GridWindow(file, g, choose);
            var block = new byte[width * height * stride];
            for (int top = 0; top < g.Rows; top += height)
            {
                int rows = Math.Min(height, g.Rows - top);
                for (int left = 0; left < g.Columns && window.WantsRows(g.Rows - top - rows, rows); left += width)
                {
                    int columns = Math.Min(width, g.Columns - left),
                        size = (tiled ? height : rows) * width * stride;
                    if (!window.WantsColumns(left, columns))
                        continue;
                    int read = tiled
                        ? tiff.ReadEncodedTile(tiff.ComputeTile(left, top, 0, 0), block, 0, size)
                        : tiff.ReadEncodedStrip(top / height, block, 0, size);
                    if (read < size)
                        throw new InvalidDataException($"the block at row {top} cannot be decoded");
                    for (int r = 0; r < rows; r++)
                    {
                        for (int c = 0; c < columns; c++)
                        {
                            double raw = sample(block.AsSpan((r * width + c) * stride));
                            window.Set(
                                left + c,
                                g.Rows - 1 - top - r,
                                (float)raw == (float)unknown ? double.NaN : raw * scale + offset
                            );
                        }
                    }
                }
            }

            // Some national models are several grids of different spacing in one file.
            if (tiff.ReadDirectory() && tiff.GetField(TiffFile.TiePoints) is not null)
                throw file.Error($"it holds more than one grid. Extract the one for your area, with gdal_translate.");
            return window.Grid;
        });

    private static GridGeometry Geometry(InputFile file, Tiff tiff, int columns, int rows)
    {
        if (
            tiff.GetField(TiffFile.PixelScale)?[1].ToDoubleArray() is not [var stepEast, var stepNorth, ..]
            || tiff.GetField(TiffFile.TiePoints)?[1].ToDoubleArray() is not [var i, var j, _, var x, var y, _]
        )
        {
            throw file.Error($"it has no pixel scale and tie point, so it is not a north-up GeoTIFF.");
        }
        short[] keys = tiff.GetField(TiffFile.GeoKeys)?[1].ToShortArray() ?? [];
        int? Key(int id) => keys.Chunk(4).Skip(1).FirstOrDefault(key => key.Length == 4 && key[0] == id)?[3];

        // Unless a pixel is a point, the tie point is a corner of its cell, and the node is the cell's centre.
        double half = Key(TiffFile.RasterTypeKey) == 2 ? 0 : 0.5;
        return new GridHeader(
            x + (half - i) * stepEast,
            y - (half - j + rows - 1) * stepNorth,
            stepEast,
            stepNorth,
            columns,
            rows,
            Key(TiffFile.ModelTypeKey) is { } model ? model == 2 : null
        ).ToGeometry(file);
    }

    private static (double Scale, double Offset, double Unknown) Scaling(InputFile file, Tiff tiff)
    {
        string Text(TiffTag tag) => tiff.GetField(tag)?[^1].ToString()?.Trim('\0', ' ') ?? "";
        MatchCollection items = Item().Matches(Text(TiffFile.GdalMetadata));
        string? Find(string name) =>
            items
                .FirstOrDefault(item =>
                    item.Groups[1].Value == name
                    && (name == "TYPE" || item.Groups[2].Value.Contains("sample=\"0\"", StringComparison.Ordinal))
                )
                ?.Groups[3]
                .Value;
        if (Find("TYPE") is { } type && !type.StartsWith("VERTICAL_OFFSET", StringComparison.Ordinal))
            throw file.Error($"it is a grid of the type {Wording.Quote(type)}, not a geoid.");
        double Number(string name, double otherwise) =>
            Find(name) is not { } text
                ? otherwise
                : NumberText.Plain(text) ?? throw new InvalidDataException($"its {name} is no number");
        double unit = Unit.Parse(Find("UNITTYPE") ?? "") is { Quantity: Quantity.Length } length ? length.Factor : 1;
        return (
            Number("SCALE", 1) * unit,
            Number("OFFSET", 0) * unit,
            NumberText.Plain(Text(TiffFile.GdalNoData)) ?? double.NaN
        );
    }

    private static Sample SampleReader(InputFile file, SampleFormat format, int bits) =>
        (format, bits) switch
        {
            (SampleFormat.IEEEFP, 32) => bytes => MemoryMarshal.Read<float>(bytes),
            (SampleFormat.IEEEFP, 64) => MemoryMarshal.Read<double>,
            (SampleFormat.INT, 16) => bytes => MemoryMarshal.Read<short>(bytes),
            (SampleFormat.INT, 32) => bytes => MemoryMarshal.Read<int>(bytes),
            (SampleFormat.UINT, 16) => bytes => MemoryMarshal.Read<ushort>(bytes),
            (SampleFormat.UINT, 32) => bytes => MemoryMarshal.Read<uint>(bytes),
            _ => throw file.Error(
                $"its samples ({bits} bits, {format}) are those of a picture, not of a grid of heights."
            ),
        };

    [GeneratedRegex("""<Item name="([^"<]*)"([^<>]*)>([^<]*)</Item>""")]
    private static partial Regex Item();
}
