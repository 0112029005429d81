namespace Plumbline.Formats.Tables;

/// <summary>The capital letters that give a longitude or a latitude its sign.</summary>
internal sealed record Hemispheres(char Positive, char Negative)
{
    private static readonly Hemispheres EastWest = new('E', 'W');
    private static readonly Hemispheres NorthSouth = new('N', 'S');

    /// <summary>Null for a role that is no angle.</summary>
    public static Hemispheres? Of(Role role) =>
        role switch
        {
            Role.Lon => EastWest,
            Role.Lat => NorthSouth,
            _ => null,
        };

    public bool Includes(char letter) => letter == Positive || letter == Negative;
}
