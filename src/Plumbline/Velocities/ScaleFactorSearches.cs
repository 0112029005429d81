using Plumbline.Collocation;

namespace Plumbline.Velocities;

/// <summary>
/// What <see cref="Estimator.ScaleFactor"/> or <see cref="Estimator.Adaptive"/> tried for each component, with the RMS
/// in mm/yr. Both lists are empty for the other estimators.
/// </summary>
public sealed class ScaleFactorSearches
{
    internal ScaleFactorSearches(IReadOnlyList<ScaleFactorTrial> east, IReadOnlyList<ScaleFactorTrial> north)
    {
        East = east;
        North = north;
    }

    /// <summary>The search for the east component.</summary>
    public IReadOnlyList<ScaleFactorTrial> East { get; }

    /// <summary>The search for the north component.</summary>
    public IReadOnlyList<ScaleFactorTrial> North { get; }

    internal static ScaleFactorSearches None { get; } = new([], []);
}
