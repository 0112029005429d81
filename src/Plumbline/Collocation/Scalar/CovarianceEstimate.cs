using Plumbline.Collocation.Estimation;

namespace Plumbline.Collocation.Scalar;

/// <summary>
/// A covariance, and what is needed to allow for its own uncertainty. With the data, it defines a model.
/// </summary>
/// <param name="Parameters">The best covariance, which alone decides the predicted values.</param>
internal sealed record CovarianceEstimate(CovarianceParameters Parameters)
{
    /// <summary>The factor on every sigma for the degrees of freedom of an estimated scale.</summary>
    public double Widening { get; init; } = 1;

    /// <summary>If there are any, sigma comes from these: see <see cref="PlausibleModels"/>.</summary>
    public IReadOnlyList<WeightedCovariance> Plausible { get; init; } = [];

    /// <summary>How the field follows the ground; null if it does not.</summary>
    public LocalVariation? Variation { get; init; }

    /// <summary>What a scale-factor estimator tried, by rising length. It plays no part in the model.</summary>
    public IReadOnlyList<ScaleFactorTrial> ScaleFactorSearch { get; init; } = [];

    /// <summary>The rounds of Helmert's iteration, if that was used. They play no part in the model.</summary>
    public IReadOnlyList<VarianceRound> VarianceRounds { get; init; } = [];

    /// <summary>What the estimator has to say about it. This plays no part in the model either.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = [];

    public static CovarianceEstimate Of(CovarianceModel model) => new(CovarianceParameters.From(model));
}
