namespace Plumbline.Collocation.Estimation;

/// <summary>Where the <see cref="VarianceComponents"/> ended.</summary>
/// <param name="Model">The model of the last round.</param>
/// <param name="HasSettled">False if the rounds ran out while the variances were still changing.</param>
internal readonly record struct IteratedModel(CovarianceModel Model, bool HasSettled)
{
    /// <summary>The variances at the start and after each round.</summary>
    public IReadOnlyList<VarianceRound> Rounds { get; init; } = [];
}
