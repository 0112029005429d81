namespace Plumbline.Formats.Tables;

/// <summary>The role that some words of a header name.</summary>
/// <param name="Role">The role.</param>
/// <param name="Naming">How surely.</param>
/// <param name="Stem">The words that name it, in their own case.</param>
internal sealed record RoleName(Role Role, Naming Naming, string Stem);
