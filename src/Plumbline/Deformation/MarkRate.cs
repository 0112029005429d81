namespace Plumbline.Deformation;

/// <summary>The slope of the straight line through a mark's heights over time.</summary>
public sealed record MarkRate
{
    internal MarkRate(string id) => Id = id;

    /// <summary>The mark's id.</summary>
    public string Id { get; }

    /// <summary>The number of epochs in which it was levelled.</summary>
    public int EpochCount { get; internal init; }

    /// <summary>The rate in metres a year. Up is positive.</summary>
    public double Value { get; internal init; }

    /// <summary>
    /// Its standard deviation in metres a year, from the stated sigmas. It covers the errors of levelling, and not any
    /// departure of the mark from a straight line.
    /// </summary>
    public double Sigma { get; internal init; }

    /// <summary>The same, scaled by how well the lines of the ordinary epochs agree; null if no line is checked.</summary>
    public double? ScaledSigma { get; internal init; }

    /// <summary>Whether the rate is significant, allowing for the number of marks that are tested.</summary>
    public bool IsMoving { get; internal init; }
}
