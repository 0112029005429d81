using System.Collections.Immutable;
using Plumbline.Geodesy;

namespace Plumbline.NetworkDesign;

/// <summary>
/// The plan of <see cref="NetworkDesigner.Densify"/>. Its new points run west to east, in rows from the south.
/// </summary>
public sealed class ProgressiveDesign : NetworkPlan
{
    internal ProgressiveDesign(Locations present, Locations added)
        : base(present, Enumerable.Repeat(MarkStatus.Keep, present.Count), added) { }

    /// <summary>
    /// At each present node, the larger in size of the second differences along its row and its column, in the unit of
    /// the values. It is NaN where a neighbour is missing in both.
    /// </summary>
    public ImmutableArray<double> SecondDifferences { get; internal init; }

    /// <summary>The largest second difference that was accepted.</summary>
    public double Threshold { get; internal init; }

    /// <summary>The indices of the nodes at which the second difference is above it.</summary>
    public IReadOnlyList<int> RoughNodes { get; internal init; } = [];
}
