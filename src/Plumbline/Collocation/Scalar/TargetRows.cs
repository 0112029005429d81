namespace Plumbline.Collocation.Scalar;

/// <summary>Targets as a solution takes them.</summary>
/// <param name="Sites">Their sites, in the frame of the observations.</param>
/// <param name="Design">Their rows of A, by columns.</param>
internal sealed record TargetRows(Sites Sites, double[][] Design);
