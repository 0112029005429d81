namespace Plumbline.Collocation.Estimation;

/// <summary>A covariance model, and how well it fits.</summary>
/// <param name="Model">The model.</param>
/// <param name="Deviance">−2 ln L of the restricted likelihood, up to a constant; infinity if C is singular.</param>
internal readonly record struct ScoredModel(CovarianceModel Model, double Deviance);
