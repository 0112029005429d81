using System.Buffers.Binary;
using System.IO.Compression;
using SharpCompress.Compressors.Xz;

namespace Plumbline.Formats.Archives;

/// <summary>Takes a file out of gzip, xz or zip, which are told by their first bytes.</summary>
internal static class Archive
{
    /// <summary>A gzip member ends in its checksum and its length.</summary>
    private const int GzipTrailerBytes = 8;

    /// <summary>An xz stream ends in a checksum, the size of its index, its flags and two magic bytes.</summary>
    private const int XzFooterBytes = 12;

    public static ReadOnlySpan<byte> ZipSignature => [(byte)'P', (byte)'K', 3, 4];

    private static ReadOnlySpan<byte> GzipSignature => [0x1F, 0x8B, 8];

    private static ReadOnlySpan<byte> XzSignature => [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', 0];

    /// <summary>The file within; null if this is no archive, or is a workbook.</summary>
    /// <param name="file">What messages name.</param>
    /// <param name="packed">Its own bytes.</param>
    /// <param name="head">The first of those.</param>
    /// <param name="member">The name of the member of a zip archive, if the user has picked one.</param>
    public static Content? Unpack(InputFile file, Content packed, ReadOnlySpan<byte> head, string? member)
    {
        if (head.StartsWith(GzipSignature))
            return Single(packed, file.Parse("a gzip archive", () => ReadGzip(file, packed)));
        if (head.StartsWith(XzSignature))
            return Single(packed, file.Parse("an xz archive", () => ReadXz(file, packed)));
        if (
            head.StartsWith(ZipSignature)
            && !Path.GetExtension(packed.Name).StartsWith(".xls", StringComparison.OrdinalIgnoreCase)
        )
            return file.Parse("a zip archive", () => ZipMembers.Pick(file, packed, member));
        return null;
    }

    private static Content Single(Content packed, byte[] bytes)
    {
        string suffix = Path.GetExtension(packed.Name);
        bool namesArchive = suffix.ToLowerInvariant() is ".gz" or ".gzip" or ".xz";
        string name = namesArchive ? packed.Name[..^suffix.Length] : packed.Name;
        return new(name, () => new MemoryStream(bytes, writable: false), packed.Sibling);
    }

    private static byte[] ReadGzip(InputFile file, Content packed)
    {
        byte[] bytes = Unpacking.ReadAll(file, () => new GZipStream(packed.Open(), CompressionMode.Decompress));
        using Stream stream = packed.Open();
        if (!EndsWhole(stream, bytes))
            throw new InvalidDataException("it is cut short");
        return bytes;
    }

    /// <summary>.NET stops without a word where a gzip stream breaks off, so the last member's trailer is checked.</summary>
    private static bool EndsWhole(Stream gzip, byte[] bytes)
    {
        Span<byte> trailer = stackalloc byte[GzipTrailerBytes];
        gzip.Seek(-GzipTrailerBytes, SeekOrigin.End);
        gzip.ReadExactly(trailer);

        uint checksum = BinaryPrimitives.ReadUInt32LittleEndian(trailer);
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(trailer[sizeof(uint)..]);
        return length <= bytes.Length && System.IO.Hashing.Crc32.HashToUInt32(bytes.AsSpan(^(int)length..)) == checksum;
    }

    private static byte[] ReadXz(InputFile file, Content packed)
    {
        Unpacking.RequireRoom(file, StatedXzLength(file, packed));
        using Stream stream = packed.Open();
        Stream FromStart()
        {
            stream.Position = 0;
            return new XZStream(stream);
        }
        return Unpacking.ReadAll(file, FromStart);
    }

    /// <summary>The length that the index at the end gives. Unpacking xz is too slow to find a large one by trial.</summary>
    private static double StatedXzLength(InputFile file, Content packed)
    {
        using Stream stream = packed.Open();
        stream.Seek(-XzFooterBytes, SeekOrigin.End);
        XZFooter footer = XZFooter.FromStream(stream);
        stream.Seek(-XzFooterBytes - footer.BackwardSize, SeekOrigin.End);
        XZIndex index = XZIndex.FromStream(stream, indexMarkerAlreadyVerified: false);

        // Each block is padded to four bytes, and the header is as long as the footer.
        double blocks = index.Records.Sum(block => 4 * Math.Ceiling(block.UnpaddedSize / 4.0));
        if (blocks + footer.BackwardSize + 2 * XzFooterBytes != stream.Length)
            throw file.Error("bad-file", $"it is not one xz stream, but perhaps several joined.", "Unpack it first.");
        return index.Records.Sum(block => (double)block.UncompressedSize);
    }
}
