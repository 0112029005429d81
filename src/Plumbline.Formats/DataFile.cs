namespace Plumbline.Formats;

/// <summary>
/// What every reader returns beside its data: all that it assumed, and all that looked wrong. Each kind of file is a
/// sealed class with a static <c>Read</c> method, and holds its data in the library's own types. It is immutable.
/// </summary>
/// <remarks>
/// <c>Read</c> throws <see cref="PlumblineException"/> for a file that is missing or cannot be used, with the line and
/// column where they are known, and <see cref="ArgumentException"/> for options that are wrong whatever the file.
/// </remarks>
public abstract class DataFile
{
    private protected DataFile(InputFile file, string description, IEnumerable<Notice> notices)
    {
        Name = file.Name;
        Description = description;
        Notices = [.. notices];
    }

    /// <summary>The name of the file.</summary>
    public string Name { get; }

    /// <summary>
    /// One line for the user on the file and on all that was assumed in reading it, such as the role of each column.
    /// </summary>
    public string Description { get; }

    /// <summary>The rows that were skipped, and whatever else looked wrong.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>The description.</summary>
    public override string ToString() => Description;
}
