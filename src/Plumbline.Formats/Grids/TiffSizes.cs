namespace Plumbline.Formats.Grids;

/// <summary>
/// Refuses a TIFF whose tags claim more values than the file can hold. LibTiff makes room for them before it reads any,
/// so a few hundred bytes could ask for gigabytes.
/// </summary>
internal sealed class TiffSizes
{
    private const int BigVersion = 43;

    /// <summary>The reader looks at the first directory, and at whether a second follows.</summary>
    private const int DirectoriesRead = 2;

    private readonly Stream stream;
    private readonly bool isLittleEndian;

    private TiffSizes(Stream stream, bool isLittleEndian)
    {
        this.stream = stream;
        this.isLittleEndian = isLittleEndian;
    }

    /// <summary>Leaves the stream at its start. Whatever is cut short is left for LibTiff to find.</summary>
    public static void RequireTrue(Stream stream)
    {
        var sizes = new TiffSizes(stream, isLittleEndian: stream.ReadByte() == 'I');
        sizes.CheckDirectories();
        stream.Position = 0;
    }

    private void CheckDirectories()
    {
        // An entry is a tag and a type of two bytes each, and a count and an offset of this width.
        int width = NumberAt(2, bytes: 2) == BigVersion ? 8 : 4;
        int ofCount = width == 8 ? 8 : 2;
        ulong directory = NumberAt((ulong)width, width);
        for (int k = 0; k < DirectoriesRead && directory > 0; k++)
        {
            ulong entries = NumberAt(directory, ofCount);
            RequireRoom(entries);
            ulong entry = directory + (ulong)ofCount;
            for (ulong i = 0; i < entries; i++, entry += 4 + 2 * (ulong)width)
                RequireRoom(NumberAt(entry + 4, width));
            directory = NumberAt(entry, width);
        }
    }

    private void RequireRoom(ulong count)
    {
        if (count > (ulong)stream.Length)
            throw new InvalidDataException("a tag claims more values than the file can hold");
    }

    /// <summary>Zero beyond the end of the file.</summary>
    private ulong NumberAt(ulong position, int bytes)
    {
        if (position > (ulong)Math.Max(0, stream.Length - bytes) || stream.Length < bytes)
            return 0;

        var digits = new byte[bytes];
        stream.Position = (long)position;
        stream.ReadExactly(digits);
        if (isLittleEndian)
            Array.Reverse(digits);
        return digits.Aggregate(0UL, (number, digit) => number << 8 | digit);
    }
}
