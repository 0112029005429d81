namespace Plumbline.Formats.Tables;

/// <summary>A column's header, with the role and unit that it names.</summary>
/// <param name="Text">As written.</param>
/// <param name="Name">Its letters and digits, without the unit, in their own case.</param>
/// <param name="Role">Null if the name is not among the <see cref="RoleWords"/>.</param>
/// <param name="Unit">Null if it names none.</param>
internal sealed record Heading(string Text, string Name, Role? Role, Unit? Unit)
{
    /// <inheritdoc cref="HeadingParser.Parse"/>
    public static Heading Parse(string text) => HeadingParser.Parse(text);
}
