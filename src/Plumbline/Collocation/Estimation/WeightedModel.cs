namespace Plumbline.Collocation.Estimation;

/// <summary>One of the <see cref="PlausibleModels"/>, and its share of the probability.</summary>
internal readonly record struct WeightedModel(double Weight, CovarianceModel Model);
