using Plumbline.Geodesy;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Plumbline.Formats.Grids;

/// <summary>
/// NOAA's GTX, which is big-endian: four doubles (south, west and their two steps), two integers (rows and columns),
/// and then a float for each node, with the south row first.
/// </summary>
internal static class Gtx
{
    private const int SouthAt = 0;
    private const int WestAt = 8;
    private const int StepNorthAt = 16;
    private const int StepEastAt = 24;
    private const int RowsAt = 32;
    private const int ColumnsAt = 36;
    private const int HeaderBytes = 40;

    private const float Unknown = -88.8888f;

    /// <summary>
    /// Some published grids mark unknown nodes with a huge number instead, and PROJ draws the line here.
    /// </summary>
    private const double LargestValue = 1000;

    public static Grid Read(InputFile file, RegionChoice choose)
    {
        GridGeometry whole = ReadHeader(file);
        using Stream stream = file.Open();
        RequireLength(file, whole, stream.Length);

        GridWindow window = GridWindow.Open(file, whole, choose);
        var bytes = new byte[sizeof(float) * whole.Columns];
        for (int row = 0; row < whole.Rows; row++)
        {
            if (!window.WantsRows(row, 1))
                continue;

            stream.Position = HeaderBytes + (long)row * bytes.Length;
            stream.ReadExactly(bytes);
            for (int column = 0; column < whole.Columns; column++)
            {
                float value = ReadSingleBigEndian(bytes.AsSpan(sizeof(float) * column));
                window.Set(column, row, value == Unknown || Math.Abs(value) > LargestValue ? double.NaN : value);
            }
        }
        return window.ToGrid();
    }

    public static void Write(Stream stream, OutputGrid grid, int band)
    {
        GridGeometry nodes = grid.Geometry;
        WriteHeader(stream, nodes);

        var bytes = new byte[sizeof(float) * nodes.Columns];
        for (int row = 0; row < nodes.Rows; row++)
        {
            ReadOnlySpan<double> values = grid.Row(band, row);
            for (int column = 0; column < nodes.Columns; column++)
                WriteSingleBigEndian(bytes.AsSpan(sizeof(float) * column), Stored(values[column]));
            stream.Write(bytes);
        }
    }

    private static GridGeometry ReadHeader(InputFile file)
    {
        ReadOnlySpan<byte> bytes = file.Head(HeaderBytes);
        if (bytes.Length < HeaderBytes)
            throw file.Error($"it is too short to be a GTX grid.");

        var header = new GridHeader(
            West: ReadDoubleBigEndian(bytes[WestAt..]),
            South: ReadDoubleBigEndian(bytes[SouthAt..]),
            StepEast: ReadDoubleBigEndian(bytes[StepEastAt..]),
            StepNorth: ReadDoubleBigEndian(bytes[StepNorthAt..]),
            Columns: ReadInt32BigEndian(bytes[ColumnsAt..]),
            Rows: ReadInt32BigEndian(bytes[RowsAt..]),
            IsGeographic: true
        );
        return header.ToGeometry(file);
    }

    private static void RequireLength(InputFile file, GridGeometry whole, long length)
    {
        long expected = HeaderBytes + (long)sizeof(float) * whole.Columns * whole.Rows;
        if (length == expected)
            return;

        string size = $"{whole.Columns} x {whole.Rows}";
        throw file.Error(
            $"its header gives {size} nodes, which take {expected} bytes, but it has {length}. Was it cut short?"
        );
    }

    private static void WriteHeader(Stream stream, GridGeometry nodes)
    {
        Span<byte> bytes = stackalloc byte[HeaderBytes];
        WriteDoubleBigEndian(bytes[SouthAt..], nodes.South);
        WriteDoubleBigEndian(bytes[WestAt..], nodes.West);
        WriteDoubleBigEndian(bytes[StepNorthAt..], nodes.StepNorth);
        WriteDoubleBigEndian(bytes[StepEastAt..], nodes.StepEast);
        WriteInt32BigEndian(bytes[RowsAt..], nodes.Rows);
        WriteInt32BigEndian(bytes[ColumnsAt..], nodes.Columns);
        stream.Write(bytes);
    }

    private static float Stored(double value)
    {
        if (double.IsNaN(value))
            return Unknown;
        if (Math.Abs(value) <= LargestValue)
            return (float)value;

        const string Message = "GTX is for geoids, and its readers take a value beyond 1000 as unknown.";
        throw new PlumblineException(new Notice("bad-value", Message) { Remedy = "Write a GeoTIFF instead." });
    }
}
