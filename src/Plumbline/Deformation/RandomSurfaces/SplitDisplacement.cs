namespace Plumbline.Deformation.RandomSurfaces;

/// <summary>
/// A displacement in the two parts of a <see cref="TotalCollocation"/>. All is in metres, up positive.
/// </summary>
public record SplitDisplacement
{
    internal SplitDisplacement(double deterministic, double random)
    {
        Deterministic = deterministic;
        Random = random;
    }

    /// <summary>The deterministic part u, which depends on the seed.</summary>
    public double Deterministic { get; }

    /// <summary>The random part η, which depends on the seed.</summary>
    public double Random { get; }

    /// <summary>The whole displacement, u + η.</summary>
    public double Value => Deterministic + Random;
}
