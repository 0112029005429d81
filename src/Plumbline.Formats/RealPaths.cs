namespace Plumbline.Formats;

/// <summary>Sees through the different ways of naming one file.</summary>
internal static class RealPaths
{
    /// <summary>As many as Linux follows, which ends a loop of links.</summary>
    private const int MostLinks = 40;

    /// <summary>Whether two paths name the same file, which need not exist.</summary>
    public static bool AreSame(string first, string second)
    {
        StringComparison comparison = OperatingSystem.IsLinux()
            ? StringComparison.Ordinal
            : StringComparison.OrdinalIgnoreCase;
        return string.Equals(Resolve(first), Resolve(second), comparison);
    }

    /// <summary>The full path, with every link on the way followed.</summary>
    public static string Resolve(string path) => Resolve(path, linksFollowed: 0);

    private static string Resolve(string path, int linksFollowed)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } parent)
            return full;

        string folder = Resolve(parent, linksFollowed);
        string here = Path.Combine(folder, Path.GetFileName(full));
        if (linksFollowed < MostLinks && new FileInfo(here).LinkTarget is { } link)
            return Resolve(Path.Combine(folder, link), linksFollowed + 1);
        return here;
    }
}
