using System.Collections.Immutable;
using Plumbline.Geodesy;
using Plumbline.Trajectories.Preparation;

namespace Plumbline.Trajectories;

/// <summary>
/// What the east, north and up of a track count from: a point on the Earth, a projected system, or nothing that is
/// known. It is immutable.
/// </summary>
public abstract class TrackFrame
{
    private protected TrackFrame() { }

    /// <summary>The base station or first epoch that the positions count from; null on a map or a site grid.</summary>
    public virtual GeodeticPosition? Origin => null;

    /// <summary>The projected system that the positions are in, if they are in one.</summary>
    public virtual CoordinateSystem? CoordinateSystem => null;

    /// <summary>Whether the frame's place on the Earth is known, so that it gives longitudes and latitudes.</summary>
    public bool IsGeoreferenced => Origin is not null || CoordinateSystem is not null;

    /// <summary>The longitude, latitude and height of a position in this frame.</summary>
    /// <param name="position">In metres.</param>
    /// <returns>Null if the frame is not georeferenced, or a coordinate is NaN.</returns>
    /// <exception cref="PlumblineException">The position lies outside the area where the system holds.</exception>
    public GeodeticPosition? ToGeodetic(Enu<double> position) =>
        double.IsFinite(position.East + position.North + position.Up) ? Locate(position) : null;

    /// <summary>The frame in which a track is fitted.</summary>
    internal static TrackFrame Of(Track track, CoordinateSystem? system)
    {
        if (track.BaseStation is { } baseStation)
        {
            if (system is not null)
                throw new ArgumentException("A baseline has a frame of its own.", nameof(system));
            return TangentFrame.AtBase(baseStation);
        }

        if (system is { IsProjected: true })
        {
            if (system.MetresPerUnit != 1)
                throw new ArgumentException("A track is computed in metres, and the system is not.", nameof(system));
            return new ProjectedFrame(system);
        }

        if (track.Positions.IsGeographic)
            return TangentFrame.AtFirstEpoch(track);
        if (system is not null)
            throw new ArgumentException("The system is geographic, and the track's positions are not.", nameof(system));
        return new SiteFrame();
    }

    /// <summary>Refuses a track whose positions cannot be brought into this frame.</summary>
    internal abstract void RequireLinkTo(Track track);

    /// <summary>A track's positions in this frame, in the order in which they were recorded.</summary>
    internal abstract Enu<ImmutableArray<double>> PositionsOf(Track track);

    private protected static Enu<ImmutableArray<double>> AsRecorded(Track track) =>
        new(track.Positions.East, track.Positions.North, track.Heights);

    private protected static PlumblineException NoLinkTo(Track track)
    {
        string kind = track.Positions.IsGeographic ? "longitudes and latitudes" : "eastings and northings";
        string finding = $"its positions are {kind}, and those of the track are not.";
        Notice cause = track.Times.Notice("undetermined", finding);
        return new(cause with { Remedy = "Give the system of the projected ones." });
    }

    private protected abstract GeodeticPosition? Locate(Enu<double> position);
}
