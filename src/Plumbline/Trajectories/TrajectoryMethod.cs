namespace Plumbline.Trajectories;

/// <summary>How a trajectory finds positions between the epochs.</summary>
public enum TrajectoryMethod
{
    /// <summary>Least-squares collocation, from the epochs before and after each time.</summary>
    Collocation,

    /// <summary>
    /// A <see cref="CircleFilter"/>, from only the epochs up to each time. Its rough start and its noise levels come
    /// from a collocation of the whole track, whose trend must be a circle.
    /// </summary>
    Kalman,

    /// <summary>Straight lines from epoch to epoch. They give no sigma, and nothing outside the track.</summary>
    Linear,
}
