using System.Numerics;
using Plumbline.Trajectories.Standing;

namespace Plumbline.Trajectories.Fitting;

/// <summary>The steady turn that fits a track best by plain least squares. The collocation starts from it.</summary>
/// <param name="Rate">In radians a second, clockwise.</param>
/// <param name="Arm">North + i east, from the centre to the antenna at the middle of the turn.</param>
/// <param name="Scatter">The median distance of an epoch from it, in metres.</param>
/// <param name="Sweep">The angle that the track turns through, in radians.</param>
internal sealed record RoughCircle(double Rate, Complex Arm, double Scatter, double Sweep)
{
    /// <summary>From this many turns on, a drift of the centre can be told from the turn itself.</summary>
    public const double FewestTurnsForDrift = 1.5;

    /// <summary>In radians, about 30°. Any gentle bend of a road would pass for a shorter arc.</summary>
    private const double LeastSweep = 0.5;

    /// <summary>The scatter must stay below this share of the arc's depth.</summary>
    private const double LargestScatterShare = 0.15;

    /// <summary>
    /// Some circle passes through any few clusters of epochs, so the epochs must fill this share of the time.
    /// </summary>
    private const double LeastFilledShare = 0.1;

    /// <summary>When the scanner stood still.</summary>
    public required TurnSchedule Schedule { get; init; }

    /// <summary>The turning time at the middle of the turn.</summary>
    public required double TurnMiddle { get; init; }

    public bool ShowsDrift => Sweep > FewestTurnsForDrift * Math.Tau;

    /// <summary>Whether the track is such a circle beyond doubt: the arc must stand well out from its chord.</summary>
    public bool IsConvincingFor(LocalTrack track)
    {
        // A short arc rises r θ²/8 above its chord, and so strays half of that from the best straight line.
        double depthInRadii = Math.Min(1, Sweep * Sweep / 16);
        return Sweep > LeastSweep
            && Scatter < LargestScatterShare * Arm.Magnitude * depthInRadii
            && track.Count * track.Interval > LeastFilledShare * track.Duration;
    }
}
