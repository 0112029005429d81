namespace Plumbline.Collocation.Estimation;

/// <summary>The curve C(d) = SignalVariance ρ(d / Length), as fitted to an <see cref="EmpiricalCovariance"/>.</summary>
/// <param name="Family">The family of ρ.</param>
/// <param name="SignalVariance">The curve's value at zero.</param>
/// <param name="Length">The correlation length.</param>
/// <param name="Misfit">The weighted sum of squares that it leaves, by which families can be compared.</param>
internal readonly record struct FamilyFit(CovarianceFamily Family, double SignalVariance, double Length, double Misfit);
