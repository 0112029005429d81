namespace Plumbline.Formats;

/// <summary>What a unit measures.</summary>
internal enum Quantity
{
    /// <summary>Anything that a header puts in brackets and that is no known unit. It is never converted.</summary>
    Other,

    Length,

    /// <summary>A length in a year.</summary>
    Rate,

    Angle,
}
