namespace Plumbline.Levelling;

/// <summary>The adjusted height of a mark.</summary>
public readonly record struct AdjustedMark
{
    /// <summary>The mark's id.</summary>
    public string Id { get; internal init; }

    /// <summary>Its height in metres.</summary>
    public double Height { get; internal init; }

    /// <summary>The standard deviation of that height in the datum, in metres, from the stated sigmas.</summary>
    public double Sigma { get; internal init; }

    /// <summary>The same, scaled by how well the lines agree; null if no line is checked by another.</summary>
    public double? ScaledSigma { get; internal init; }

    /// <summary>Whether its height was held.</summary>
    public bool IsFixed { get; internal init; }
}
