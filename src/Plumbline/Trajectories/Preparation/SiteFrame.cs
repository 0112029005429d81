using System.Collections.Immutable;
using Plumbline.Geodesy;

namespace Plumbline.Trajectories.Preparation;

/// <summary>The eastings and northings of a track as they were recorded, with no known place on the Earth.</summary>
internal sealed class SiteFrame : TrackFrame
{
    internal override void RequireLinkTo(Track track)
    {
        if (track.Positions.IsGeographic)
            throw NoLinkTo(track);
    }

    internal override Enu<ImmutableArray<double>> PositionsOf(Track track) => AsRecorded(track);

    private protected override GeodeticPosition? Locate(Enu<double> position) => null;
}
