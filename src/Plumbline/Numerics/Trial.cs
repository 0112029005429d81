namespace Plumbline.Numerics;

/// <summary>A point of a search, and the function's value there.</summary>
internal sealed record Trial(double[] X, double Value);
