using System.Collections.Immutable;
using Plumbline.Geodesy;

namespace Plumbline.Trajectories.Preparation;

/// <summary>
/// The eastings and northings of a projected system in metres, with the heights as they were recorded.
/// </summary>
internal sealed class ProjectedFrame(CoordinateSystem system) : TrackFrame
{
    public override CoordinateSystem CoordinateSystem => system;

    /// <summary>Every track has a link: it is projected, or else taken to be in this system already.</summary>
    internal override void RequireLinkTo(Track track) { }

    internal override Enu<ImmutableArray<double>> PositionsOf(Track track)
    {
        Locations projected = system.ToProjected(track.Positions);
        return new(projected.East, projected.North, track.Heights);
    }

    private protected override GeodeticPosition? Locate(Enu<double> position)
    {
        Locations geographic = system.ToGeographic(new([position.East], [position.North], isGeographic: false));
        return new GeodeticPosition(geographic.East[0], geographic.North[0], position.Up);
    }
}
