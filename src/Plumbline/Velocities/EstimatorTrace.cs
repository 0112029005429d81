using Plumbline.Collocation;

namespace Plumbline.Velocities;

/// <summary>
/// The steps by which an estimator of Qu et al. (2019) reached each component's covariance, in mm/yr. A list is empty
/// for an estimator that takes no such steps.
/// </summary>
public sealed class EstimatorTrace
{
    private EstimatorTrace() { }

    /// <summary>The search for the east component's scale factor.</summary>
    public IReadOnlyList<ScaleFactorTrial> EastSearch { get; private init; } = [];

    /// <summary>The search for the north component's scale factor.</summary>
    public IReadOnlyList<ScaleFactorTrial> NorthSearch { get; private init; } = [];

    /// <summary>Helmert's iteration for the east component.</summary>
    public IReadOnlyList<VarianceRound> EastRounds { get; private init; } = [];

    /// <summary>Helmert's iteration for the north component.</summary>
    public IReadOnlyList<VarianceRound> NorthRounds { get; private init; } = [];

    internal static EstimatorTrace None { get; } = new();

    internal static EstimatorTrace Of(CollocationModel east, CollocationModel north) =>
        new()
        {
            EastSearch = east.ScaleFactorSearch,
            NorthSearch = north.ScaleFactorSearch,
            EastRounds = east.VarianceRounds,
            NorthRounds = north.VarianceRounds,
        };
}
