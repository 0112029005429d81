namespace Plumbline.Formats.Archives;

/// <summary>What a reader gets of an <see cref="InputFile"/>: the file itself, or the one that is packed in it.</summary>
/// <param name="Name">The name whose extension tells its format.</param>
/// <param name="Open">Gives a new seekable stream at its first byte.</param>
/// <param name="Sibling">Finds the file of the same name with another extension, as the parts of a shapefile are.</param>
internal sealed record Content(string Name, Func<Stream> Open, Func<string, InputFile?> Sibling)
{
    /// <summary>Whether the text after # in the file's name has been used to pick it from an archive.</summary>
    public bool WasPicked { get; init; }
}
