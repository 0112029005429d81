using Plumbline.Geodesy;

namespace Plumbline.Formats.Systems;

/// <summary>The coordinate system that a file of data names. One that cannot be used does not stop the reading.</summary>
/// <param name="Crs">Null if the file names none, or it cannot be used.</param>
/// <param name="Warning">Why it cannot be used. The message does not yet name the file.</param>
internal sealed record NamedSystem(ReferenceSystem? Crs, Notice? Warning)
{
    public static NamedSystem None { get; } = new(Crs: null, Warning: null);

    public bool IsGeographic => Crs is { IsProjected: false };

    public static NamedSystem OfCode(int code, InputFile file) => Of(() => ReferenceSystem.FromCode(code), file);

    public static NamedSystem OfWkt(string wkt, InputFile file) => Of(() => ReferenceSystem.FromWkt(wkt), file);

    /// <summary>That of the .prj file beside a file, if there is one.</summary>
    public static NamedSystem Beside(InputFile file) =>
        file.Sibling(".prj") is { } prj ? OfWkt(PrjFile.TextOf(prj), file) : None;

    public static NamedSystem Unusable(string cause, InputFile file)
    {
        var warning = new Notice("system-not-used", $"the coordinate system that it names is not used. {cause}");
        return new(Crs: null, warning with { Remedy = $"If one is needed, name it with {file.Settings.Crs}." });
    }

    private static NamedSystem Of(Func<ReferenceSystem> find, InputFile file)
    {
        try
        {
            return new(find(), Warning: null);
        }
        catch (PlumblineException e)
        {
            return Unusable(e.Notice.Message, file);
        }
    }
}
