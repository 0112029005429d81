namespace Plumbline.Formats;

/// <summary>A first pass over a text in constant memory, so that a file beyond the limits is never loaded.</summary>
internal static class LineCounter
{
    private const int BlockBytes = 1 << 16;

    /// <summary>At least the number of lines, whether they end in a line feed, a carriage return or both.</summary>
    /// <exception cref="PlumblineException">There are too many, or one is too long.</exception>
    public static int Count(InputFile file, Stream stream, int bytesPerCharacter)
    {
        var buffer = new byte[BlockBytes];
        long feeds = 0;
        long returns = 0;

        // A line within one block cannot be too long, so only the one that runs on from earlier blocks is measured.
        long openLine = 0;
        while (stream.Read(buffer) is > 0 and int length)
        {
            ReadOnlySpan<byte> block = buffer.AsSpan(0, length);
            int firstEnd = block.IndexOfAny((byte)'\n', (byte)'\r');
            openLine += firstEnd < 0 ? length : firstEnd;
            if (openLine > (long)Limits.LineBytes * bytesPerCharacter)
                throw LineTooLong(file, Math.Max(feeds, returns) + 1);
            if (firstEnd >= 0)
                openLine = length - 1 - block.LastIndexOfAny((byte)'\n', (byte)'\r');

            feeds += block.Count((byte)'\n');
            returns += block.Count((byte)'\r');
            if (Math.Max(feeds, returns) > Limits.Rows + 1)
                throw TooManyRows(file);
        }
        return (int)Math.Max(feeds, returns) + 1;
    }

    private static PlumblineException LineTooLong(InputFile file, long line) =>
        file.Error(
            "too-large",
            line,
            $"the line is longer than the limit of 1 MB.",
            "Check that this is a table with one row on each line."
        );

    private static PlumblineException TooManyRows(InputFile file) =>
        file.Error("too-large", $"it has more than the limit of 20 million rows.", "Split it, or thin the points.");
}
