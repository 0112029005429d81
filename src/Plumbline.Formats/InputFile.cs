namespace Plumbline.Formats;

/// <summary>Bytes with a name. Readers see only this, so they serve files on disk and in memory alike.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Open">Gives a new seekable stream at the first byte.</param>
internal sealed record InputFile(string Name, Func<Stream> Open)
{
    public string Extension => Path.GetExtension(Name).ToLowerInvariant();

    /// <summary>Of a workbook named as book.xlsx#Sheet or book.xlsx#Sheet!B2:D10.</summary>
    public string? Sheet { get; init; }

    public SheetRange Range { get; init; } = SheetRange.All;

    /// <summary>The table itself, where it is in memory already.</summary>
    public Cells? Cells { get; init; }

    /// <summary>A name without the sheet and range that it may end in.</summary>
    public static string PathOf(string name) =>
        !File.Exists(name)
        && System.Text.RegularExpressions.Regex.Match(
            name,
            @"^(.*?\.xls[xm]?)#.",
            System.Text.RegularExpressions.RegexOptions.IgnoreCase
        )
            is { Success: true } match
            ? match.Groups[1].Value
            : name;

    /// <summary>Splits Sheet!B2:D10.</summary>
    public static (string Sheet, SheetRange Range) PartOf(string text) =>
        text.LastIndexOf('!') is > 0 and var at && SheetRange.Parse(text[(at + 1)..]) is { } range
            ? (text[..at], range)
            : (text, SheetRange.All);

    public static InputFile FromBytes(string name, byte[] bytes) =>
        new(name, () => new MemoryStream(bytes, writable: false));

    public static InputFile FromPath(string path)
    {
        if (
            path.Contains('#', StringComparison.Ordinal)
            && PathOf(path) is var book
            && book != path
            && PartOf(path[(book.Length + 1)..]) is var (sheet, range)
        )
            return FromPath(book) with { Name = path, Sheet = sheet, Range = range };
        byte[]? piped = null;
        return new(path, () =>
        {
            if (piped is not null)
                return new MemoryStream(piped, writable: false);
            if (Directory.Exists(path))
                throw new PlumblineException($"{path}: this is a folder, not a file.");
            if (!File.Exists(path))
                throw new PlumblineException($"{path}: there is no such file.");

            // Excel keeps its files open for writing.
            var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            if (stream.CanSeek)
                return stream;
            using var copy = new MemoryStream();
            using (stream)
                stream.CopyTo(copy);
            return new MemoryStream(piped = copy.ToArray(), writable: false);
        });
    }

    /// <summary>The first bytes, to tell a format by.</summary>
    public byte[] Head(int count)
    {
        using Stream stream = Open();
        var head = new byte[count];
        return head[..stream.ReadAtLeast(head, count, throwOnEndOfStream: false)];
    }

    /// <summary>A finding about the whole file. Its message starts with the file's name.</summary>
    public Notice Notice(string code, FormattableString finding) =>
        new(code, $"{Name}: {FormattableString.Invariant(finding)}") { File = Name };

    /// <summary>A finding about one line. Its message starts with the file's name and the line.</summary>
    public Notice Notice(string code, long line, FormattableString finding) =>
        new(code, $"{Name}, line {line}: {FormattableString.Invariant(finding)}") { File = Name, Line = (int)line };

    public PlumblineException Error(FormattableString cause) => new(Notice("bad-file", cause));

    public PlumblineException Error(long line, FormattableString cause) => new(Notice("bad-line", line, cause));

    /// <summary>Runs another library's parser, which may throw anything at a damaged file.</summary>
    public T Parse<T>(string format, Func<T> parser)
    {
        try
        {
            return parser();
        }
        catch (Exception e)
            when (e
                    is not (
                        PlumblineException
                        or UsageException
                        or OperationCanceledException
                        or UnauthorizedAccessException
                    )
            )
        {
            throw new PlumblineException(
                $"{Name}: this is damaged, or not {format} ({Wording.Shorten(e.Message.TrimEnd('.'), 160)}).",
                e
            );
        }
    }
}
