using static System.Buffers.Binary.BinaryPrimitives;

namespace Plumbline.Formats.Lines;

/// <summary>
/// Holds the sizes that a shapefile states against its bytes, before a reader makes room by them. The layout is that of
/// ESRI's Shapefile Technical Description (1998).
/// </summary>
internal static class ShapefileSizes
{
    private const int HeaderBytes = 100;

    /// <summary>Where the header has the file's length. Lengths count words of two bytes.</summary>
    private const int FileLengthAt = 24;

    /// <summary>A record starts with its number and its length.</summary>
    private const int RecordHeaderBytes = 8;

    /// <summary>The counts of a record follow its type and its box.</summary>
    private const int CountsAt = 36;

    private const int BytesPerPoint = 16;

    // The last digit of a type tells its kind, with or without heights or measures.
    private const int PolyLine = 3;
    private const int Polygon = 5;
    private const int MultiPoint = 8;

    /// <exception cref="InvalidDataException">A size is false.</exception>
    public static void RequireTrue(ReadOnlySpan<byte> shp)
    {
        long end = shp.Length < HeaderBytes ? long.MaxValue : 2L * ReadInt32BigEndian(shp[FileLengthAt..]);
        Require(end >= HeaderBytes && end <= shp.Length, "it is shorter than its header says");

        ReadOnlySpan<byte> rest = shp[HeaderBytes..(int)end];
        while (!rest.IsEmpty)
        {
            long length = rest.Length < RecordHeaderBytes ? 0 : 2L * ReadInt32BigEndian(rest[sizeof(int)..]);
            Require(length >= sizeof(int) && length <= rest.Length - RecordHeaderBytes, "a record has a false length");
            RequireCounts(rest.Slice(RecordHeaderBytes, (int)length));
            rest = rest[(RecordHeaderBytes + (int)length)..];
        }
    }

    /// <summary>The same for its .dbf. It returns where the rows start.</summary>
    public static int RequireTrueOfTable(ReadOnlySpan<byte> dbf)
    {
        const int RowCountAt = 4;
        const int RowsStartAt = 8;
        const int RowLengthAt = 10;
        int start = ReadUInt16LittleEndian(dbf[RowsStartAt..]);
        long rowLength = ReadUInt16LittleEndian(dbf[RowLengthAt..]);
        long end = start + rowLength * ReadUInt32LittleEndian(dbf[RowCountAt..]);
        Require(rowLength > 0 && end <= dbf.Length, "it is shorter than its header says");
        return start;
    }

    private static void RequireCounts(ReadOnlySpan<byte> record)
    {
        int kind = ReadInt32LittleEndian(record) % 10;
        if (kind is not (PolyLine or Polygon or MultiPoint))
            return;

        long first = ReadUInt32LittleEndian(record[CountsAt..]);
        long parts = kind == MultiPoint ? 0 : first;
        long points = kind == MultiPoint ? first : ReadUInt32LittleEndian(record[(CountsAt + sizeof(int))..]);
        Require(sizeof(int) * parts + BytesPerPoint * points <= record.Length, "a shape has more points than bytes");

        ReadOnlySpan<byte> starts = record[(CountsAt + 2 * sizeof(int))..];
        for (int part = 0; part < parts; part++)
            Require(ReadUInt32LittleEndian(starts[(sizeof(int) * part)..]) <= points, "a part starts beyond its shape");
    }

    private static void Require(bool holds, string fault)
    {
        if (!holds)
            throw new InvalidDataException(fault);
    }
}
