namespace Plumbline.Formats;

/// <summary>Where writers put their files. One output may be several, such as a grid and its sigma.</summary>
internal interface IOutputs
{
    void Write(string name, Action<Stream> write);
}

/// <summary>
/// Files on disk. Each is written beside its target, and all are renamed into place together once nothing more can
/// fail, so a failed or cancelled run leaves existing files as they were.
/// </summary>
/// <param name="inputs">The paths that must not be overwritten.</param>
internal sealed class OutputFiles(IReadOnlyCollection<string> inputs) : IOutputs, IDisposable
{
    private readonly List<(string Name, string Target, string Temporary)> pending = [];

    public IEnumerable<string> Names => pending.Select(file => file.Name);

    /// <summary>Refuses a target that cannot or must not be written.</summary>
    public void Check(string name)
    {
        if (Directory.Exists(name))
            throw new UsageException($"{name}: this is a folder. Give the name of a file to write.");
        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(name))))
            throw new UsageException($"{name}: its folder does not exist.");
        if (inputs.Any(input => SameFile(input, name)))
            throw new UsageException(
                $"{name}: this is an input, and is never overwritten. Give the output another name."
            );
        try
        {
            // Windows cannot replace a file that is open, and that must be known before any other is replaced.
            if (File.Exists(name))
                File.OpenHandle(name, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw CannotReplace(name, e);
        }
    }

    public void Write(string name, Action<Stream> write)
    {
        // A grid's .prj may be the very file that --crs named, or that another grid has brought already.
        bool taken = pending.Any(file => SameFile(file.Name, name));
        if (name.EndsWith(".prj", StringComparison.Ordinal) && (taken || inputs.Any(input => SameFile(input, name))))
            return;
        if (taken)
            throw new UsageException($"{name}: two outputs have this name.");
        Check(name);
        string target = Resolve(name),
            temporary = Path.Combine(Path.GetDirectoryName(target)!, $".plumbline-{Guid.NewGuid():N}.tmp");
        try
        {
            using var stream = new FileStream(
                temporary,
                FileMode.CreateNew,
                FileAccess.ReadWrite,
                FileShare.None,
                1 << 16
            );
            pending.Add((name, target, temporary));
            write(stream);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new PlumblineException(
                $"{name}: it cannot be written ({e.Message.Replace(temporary, name, StringComparison.Ordinal).TrimEnd('.')}).",
                e
            );
        }
    }

    public void Commit()
    {
        foreach ((string name, string target, string temporary) in pending)
        {
            try
            {
                File.Move(temporary, target, overwrite: true);
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                throw CannotReplace(name, e);
            }
        }
    }

    public void Dispose()
    {
        foreach ((_, _, string temporary) in pending)
            File.Delete(temporary);
    }

    private static PlumblineException CannotReplace(string name, Exception cause) =>
        new($"{name}: it cannot be replaced. Is it open in another program, or read-only?", cause);

    private static bool SameFile(string a, string b) =>
        string.Equals(
            Resolve(a),
            Resolve(b),
            OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase
        );

    // The full path with every link on the way followed.
    private static string Resolve(string path, int depth = 0)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } parent)
            return full;
        string folder = Resolve(parent, depth),
            here = Path.Combine(folder, Path.GetFileName(full));
        return depth < 40 && new FileInfo(here).LinkTarget is { } link
            ? Resolve(Path.Combine(folder, link), depth + 1)
            : here;
    }
}
