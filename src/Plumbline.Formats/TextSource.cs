using System.Text;
using System.Text.Unicode;

namespace Plumbline.Formats;

/// <summary>A text file as UTF-8, whatever it was saved in.</summary>
/// <param name="Bytes">The text, which the receiver may change.</param>
/// <param name="LineCount">At least the number of lines.</param>
/// <param name="GuessedEncoding">The code page, where one had to be assumed.</param>
internal sealed record TextSource(byte[] Bytes, int LineCount, string? GuessedEncoding)
{
    static TextSource() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Western => Encoding.GetEncoding(1252);

    public static TextSource Load(InputFile file, string? encodingName = null)
    {
        Encoding? wide = WideEncoding(file.Head(400)),
            named = encodingName is null ? null : Named(encodingName, file.Settings);
        using Stream stream = file.Open();
        int lines = CountLines(file, stream, wide is null ? 1 : 2);
        if (stream.Length > Limits.UnpackedBytes)
            throw file.Error(
                $"it has {stream.Length / 1e9:0.0} GB, and the limit is 2 GB. Split it, or remove the columns that are not needed."
            );
        byte[] bytes = GC.AllocateUninitializedArray<byte>((int)stream.Length);
        stream.Position = 0;
        stream.ReadExactly(bytes);

        Encoding? encoding = wide ?? named ?? (Utf8.IsValid(bytes) ? null : Western);
        if (encoding is not null)
            bytes = Encoding.Convert(encoding, Encoding.UTF8, bytes);
        if (bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble))
            bytes = bytes[3..];
        if (bytes is [.., 0x1A])
            bytes[^1] = (byte)'\n'; // the end-of-file mark of DOS
        if (bytes.AsSpan().IndexOf((byte)0) is >= 0 and var at)
        {
            throw file.Error(
                bytes.AsSpan(0, at).Count((byte)'\n') + 1,
                $"it holds binary data, so this is not a text file, or a damaged one."
            );
        }
        return new(bytes, lines, encoding is not null && wide is null && named is null ? "Windows-1252" : null);
    }

    /// <summary>The lines of a text file with their numbers, for formats that are not tables.</summary>
    public static IEnumerable<(int Number, string Text)> Lines(InputFile file)
    {
        using var reader = new StreamReader(
            new MemoryStream(Load(file).Bytes),
            Encoding.UTF8,
            detectEncodingFromByteOrderMarks: false
        );
        for (int number = 1; reader.ReadLine() is { } line; number++)
            yield return (number, line);
    }

    /// <summary>The start of a file as text, to tell a format by.</summary>
    public static string Head(InputFile file, int bytes)
    {
        byte[] head = file.Head(bytes);
        return (WideEncoding(head) ?? Encoding.UTF8).GetString(head).TrimStart('\uFEFF');
    }

    /// <summary>UTF-16 by its byte-order mark, or by the zeros in every second byte.</summary>
    public static Encoding? WideEncoding(ReadOnlySpan<byte> head)
    {
        if (head is [0xFF, 0xFE, 0, 0, ..])
            return Encoding.UTF32;
        if (head is [0xFF, 0xFE, ..])
            return Encoding.Unicode;
        if (head is [0xFE, 0xFF, ..])
            return Encoding.BigEndianUnicode;
        Span<int> zeros = [0, 0];
        for (int i = 0; i < head.Length; i++)
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        return zeros[0] == 0 && zeros[1] > head.Length / 4 ? Encoding.Unicode
            : zeros[1] == 0 && zeros[0] > head.Length / 4 ? Encoding.BigEndianUnicode
            : null;
    }

    private static Encoding Named(string name, SettingNames settings)
    {
        try
        {
            return int.TryParse(name, out int page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            throw settings.Misuse(
                $"{settings.Encoding}: {Wording.Quote(name)} is not a known encoding. Give a name such as windows-1250, or a code page number."
            );
        }
    }

    // A first pass in constant memory, so that a file beyond the limits is refused before it is loaded.
    private static int CountLines(InputFile file, Stream stream, int bytesPerCharacter)
    {
        var buffer = new byte[1 << 16];
        long feeds = 0,
            returns = 0,
            run = 0;
        for (int read; (read = stream.Read(buffer)) > 0; )
        {
            ReadOnlySpan<byte> block = buffer.AsSpan(0, read);
            int first = block.IndexOfAny((byte)'\n', (byte)'\r');
            if ((run += first < 0 ? read : first) > (long)Limits.LineBytes * bytesPerCharacter)
            {
                throw file.Error(
                    Math.Max(feeds, returns) + 1,
                    $"the line is longer than the limit of 1 MB. Check that this is a table with one row on each line."
                );
            }
            if (first >= 0)
                run = read - 1 - block.LastIndexOfAny((byte)'\n', (byte)'\r');
            (feeds, returns) = (feeds + block.Count((byte)'\n'), returns + block.Count((byte)'\r'));
            if (Math.Max(feeds, returns) > Limits.Rows + 1)
                throw file.Error($"it has more than the limit of 20 million rows. Split it, or thin the points.");
        }
        return (int)Math.Max(feeds, returns) + 1;
    }
}
