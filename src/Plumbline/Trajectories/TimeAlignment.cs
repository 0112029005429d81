using Plumbline.Geodesy;

namespace Plumbline.Trajectories;

/// <summary>What was done and assumed in bringing times onto a <see cref="TrackClock"/>.</summary>
public sealed record TimeAlignment
{
    internal TimeAlignment(TimeScale? recordedScale, int? scaleShift, TimeReading? reading)
    {
        RecordedScale = recordedScale;
        ScaleShift = scaleShift;
        Reading = reading;
    }

    /// <summary>The scale that the times named; null if they named none.</summary>
    public TimeScale? RecordedScale { get; }

    /// <summary>
    /// The seconds that were added to convert them to the track's scale; null if they were not converted.
    /// </summary>
    public int? ScaleShift { get; }

    /// <summary>What they were taken to mean; null unless they were bare seconds beside a dated track.</summary>
    public TimeReading? Reading { get; }
}
