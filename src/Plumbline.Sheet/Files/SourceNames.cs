namespace Plumbline.Sheet.Files;

/// <summary>Finds names for new sheets and attached files.</summary>
internal static class SourceNames
{
    /// <summary>Excel allows 31 characters, and four are left for a number that tells equal names apart.</summary>
    private const int LongestStem = 27;

    /// <summary>
    /// Those that Excel forbids, and those that have a meaning in book.xlsx#Sheet!A1 or in a formula.
    /// </summary>
    private const string ForbiddenCharacters = @"[]:*?/\!#'";

    /// <summary>The nearest name that a sheet may have.</summary>
    public static string ForSheet(string wanted)
    {
        static char Allowed(char c) => ForbiddenCharacters.Contains(c, StringComparison.Ordinal) ? '_' : c;

        string name = string.Concat(Wording.Plain(wanted).Select(Allowed).Take(LongestStem)).Trim();
        return name.Length > 0 ? name : "Sheet";
    }

    /// <summary>The first of "a.prj", "a 2.prj" and so on that is not taken, in any case of its letters.</summary>
    public static string Free(string stem, IEnumerable<string> taken, string extension = "")
    {
        var names = new HashSet<string>(taken, StringComparer.OrdinalIgnoreCase);
        string name = stem + extension;
        for (int number = 2; names.Contains(name); number++)
            name = $"{stem} {number}{extension}";
        return name;
    }
}
