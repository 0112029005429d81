namespace Plumbline.Formats;

/// <summary>The layers, surfaces or classes that follow # in a file's name, as in <c>site.dxf#GROUND,BANKS</c>.</summary>
internal static class PartList
{
    /// <summary>Those of a file's parts that are named; null if its name picks none.</summary>
    /// <param name="file">The file.</param>
    /// <param name="present">The parts that it has.</param>
    /// <param name="noun">What one is called.</param>
    /// <exception cref="PlumblineException">It lacks one that is named.</exception>
    public static HashSet<string>? Picked(InputFile file, IEnumerable<string> present, string noun)
    {
        if (file.Part is not { } text)
            return null;

        var known = new HashSet<string>(present, StringComparer.OrdinalIgnoreCase);
        string[] names = known.Contains(text) ? [text] : text.Split(',', StringSplitOptions.TrimEntries);
        if (Array.Find(names, name => !known.Contains(name)) is { } unknown)
            throw file.Error(
                $"it has no points in the {noun} {Wording.Quote(unknown)}, but only in {Wording.List(known)}."
            );
        return new(names, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>The file's name with a part, for advice.</summary>
    public static string Example(InputFile file, string part) =>
        $"{InputFile.PathOf(file.Name)}#{Wording.Shorten(part)}";
}
