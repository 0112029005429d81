using Plumbline.Collocation;
using Plumbline.Collocation.Solvers.Neighbours;

namespace Plumbline.Velocities;

/// <summary>
/// All that fixes the predictions of a <see cref="VelocityField"/>. It holds no factor or weight, so it can be stored
/// and outlives any change to the solvers. <see cref="VelocityField.Restore"/> solves it again.
/// </summary>
/// <param name="Stations">The stations in the model, for their horizontal velocities. None is merged.</param>
/// <param name="Covariance">The covariance.</param>
public sealed record VelocityDefinition(IReadOnlyList<VelocityStation> Stations, VelocityCovariance Covariance)
{
    /// <summary>The blocks.</summary>
    public IReadOnlyList<CrustalBlock> Blocks { get; init; } = [];

    /// <summary>What the predicted horizontal velocities are relative to.</summary>
    public VelocityFrame Frame { get; init; }

    /// <summary>The most stations that a prediction draws on, from 4 to 500; null for the exact solver.</summary>
    public int? Neighbours { get; init; }

    /// <summary>With <see cref="Neighbours"/>, the number of observed numbers that each is conditioned on.</summary>
    public int Predecessors { get; init; }

    /// <summary>The field of the upward velocities, in longitude and latitude; null if there is none.</summary>
    public CollocationDefinition? Vertical { get; init; }

    /// <summary>The <see cref="FittedStation.Weight"/> of each station; null if all have their whole weight.</summary>
    public IReadOnlyList<double>? Weights { get; init; }

    internal NeighbourCounts? Counts => Neighbours is int neighbours ? new(Predecessors, neighbours) : null;

    /// <summary>Without a deformation the two methods are the same.</summary>
    internal VelocityMethod Method =>
        Covariance.CurlFreeShare is null ? VelocityMethod.Separate : VelocityMethod.Coupled;

    /// <summary>Why no field can have this definition, or null. The stations' values are not looked at.</summary>
    public string? FindFault()
    {
        if (Stations is not { Count: > 0 } || Covariance is null || !Enum.IsDefined(Frame))
            return "A definition needs stations, a covariance and a known frame.";
        if (Blocks is null || Blocks.Any(block => block is null))
            return "The list of blocks, or one of them, is null.";
        if (!Covariance.IsSound)
            return "A parameter of the covariance is outside its range.";
        if (LocalVariation.FindFault(Covariance.Variation, Weights, Stations.Count, !Covariance.IsRigid) is { } local)
            return local;
        if (Vertical?.FindFault() is { } fault)
            return fault;
        if (Vertical is { Data.Locations.IsGeographic: false })
            return "The vertical field must be in longitude and latitude.";
        return Counts is { IsSound: false } ? "The numbers of neighbours are outside their range." : null;
    }
}
