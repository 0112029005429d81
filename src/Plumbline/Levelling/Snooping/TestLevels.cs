using Plumbline.Numerics;

namespace Plumbline.Levelling.Snooping;

/// <summary>The levels at which a network is tested.</summary>
/// <param name="Alpha">The level of the global test.</param>
/// <param name="LineAlpha">The level of the test of each line and each known height.</param>
/// <param name="SigmasAreAssumed">Whether the sigmas are defaults, and not the user's.</param>
internal sealed record TestLevels(double Alpha, double LineAlpha, bool SigmasAreAssumed)
{
    /// <summary>The level that is usual for the w-test since Baarda.</summary>
    private const double UsualLineAlpha = 0.001;

    public double CriticalW { get; } = Quantiles.TwoSidedNormal(LineAlpha);

    /// <summary>A minimal detectable bias in units of its own sigma.</summary>
    public double DetectableShift { get; } = DataSnooping.DetectableShift(LineAlpha);

    /// <summary>The levels for so many lines, which are those of all epochs where there are several.</summary>
    public static TestLevels For(int lines, LevelOptions options, LineWeighting weighting)
    {
        // Bonferroni's bound keeps a large network from raising more false alarms than a small one.
        double lineAlpha = options.LineAlpha ?? Math.Min(UsualLineAlpha, options.Alpha / lines);
        return new(options.Alpha, lineAlpha, weighting.IsAssumed);
    }
}
