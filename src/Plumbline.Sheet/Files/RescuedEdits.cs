namespace Plumbline.Sheet.Files;

/// <summary>Keeps the edits that are unsaved when the program ends, in a temporary folder.</summary>
internal static class RescuedEdits
{
    private const string FolderPrefix = "plumbline-unsaved-";

    /// <summary>Long enough to outlast a weekend, and then the start page stops telling of them.</summary>
    private static readonly TimeSpan ToldFor = TimeSpan.FromDays(3);

    /// <summary>Saves the worksheet in a new folder, and returns the file's path.</summary>
    public static string Write(Session session)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory(FolderPrefix);
        string path = Path.Combine(folder.FullName, session.FileName);
        File.WriteAllBytes(path, SavedWorksheet.Write(session).Xlsx);
        return path;
    }

    /// <summary>
    /// The folder of the last rescue, if it is recent. Whoever closed the terminal never saw its name.
    /// </summary>
    public static string? LatestFolder()
    {
        var temporary = new DirectoryInfo(Path.GetTempPath());
        if (!temporary.Exists)
            return null;

        // These options skip what may not be read, as the folders of other users.
        DirectoryInfo? latest = temporary
            .EnumerateDirectories($"{FolderPrefix}*", new EnumerationOptions())
            .Where(folder => DateTime.UtcNow - folder.LastWriteTimeUtc < ToldFor)
            .MaxBy(folder => folder.LastWriteTimeUtc);
        return latest?.FullName;
    }
}
