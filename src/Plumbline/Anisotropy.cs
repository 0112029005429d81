namespace Plumbline;

/// <summary>Geometric anisotropy: the signal is correlated further in one direction than across it.</summary>
/// <param name="Ratio">The correlation length along the azimuth over that across it; at least 1.</param>
/// <param name="Azimuth">The direction of the longest correlation, in degrees clockwise from north.</param>
public sealed record Anisotropy(double Ratio, double Azimuth)
{
    /// <summary>The same correlation in every direction.</summary>
    public static Anisotropy None { get; } = new(1, 0);
}
