using Plumbline.Collocation.Solvers;

namespace Plumbline.Collocation.Scalar;

/// <summary>The solution for a <see cref="WeightedCovariance"/>, and its share of the probability.</summary>
internal readonly record struct PlausibleSolution(double Weight, ISolution Solution);
