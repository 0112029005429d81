using System.Collections.Immutable;

namespace Plumbline.Trajectories;

/// <summary>Times that have been brought onto a <see cref="TrackClock"/>.</summary>
public sealed class AlignedTimes
{
    internal AlignedTimes(ImmutableArray<double> seconds, TimeAlignment alignment, IReadOnlyList<Notice> notices)
    {
        Seconds = seconds;
        Alignment = alignment;
        Notices = notices;
    }

    /// <summary>The times in their own order, in seconds from the track's first epoch.</summary>
    public ImmutableArray<double> Seconds { get; }

    /// <summary>What was done to them.</summary>
    public TimeAlignment Alignment { get; }

    /// <summary>The warnings about their scale.</summary>
    public IReadOnlyList<Notice> Notices { get; }
}
