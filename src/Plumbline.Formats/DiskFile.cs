namespace Plumbline.Formats;

/// <summary>Opens a path for reading, as often as a reader likes, even where it names a pipe.</summary>
internal sealed class DiskFile(string path)
{
    /// <summary>A pipe can be read only once, so its bytes are kept.</summary>
    private byte[]? piped;

    /// <summary>A new seekable stream at the first byte.</summary>
    public Stream Open()
    {
        if (piped is null)
        {
            FileStream stream = OpenShared();
            if (stream.CanSeek)
                return stream;
            using (stream)
                piped = ReadToEnd(stream);
        }
        return new MemoryStream(piped, writable: false);
    }

    /// <summary>The file beside it that has another extension, in either case, and is perhaps packed as it is.</summary>
    public InputFile? Sibling(string extension)
    {
        string packing = Path.GetExtension(path) is ".gz" or ".xz" ? Path.GetExtension(path) : "";
        string stem = Path.ChangeExtension(path[..^packing.Length], null);
        string[] names = [stem + extension, stem + extension.ToUpperInvariant(), stem + extension + packing];
        return Array.Find(names, File.Exists) is { } found ? InputFile.FromPath(found) : null;
    }

    private static byte[] ReadToEnd(Stream stream)
    {
        using var copy = new MemoryStream();
        stream.CopyTo(copy);
        return copy.ToArray();
    }

    private FileStream OpenShared()
    {
        if (Directory.Exists(path))
            throw Error("this is a folder, not a file.");
        if (!File.Exists(path))
            throw Error("there is no such file.");

        // Excel keeps its files open for writing.
        return new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
    }

    private PlumblineException Error(string cause) => new(new Notice("bad-file", $"{path}: {cause}") { File = path });
}
