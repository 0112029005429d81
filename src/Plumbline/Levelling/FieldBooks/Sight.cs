namespace Plumbline.Levelling.FieldBooks;

/// <summary>The kinds of a staff reading.</summary>
public enum Sight
{
    /// <summary>To the point that the set-up starts from.</summary>
    Back,

    /// <summary>To the point that the set-up leads to.</summary>
    Fore,

    /// <summary>To a further point, which gets its height from the set-up's backsight.</summary>
    Intermediate,
}
