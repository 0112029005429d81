namespace Plumbline.Collocation.Scalar;

/// <summary>One of the covariances that the data leave plausible, and its share of the probability.</summary>
internal sealed record PlausibleCovariance(double Weight, CovarianceParameters Parameters);
