namespace Plumbline.Formats.Tables;

/// <summary>A column's header, with the role and unit that it names.</summary>
/// <param name="Text">As written.</param>
/// <param name="Name">Its letters and digits, without the unit, in their own case.</param>
/// <param name="Role">Null if the name is not among the <see cref="RoleWords"/>.</param>
/// <param name="Unit">Null if it names none.</param>
internal sealed record Heading(string Text, string Name, Role? Role, Unit? Unit)
{
    /// <summary>How surely it names its role.</summary>
    public Naming Naming { get; init; }

    /// <summary>The part of its name that tells the role, such as the h of "h WGS84".</summary>
    public string Stem { get; init; } = Name;

    /// <summary>The name of the column that this is the sigma of, as "rain" is for "rain_sd"; else null.</summary>
    public string? SigmaOf { get; init; }

    public bool IsSigmaOf(Heading other) => other.Name.Equals(SigmaOf, StringComparison.OrdinalIgnoreCase);

    /// <inheritdoc cref="HeadingParser.Parse"/>
    public static Heading Parse(string text) => HeadingParser.Parse(text);
}
