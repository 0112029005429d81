namespace Plumbline.Trajectories;

/// <summary>The part of a trajectory that a formula describes. The signal is whatever departs from it.</summary>
public enum TrajectoryTrend
{
    /// <summary>A steady velocity. The signal is then the vehicle's own motion.</summary>
    Line,

    /// <summary>
    /// A steady turn about a vertical axis, as of a scanner. The signal is then the receiver's error.
    /// </summary>
    Circle,
}
