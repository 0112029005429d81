using System.Runtime.InteropServices;
using System.Text;
using Plumbline.Formats.Grids;
using Plumbline.Formats.Systems;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Plumbline.Formats.Clouds;

/// <summary>What the variable-length records of a LAS file say of its coordinates, as WKT or as GeoTIFF's keys.</summary>
/// <param name="System">The system.</param>
/// <param name="Unit">The unit of x and y, where it is named apart from a system.</param>
/// <param name="HeightUnit">That of z.</param>
internal sealed record LasSystem(NamedSystem System, Unit? Unit, Unit? HeightUnit)
{
    private const int WktRecord = 2112;
    private const int KeysRecord = 34735;

    // Where the header of a record has its fields.
    private const int OwnerAt = 2;
    private const int NumberAt = 18;
    private const int LengthAt = 20;

    /// <summary>The length of that header, and of an extended record's, whose length has eight bytes and not two.</summary>
    private const int HeaderBytes = 54;

    /// <inheritdoc cref="HeaderBytes"/>
    private const int ExtendedHeaderBytes = 60;

    public static LasSystem Read(InputFile file, Stream stream, LasHeader header)
    {
        Dictionary<int, byte[]> records = [];
        AddRecords(stream, header.Length, header.RecordCount, HeaderBytes, records);
        AddRecords(stream, header.LateRecordsStart, header.LateRecordCount, ExtendedHeaderBytes, records);
        if (Encoding.UTF8.GetString(records.GetValueOrDefault(WktRecord, [])).Trim('\0', ' ', '"', '\'') is [_, ..] wkt)
        {
            NamedSystem named = NamedSystem.OfWkt(wkt, file);
            return new(named, Unit: null, named.Crs?.HeightUnit);
        }

        var keys = new GeoKeys(MemoryMarshal.Cast<byte, short>(records.GetValueOrDefault(KeysRecord, [])).ToArray());
        NamedSystem system = keys.SystemFor(file);
        return new(system, system.Crs is null ? keys.LinearUnit : null, keys.HeightUnit);
    }

    /// <summary>Gathers the records of the projection. It stops at one that does not fit in the file.</summary>
    private static void AddRecords(
        Stream stream,
        long start,
        long count,
        int headerBytes,
        Dictionary<int, byte[]> records
    )
    {
        var header = new byte[headerBytes];
        for (long i = 0; i < count && start > 0 && start <= stream.Length - headerBytes; i++)
        {
            stream.Position = start;
            stream.ReadExactly(header);
            long length =
                headerBytes == HeaderBytes
                    ? ReadUInt16LittleEndian(header.AsSpan(LengthAt))
                    : ReadInt64LittleEndian(header.AsSpan(LengthAt));
            if (length < 0 || length > stream.Length - stream.Position)
                return;

            if (header.AsSpan(OwnerAt).StartsWith("LASF_Projection"u8) && length <= ushort.MaxValue)
            {
                var content = new byte[length];
                stream.ReadExactly(content);
                records[ReadUInt16LittleEndian(header.AsSpan(NumberAt))] = content;
            }
            start += headerBytes + length;
        }
    }
}
