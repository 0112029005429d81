namespace Plumbline.Deformation;

/// <summary>The displacement of a mark in one epoch, since the first in which it was levelled.</summary>
public sealed record MarkDisplacement
{
    internal MarkDisplacement(string id) => Id = id;

    /// <summary>The mark's id.</summary>
    public string Id { get; }

    /// <summary>The epoch, as an index into <see cref="DeformationAnalysis.Epochs"/>.</summary>
    public int Epoch { get; internal init; }

    /// <summary>The index of the mark's first epoch.</summary>
    public int Since { get; internal init; }

    /// <summary>The displacement in metres. Up is positive.</summary>
    public double Value { get; internal init; }

    /// <summary>Its standard deviation in metres, from the stated sigmas, or for a poor epoch from its own.</summary>
    public double Sigma { get; internal init; }

    /// <summary>The same, scaled by how well the lines of the ordinary epochs agree; null if no line is checked.</summary>
    public double? ScaledSigma { get; internal init; }

    /// <summary>Half the width of its own 95% interval, in metres, with the sigma that it was tested with.</summary>
    public double Margin95 { get; internal init; }

    /// <summary>
    /// The least displacement that would be found four times in five, in metres; null for a mark that is the datum all
    /// by itself, and so cannot be seen to move.
    /// </summary>
    public double? Detectable { get; internal init; }

    /// <summary>
    /// Whether it is significant. The limit is wider than <see cref="Margin95"/>, as it allows for the number of marks
    /// that are tested.
    /// </summary>
    public bool HasMoved { get; internal init; }

    /// <summary>Whether the mark is in the datum of this epoch.</summary>
    public bool IsInDatum { get; internal init; }
}
