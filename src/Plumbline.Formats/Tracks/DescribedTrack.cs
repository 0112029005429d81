using Plumbline.Formats.Tables;
using Plumbline.Trajectories;

namespace Plumbline.Formats.Tracks;

/// <summary>What the reader of one format returns.</summary>
/// <param name="Track">The epochs.</param>
/// <param name="Description">The file, and all that was assumed in reading it.</param>
internal sealed record DescribedTrack(Track Track, string Description)
{
    /// <summary>The column of the east sigmas, if the track is a table that has one.</summary>
    public SigmaColumn? SigmaColumn { get; init; }
}
