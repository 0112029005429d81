namespace Plumbline.Collocation.Scalar;

/// <summary>One of the covariances that the data leave plausible, and its share of the probability.</summary>
internal sealed record PlausibleCovariance(double Weight, CovarianceParameters Parameters);

/// <summary>A covariance, and what is needed to allow for its own uncertainty. With the data, it defines a model.</summary>
internal sealed record CovarianceEstimate(CovarianceParameters Parameters)
{
    /// <summary>The factor on every sigma for the degrees of freedom of an estimated scale.</summary>
    public double Widening { get; init; } = 1;

    /// <summary>If there are any, sigma comes from these: see <see cref="PlausibleModels"/>.</summary>
    public IReadOnlyList<PlausibleCovariance> Plausible { get; init; } = [];

    /// <summary>Of the scale-factor estimators: each ln R that was tried, and its leave-one-out RMS.</summary>
    public IReadOnlyList<ScaleFactorTrial> ScaleFactorSearch { get; init; } = [];
}
