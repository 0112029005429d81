namespace Plumbline.Formats.Archives;

/// <summary>Reads a stream whose length is not known, or not to be trusted, without ever holding more than is allowed.</summary>
internal static class Unpacking
{
    /// <summary>So much is kept on trust. Anything longer is first counted, and then unpacked again.</summary>
    private const int TrustedBytes = 16 << 20;

    private const int BlockBytes = 1 << 16;

    /// <summary>The bytes may take this share of the memory, since a reader needs room of its own.</summary>
    private const double ShareOfMemory = 0.5;

    /// <param name="file">The archive.</param>
    /// <param name="open">Gives the unpacked bytes from their start.</param>
    public static byte[] ReadAll(InputFile file, Func<Stream> open)
    {
        using var start = new MemoryStream();
        long length = Measure(file, open, start);
        if (length <= TrustedBytes)
            return start.ToArray();

        byte[] bytes = GC.AllocateUninitializedArray<byte>((int)length);
        using Stream stream = open();
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>Refuses a length beyond the limit, or beyond the memory.</summary>
    public static void RequireRoom(InputFile file, double length)
    {
        if (length > Limits.UnpackedBytes)
            throw file.Error("too-large", $"it unpacks to more than the limit of 2 GB.", "Unpack it, or split it.");
        if (length > TrustedBytes && length > ShareOfMemory * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
            throw file.Error("too-large", $"it unpacks to more than the memory can hold.", "Unpack it, or split it.");
    }

    private static long Measure(InputFile file, Func<Stream> open, MemoryStream start)
    {
        using Stream stream = open();
        var block = new byte[BlockBytes];
        long length = 0;
        while (stream.Read(block, 0, block.Length) is > 0 and int read)
        {
            length += read;
            RequireRoom(file, length);
            if (length <= TrustedBytes)
                start.Write(block, 0, read);
        }
        return length;
    }
}
