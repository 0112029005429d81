namespace Plumbline.Trajectories;

/// <summary>What bare seconds can mean beside a track that has dates.</summary>
public enum TimeReading
{
    /// <summary>They count from the start of the GPS week of the track's first epoch.</summary>
    SecondsOfWeek,

    /// <summary>They count from the midnight before the track's first epoch.</summary>
    SecondsOfDay,

    /// <summary>They count from 1980-01-06, as GPS time does.</summary>
    SecondsSince1980,

    /// <summary>They count from 1970-01-01, as Unix time does.</summary>
    SecondsSince1970,

    /// <summary>They count from the track's first epoch.</summary>
    SecondsFromFirstEpoch,

    /// <summary>They are GPS time less 10⁹ seconds, as in LAS files.</summary>
    AdjustedGpsTime,
}
