namespace Plumbline.Numerics;

/// <summary>A closed range of a search variable.</summary>
internal readonly record struct Interval(double Low, double High)
{
    /// <summary>The nearest value within the range.</summary>
    public double Clamp(double x) => Math.Clamp(x, Low, High);
}
