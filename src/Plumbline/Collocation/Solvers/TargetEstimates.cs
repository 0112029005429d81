namespace Plumbline.Collocation.Solvers;

/// <summary>The predictions at some targets.</summary>
/// <param name="Values">Trend plus signal at each target.</param>
/// <param name="Variances">
/// The variance of each value's error. Where targets come in groups, it holds each group's whole covariance matrix:
/// that of target i with member j of its own group is at i × group + j.
/// </param>
internal sealed record TargetEstimates(double[] Values, double[] Variances);
