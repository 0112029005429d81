using Plumbline.Geodesy;

namespace Plumbline.Surfaces.Breaklines.Solving;

/// <summary>What a <see cref="SideModel"/> gives at a target.</summary>
/// <param name="Value">The height.</param>
/// <param name="Variance">That of its error, before any local factor.</param>
/// <param name="Weights">How the height is made from the shots.</param>
/// <param name="OfSlope">The errors that a slope of one sigma to the east, and one to the north, would cause.</param>
internal sealed record SidePrediction(
    double Value,
    double Variance,
    List<(int Shot, double Weight)> Weights,
    PlanePoint OfSlope
)
{
    /// <summary>The sigma of a face's shape, with a sign. It is one error for the whole face, and no local factor scales it.</summary>
    public double Doubt { get; init; }

    /// <summary>The whole variance, under a local factor.</summary>
    public double VarianceWith(double factor) => factor * Variance + Doubt * Doubt;
}
