namespace Plumbline.Jobs.Results;

/// <summary>Words of a command line that the user can paste into this system's shell.</summary>
internal static class ShellWord
{
    /// <summary>The word, in quotes if it needs them.</summary>
    public static string Quote(string word)
    {
        if (word.Length > 0 && word.All(IsSafe))
            return word;
        if (OperatingSystem.IsWindows())
            return $"\"{word.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        return $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";
    }

    private static bool IsSafe(char c)
    {
        // PowerShell takes a comma for the separator of an array.
        if (c == ',')
            return !OperatingSystem.IsWindows();
        return char.IsLetterOrDigit(c) || "-_.=/:+".Contains(c, StringComparison.Ordinal);
    }
}
