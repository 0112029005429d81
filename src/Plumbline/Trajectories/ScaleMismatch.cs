using Plumbline.Geodesy;

namespace Plumbline.Trajectories;

/// <summary>What to do with times that name another <see cref="TimeScale"/> than their track.</summary>
public enum ScaleMismatch
{
    /// <summary>
    /// Refuse them, since one of the two names may be a slip that would move every position by seconds.
    /// </summary>
    Refuse,

    /// <summary>Convert them to the track's scale, with the leap seconds up to 2017.</summary>
    Convert,
}
