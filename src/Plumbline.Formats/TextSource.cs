using System.Text;
using System.Text.Unicode;

namespace Plumbline.Formats;

/// <summary>A text file as UTF-8, whatever it was saved in.</summary>
/// <param name="Bytes">The text, which the receiver may change.</param>
/// <param name="LineCount">At least the number of lines.</param>
/// <param name="GuessedEncoding">The code page, where one had to be assumed.</param>
internal sealed record TextSource(byte[] Bytes, int LineCount, string? GuessedEncoding)
{
    /// <summary>Enough of a file to see the zeros of UTF-16 in a line or two.</summary>
    private const int EncodingSampleBytes = 400;

    private const byte DosEndOfFile = 0x1A;

    static TextSource() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The code page that is assumed for text that is not Unicode.</summary>
    public static Encoding Western => Encoding.GetEncoding(1252);

    /// <summary>Reads a whole file, unless it is too large or no text.</summary>
    /// <param name="file">The file.</param>
    /// <param name="encodingName">The code page that the user has named. UTF-16 is recognised whatever it says.</param>
    public static TextSource Load(InputFile file, string? encodingName = null)
    {
        Encoding? wide = WideEncoding(file);
        Encoding? named = encodingName is null ? null : Named(encodingName, file.Settings);
        using Stream stream = file.Open();
        int lineCount = LineCounter.Count(file, stream, bytesPerCharacter: wide is null ? 1 : 2);
        byte[] bytes = ReadAll(file, stream);

        Encoding? known = wide ?? named;
        bool isGuess = known is null && !Utf8.IsValid(bytes);
        if (known is not null || isGuess)
            bytes = Encoding.Convert(known ?? Western, Encoding.UTF8, bytes);

        bytes = WithoutMarks(bytes);
        RequireText(file, bytes);
        return new(bytes, lineCount, isGuess ? "Windows-1252" : null);
    }

    /// <summary>The same with its first lines made blank, so that the others keep their numbers.</summary>
    public TextSource Without(int lines)
    {
        int at = 0;
        for (int line = 0; line < lines && at < Bytes.Length; line++)
        {
            int end = Tables.CellSplitter.EndOfLine(Bytes, at);
            Bytes.AsSpan(at..end).Fill((byte)' ');
            at = Bytes.AsSpan(end) is [(byte)'\r', (byte)'\n', ..] ? end + 2 : end + 1;
        }
        return this;
    }

    /// <summary>All bytes of a file, unless it is too large.</summary>
    public static byte[] ReadAll(InputFile file)
    {
        using Stream stream = file.Open();
        return ReadAll(file, stream);
    }

    /// <summary>The lines of a text file with their numbers from 1, for formats that are not tables.</summary>
    public static IEnumerable<(int Number, string Text)> Lines(InputFile file)
    {
        var stream = new MemoryStream(Load(file).Bytes);
        using var reader = new StreamReader(stream, Encoding.UTF8, detectEncodingFromByteOrderMarks: false);
        for (int number = 1; reader.ReadLine() is { } line; number++)
            yield return (number, line);
    }

    /// <summary>The start of a file as text, to tell a format by.</summary>
    public static string Head(InputFile file, int bytes)
    {
        byte[] head = file.Head(bytes);
        Encoding encoding = WideEncoding(head) ?? Encoding.UTF8;
        return encoding.GetString(head).TrimStart('\uFEFF');
    }

    /// <summary>The encoding of a file in UTF-16 or UTF-32; null for any other.</summary>
    public static Encoding? WideEncoding(InputFile file) => WideEncoding(file.Head(EncodingSampleBytes));

    private static Encoding? WideEncoding(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ => Utf16WithoutMark(head),
        };

    /// <summary>In UTF-16 every Latin letter has a zero on one side. More than half of the characters must.</summary>
    private static Encoding? Utf16WithoutMark(ReadOnlySpan<byte> head)
    {
        int evenZeros = 0;
        for (int i = 0; i < head.Length; i += 2)
            evenZeros += head[i] == 0 ? 1 : 0;
        int oddZeros = head.Count((byte)0) - evenZeros;

        int halfOfCharacters = head.Length / 4;
        if (evenZeros == 0 && oddZeros > halfOfCharacters)
            return Encoding.Unicode;
        if (oddZeros == 0 && evenZeros > halfOfCharacters)
            return Encoding.BigEndianUnicode;
        return null;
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
                $"{settings.Encoding}: {Wording.Quote(name)} is not a known encoding. "
                    + "Give a name such as windows-1250, or a code page number."
            );
        }
    }

    private static byte[] ReadAll(InputFile file, Stream stream)
    {
        if (stream.Length > Limits.UnpackedBytes)
        {
            throw file.Error(
                "too-large",
                $"it has {Limits.Gigabytes(stream.Length)}, and the limit is 2 GB.",
                "Split it, or remove the columns that are not needed."
            );
        }

        byte[] bytes = GC.AllocateUninitializedArray<byte>((int)stream.Length);
        stream.Position = 0;
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>The text without a byte-order mark at its start, or the mark of DOS at its end.</summary>
    private static byte[] WithoutMarks(byte[] text)
    {
        if (text.AsSpan().StartsWith(Encoding.UTF8.Preamble))
            text = text[Encoding.UTF8.Preamble.Length..];
        if (text is [.., DosEndOfFile])
            text[^1] = (byte)'\n';
        return text;
    }

    private static void RequireText(InputFile file, ReadOnlySpan<byte> text)
    {
        int zero = text.IndexOf((byte)0);
        if (zero < 0)
            return;

        int line = text[..zero].Count((byte)'\n') + 1;
        throw file.Error(line, $"it holds binary data, so this is not a text file, or a damaged one.");
    }
}
