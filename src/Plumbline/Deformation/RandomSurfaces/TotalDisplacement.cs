using Plumbline.Numerics;

namespace Plumbline.Deformation.RandomSurfaces;

/// <summary>The displacement of a mark by <see cref="TotalCollocation"/>, and its test.</summary>
public sealed record TotalDisplacement : SplitDisplacement
{
    internal TotalDisplacement(string id, double deterministic, double random)
        : base(deterministic, random) => Id = id;

    /// <summary>The mark's id.</summary>
    public string Id { get; }

    /// <summary>
    /// The least-squares displacement in the datum. It is the whole one less a constant, for any seed.
    /// </summary>
    public double LeastSquares { get; internal init; }

    /// <summary>The standard deviation of that, with the vibration.</summary>
    public double Sigma { get; internal init; }

    /// <summary>Half the width of its 95% interval.</summary>
    public double Margin95 => Quantiles.Z95 * Sigma;

    /// <summary>Whether the least-squares displacement is significant, allowing for the number of marks.</summary>
    public bool HasMoved { get; internal init; }
}
