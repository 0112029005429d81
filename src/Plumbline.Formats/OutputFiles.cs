namespace Plumbline.Formats;

/// <summary>
/// Files on disk. Each is written beside its target, and all are renamed into place together once nothing more can
/// fail, so a failed or cancelled run leaves existing files as they were.
/// </summary>
/// <param name="inputs">The paths that must not be overwritten.</param>
internal sealed class OutputFiles(IReadOnlyCollection<string> inputs) : IOutputs, IDisposable
{
    private const int BufferBytes = 1 << 16;

    private readonly List<PendingFile> pending = [];

    /// <summary>The names of the files so far, as they were given.</summary>
    public IEnumerable<string> Names => pending.Select(file => file.Name);

    /// <summary>Makes the exception for a name that cannot or must not be written, from its message.</summary>
    private Func<string, Exception> Misuse { get; init; } = message => new UsageException(message);

    /// <summary>Writes the files of one call of the public API: all of them, or none.</summary>
    public static void Replace(Action<IOutputs> write)
    {
        using var files = new OutputFiles(inputs: []) { Misuse = SettingNames.Library.Misuse };
        write(files);
        files.Commit();
    }

    /// <summary>Writes the one file of a call of the public API, or leaves what is there.</summary>
    public static void Replace(string path, Action<Stream> write)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        Replace(outputs => outputs.Write(path, write));
    }

    /// <summary>Refuses a target that cannot or must not be written.</summary>
    public void Check(string name)
    {
        if (Directory.Exists(name))
            throw Misuse($"{name}: this is a folder. Give the name of a file to write.");
        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(name))))
            throw Misuse($"{name}: its folder does not exist.");
        if (IsInput(name))
            throw Misuse($"{name}: this is an input, and is never overwritten. Give the output another name.");
        RequireReplaceable(name);
    }

    public void Write(string name, Action<Stream> write)
    {
        // A grid's .prj may be the very file that the system was read from, or one that another grid has brought.
        bool isTaken = pending.Any(file => RealPaths.AreSame(file.Name, name));
        if (name.EndsWith(".prj", StringComparison.Ordinal) && (isTaken || IsInput(name)))
            return;
        if (isTaken)
            throw Misuse($"{name}: two outputs have this name.");

        Check(name);
        string target = RealPaths.Resolve(name);
        string temporary = Path.Combine(Path.GetDirectoryName(target)!, $".plumbline-{Guid.NewGuid():N}.tmp");
        WriteTemporary(new(name, target, temporary), write);
    }

    /// <summary>Puts all files in their places.</summary>
    public void Commit()
    {
        foreach (PendingFile file in pending)
        {
            try
            {
                File.Move(file.Temporary, file.Target, overwrite: true);
            }
            catch (Exception e) when (IsRefusal(e))
            {
                throw CannotReplace(file.Name, e);
            }
        }
    }

    /// <summary>Removes whatever has not been put in its place.</summary>
    public void Dispose()
    {
        foreach (PendingFile file in pending)
            File.Delete(file.Temporary);
    }

    /// <summary>
    /// Windows cannot replace a file that is open, and that must be known before any other is replaced.
    /// </summary>
    private static void RequireReplaceable(string name)
    {
        try
        {
            if (File.Exists(name))
                File.OpenHandle(name, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
        }
        catch (Exception e) when (IsRefusal(e))
        {
            throw CannotReplace(name, e);
        }
    }

    private static bool IsRefusal(Exception e) => e is IOException or UnauthorizedAccessException;

    private static PlumblineException CannotReplace(string name, Exception cause) =>
        Failure(name, "it cannot be replaced. Is it open in another program, or read-only?", cause);

    private static PlumblineException Failure(string name, string message, Exception cause) =>
        new(new Notice("bad-file", $"{name}: {message}") { File = name }, cause);

    private bool IsInput(string name) => inputs.Any(input => RealPaths.AreSame(input, name));

    private void WriteTemporary(PendingFile file, Action<Stream> write)
    {
        try
        {
            using FileStream stream = new(
                file.Temporary,
                FileMode.CreateNew,
                FileAccess.ReadWrite,
                FileShare.None,
                BufferBytes
            );
            pending.Add(file);
            write(stream);
        }
        catch (Exception e) when (IsRefusal(e))
        {
            string cause = e.Message.Replace(file.Temporary, file.Name, StringComparison.Ordinal).TrimEnd('.');
            throw Failure(file.Name, $"it cannot be written ({cause}).", e);
        }
    }

    /// <param name="Name">As it was given.</param>
    /// <param name="Target">The file that it will replace, behind any link.</param>
    /// <param name="Temporary">Where its content waits.</param>
    private sealed record PendingFile(string Name, string Target, string Temporary);
}
