namespace Plumbline.Collocation.Estimation;

/// <summary>The pairs of observations in one class of distances. Without any, both means are NaN.</summary>
/// <param name="Distance">Their mean distance.</param>
/// <param name="Covariance">The mean product of their residuals.</param>
/// <param name="Pairs">Their number.</param>
internal readonly record struct CovarianceBin(double Distance, double Covariance, long Pairs);
