using static System.Buffers.Binary.BinaryPrimitives;

namespace Plumbline.Formats.Clouds;

/// <summary>The public header block of LAS 1.0 to 1.4, after the ASPRS specification.</summary>
internal sealed class LasHeader
{
    /// <summary>The length of the block in version 1.4, and in the first.</summary>
    private const int LongestBytes = 375;

    /// <inheritdoc cref="LongestBytes"/>
    private const int ShortestBytes = 227;

    // Where the block has its fields.
    private const int MinorVersionAt = 25;
    private const int LengthAt = 94;
    private const int PointsStartAt = 96;
    private const int RecordCountAt = 100;
    private const int FormatAt = 104;
    private const int PointLengthAt = 105;
    private const int ShortCountAt = 107;
    private const int ScalesAt = 131;
    private const int OffsetsAt = 155;
    private const int LateRecordsStartAt = 235;
    private const int LateRecordCountAt = 243;
    private const int LongCountAt = 247;

    /// <summary>LASzip sets one of the two high bits of the point format.</summary>
    private const int CompressedBits = 0xC0;

    /// <summary>From this point format on, the class has a byte of its own.</summary>
    private const int FirstExtendedFormat = 6;

    /// <summary>No scale or offset of a real file is as large, and with these no coordinate can overflow.</summary>
    private const double LargestFactor = 1e12;

    private readonly byte[] bytes;

    private LasHeader(byte[] bytes) => this.bytes = bytes;

    public int Length => ReadUInt16LittleEndian(bytes.AsSpan(LengthAt));

    public long PointsStart => ReadUInt32LittleEndian(bytes.AsSpan(PointsStartAt));

    public int PointLength => ReadUInt16LittleEndian(bytes.AsSpan(PointLengthAt));

    public bool HasExtendedPoints => bytes[FormatAt] >= FirstExtendedFormat;

    /// <summary>The number of variable-length records between the header and the points.</summary>
    public long RecordCount => ReadUInt32LittleEndian(bytes.AsSpan(RecordCountAt));

    /// <summary>The same for the extended ones after the points.</summary>
    public long LateRecordCount => IsLong ? ReadUInt32LittleEndian(bytes.AsSpan(LateRecordCountAt)) : 0;

    public long LateRecordsStart => IsLong ? ReadInt64LittleEndian(bytes.AsSpan(LateRecordsStartAt)) : 0;

    public long PointCount =>
        IsLong && ReadInt64LittleEndian(bytes.AsSpan(LongCountAt)) is not 0 and long count
            ? count
            : ReadUInt32LittleEndian(bytes.AsSpan(ShortCountAt));

    /// <summary>The least length of a point in each format.</summary>
    private static ReadOnlySpan<int> LeastPointLengths => [20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67];

    private bool IsLong => bytes[MinorVersionAt] >= 4 && Length >= LongestBytes && bytes.Length == LongestBytes;

    /// <exception cref="PlumblineException">The file is LAZ, or its header cannot be true.</exception>
    public static LasHeader Read(InputFile file, long fileLength)
    {
        var header = new LasHeader(file.Head(LongestBytes));
        if (header.bytes.Length < ShortestBytes)
            throw file.Error($"its LAS header is cut short.");

        int format = header.bytes[FormatAt];
        if ((format & CompressedBits) != 0)
            throw ForeignFormats.Laz(file);
        if (format >= LeastPointLengths.Length || header.PointLength < LeastPointLengths[format])
            throw file.Error($"it has points of format {format} and {header.PointLength} bytes, which LAS does not.");
        if (
            header.PointsStart < ShortestBytes
            || header.PointCount < 0
            || header.PointCount > (fileLength - header.PointsStart) / header.PointLength
        )
            throw file.Error(
                $"its header gives {header.PointCount:N0} points, more than the file holds. Was it cut short?"
            );
        if (!Enumerable.Range(0, 3).All(header.HasUsableAxis))
            throw file.Error($"its header has a scale or an offset that is not a usable number.");
        return header;
    }

    /// <param name="axis">0, 1 or 2, for x, y or z.</param>
    public double Scale(int axis) => ReadDoubleLittleEndian(bytes.AsSpan(ScalesAt + sizeof(double) * axis));

    /// <inheritdoc cref="Scale"/>
    public double Offset(int axis) => ReadDoubleLittleEndian(bytes.AsSpan(OffsetsAt + sizeof(double) * axis));

    private bool HasUsableAxis(int axis) =>
        Math.Abs(Scale(axis)) is > 0 and < LargestFactor && Math.Abs(Offset(axis)) < LargestFactor;
}
