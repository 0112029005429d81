namespace Plumbline.Levelling;

/// <summary>What a stated precision refers to.</summary>
public enum PrecisionBasis
{
    /// <summary>A line, however long.</summary>
    Line,

    /// <summary>One kilometre. A line's sigma grows with the root of its length.</summary>
    Kilometre,

    /// <summary>One set-up. A line's sigma grows with the root of their number.</summary>
    Setup,
}
