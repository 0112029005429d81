using Plumbline.Numerics;

namespace Plumbline.Velocities;

/// <summary>The two horizontal components of a velocity, or of its residual, sigma or RMS, in mm/yr.</summary>
/// <param name="East">The component to the east.</param>
/// <param name="North">The component to the north.</param>
public readonly record struct HorizontalVelocity(double East, double North)
{
    /// <summary>√(East² + North²).</summary>
    public double Magnitude => double.Hypot(East, North);

    internal static HorizontalVelocity Unknown => new(double.NaN, double.NaN);

    /// <summary>This velocity less another.</summary>
    public HorizontalVelocity Minus(HorizontalVelocity other) => new(East - other.East, North - other.North);

    /// <summary>One station's pair from a column that holds the east and then the north value of each.</summary>
    internal static HorizontalVelocity At(double[] pairs, int station) =>
        new(pairs[2 * station], pairs[2 * station + 1]);

    /// <summary>The root mean square of each component, over the values that are not NaN.</summary>
    internal static HorizontalVelocity Rms(IReadOnlyList<HorizontalVelocity> values) =>
        new(Vectors.Rms(values.Select(value => value.East)), Vectors.Rms(values.Select(value => value.North)));
}
