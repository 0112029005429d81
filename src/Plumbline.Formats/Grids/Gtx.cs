using System.Buffers.Binary;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Grids;

/// <summary>NOAA's GTX, big-endian: south, west, the two steps, rows and columns, then floats with the south row first.</summary>
internal static class Gtx
{
    private const int HeaderBytes = 40;
    private const float Unknown = -88.8888f;

    public static Grid Read(InputFile file, Func<GridGeometry, Region?> choose)
    {
        byte[] header = file.Head(HeaderBytes);
        if (header.Length < HeaderBytes)
            throw file.Error($"it is too short to be a GTX grid.");
        double Real(int i) => BinaryPrimitives.ReadDoubleBigEndian(header.AsSpan(8 * i));
        int Count(int i) => BinaryPrimitives.ReadInt32BigEndian(header.AsSpan(32 + 4 * i));
        GridGeometry g = new GridHeader(Real(1), Real(0), Real(3), Real(2), Count(1), Count(0), true).ToGeometry(file);
        using Stream stream = file.Open();
        long expected = HeaderBytes + 4L * g.Columns * g.Rows;
        if (stream.Length != expected)
            throw file.Error(
                $"its header gives {g.Columns} x {g.Rows} nodes, which take {expected} bytes, but it has {stream.Length}. Was it cut short?"
            );

        var window = new GridWindow(file, g, choose);
        var bytes = new byte[4 * g.Columns];
        foreach (int row in Enumerable.Range(0, g.Rows).Where(row => window.WantsRows(row, 1)))
        {
            stream.Position = HeaderBytes + (long)row * bytes.Length;
            stream.ReadExactly(bytes);
            for (int column = 0; column < g.Columns; column++)
            {
                // Some published grids mark unknown nodes with a huge number instead; PROJ draws the line at 1000.
                float value = BinaryPrimitives.ReadSingleBigEndian(bytes.AsSpan(4 * column));
                window.Set(column, row, value == Unknown || Math.Abs(value) > 1000 ? double.NaN : value);
            }
        }
        return window.Grid;
    }

    public static void Write(Stream stream, OutputGrid grid, int band)
    {
        GridGeometry g = grid.Geometry;
        var bytes = new byte[Math.Max(HeaderBytes, 4 * g.Columns)];
        foreach ((int i, double value) in new[] { g.South, g.West, g.StepNorth, g.StepEast }.Index())
            BinaryPrimitives.WriteDoubleBigEndian(bytes.AsSpan(8 * i), value);
        BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(32), g.Rows);
        BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(36), g.Columns);
        stream.Write(bytes, 0, HeaderBytes);
        for (int row = 0; row < g.Rows; row++)
        {
            ReadOnlySpan<double> values = grid.Row(band, row);
            for (int column = 0; column < g.Columns; column++)
            {
                if (Math.Abs(values[column]) > 1000)
                    throw new PlumblineException(
                        "GTX is for geoids, and its readers take a value beyond 1000 as unknown. Write a GeoTIFF instead."
                    );
                BinaryPrimitives.WriteSingleBigEndian(
                    bytes.AsSpan(4 * column),
                    double.IsNaN(values[column]) ? Unknown : (float)values[column]
                );
            }
            stream.Write(bytes, 0, 4 * g.Columns);
        }
    }
}
