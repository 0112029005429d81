namespace Plumbline.Collocation.Estimation;

/// <summary>What one round of the <see cref="VarianceComponents"/> would multiply each variance by.</summary>
internal readonly record struct VarianceFactors(double Noise, double Signal);
