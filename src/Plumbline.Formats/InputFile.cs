namespace Plumbline.Formats;

/// <summary>Bytes with a name. Readers see only this, so they serve files on disk and in memory alike.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Open">Gives a new seekable stream at the first byte.</param>
internal sealed record InputFile(string Name, Func<Stream> Open)
{
    public string Extension => Path.GetExtension(Name).ToLowerInvariant();

    public static InputFile FromBytes(string name, byte[] bytes) => new(name, () => new MemoryStream(bytes, writable: false));

    public static InputFile FromPath(string path)
    {
        byte[]? piped = null;
        return new(path, () =>
        {
            if (piped is not null) return new MemoryStream(piped, writable: false);
            if (Directory.Exists(path)) throw new PlumblineException($"{path}: this is a folder, not a file.");
            if (!File.Exists(path)) throw new PlumblineException($"{path}: there is no such file.");

            // Excel keeps its files open for writing.
            var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            if (stream.CanSeek) return stream;
            using var copy = new MemoryStream();
            using (stream) stream.CopyTo(copy);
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

    public PlumblineException Error(FormattableString cause) => new($"{Name}: {FormattableString.Invariant(cause)}");

    public PlumblineException Error(long line, FormattableString cause) => new($"{Name}, line {line}: {FormattableString.Invariant(cause)}");

    /// <summary>Runs another library's parser, which may throw anything at a damaged file.</summary>
    public T Parse<T>(string format, Func<T> parser)
    {
        try
        {
            return parser();
        }
        catch (Exception e) when (e is not (PlumblineException or UsageException or OperationCanceledException or UnauthorizedAccessException))
        {
            throw new PlumblineException($"{Name}: this is damaged, or not {format} ({Wording.Shorten(e.Message.TrimEnd('.'), 160)}).", e);
        }
    }
}
