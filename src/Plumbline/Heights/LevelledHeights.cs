namespace Plumbline.Heights;

/// <summary>The levelled heights of GNSS points, in metres and in their order. It is immutable.</summary>
public sealed class LevelledHeights
{
    internal LevelledHeights(Predictions heights, Predictions undulations)
    {
        Heights = heights;
        Undulations = undulations;
    }

    /// <summary>
    /// H = h − N, which is NaN where either is. Its sigma is √(σN² + σh²), or σN alone where h has no sigma.
    /// </summary>
    public Predictions Heights { get; }

    /// <summary>N and its sigma; NaN outside what the geoid model or the method covers.</summary>
    public Predictions Undulations { get; }
}
