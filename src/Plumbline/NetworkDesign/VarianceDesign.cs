using System.Collections.Immutable;
using Plumbline.Geodesy;

namespace Plumbline.NetworkDesign;

/// <summary>
/// The plan of <see cref="NetworkDesigner.AddMarks"/>. Its new marks are in the order of their worth, so the first few
/// are the plan for that many. Sigmas are in the unit of the values.
/// </summary>
public sealed class VarianceDesign : NetworkPlan
{
    internal VarianceDesign(Locations present, MarkStatus[] statuses, Locations added)
        : base(present, statuses, added) { }

    /// <summary>The region that was covered.</summary>
    public DesignRegion Region { get; internal init; } = null!;

    /// <summary>The mean sigma that was aimed at; null if only a count was given.</summary>
    public double? TargetSigma { get; internal init; }

    /// <summary>The index among the candidates of each new mark; null if no candidates were given.</summary>
    public IReadOnlyList<int>? CandidateIndices { get; internal init; }

    /// <summary>
    /// The mean sigma over the region with no new mark, with the first, with the first two, and so on.
    /// </summary>
    public IReadOnlyList<double> MeanSigmas { get; internal init; } = [];

    /// <summary>The mean sigma over the region with the present marks.</summary>
    public double MeanSigmaBefore => MeanSigmas[0];

    /// <summary>The mean sigma over the region with all the new marks too.</summary>
    public double MeanSigmaAfter => MeanSigmas[^1];

    /// <summary>The evenly spaced places in the region over which the mean is taken.</summary>
    public Locations Nodes { get; internal init; } = null!;

    /// <summary>The sigma at each of those places, with all the new marks.</summary>
    public ImmutableArray<double> SigmasAfter { get; internal init; }
}
