using System.Collections.Immutable;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Trajectories.Preparation;

/// <summary>
/// East, north and up from a base station or from a track's first epoch. It is the topocentric frame of Harmening,
/// Paffenholz and Alkhatib (section 3.1), in which a levelled scanner turns in the plane of east and north.
/// </summary>
internal sealed class TangentFrame : TrackFrame
{
    private readonly GeodeticPosition origin;
    private readonly GeodeticPosition? baseStation;
    private readonly TangentPlane plane;

    private TangentFrame(GeodeticPosition origin, GeodeticPosition? baseStation)
    {
        this.origin = origin;
        this.baseStation = baseStation;
        plane = new(origin);
    }

    public override GeodeticPosition? Origin => origin;

    public static TangentFrame AtBase(GeodeticPosition baseStation) => new(baseStation, baseStation);

    public static TangentFrame AtFirstEpoch(Track geographic)
    {
        ImmutableArray<double> seconds = geographic.Times.Seconds;
        int earliest = seconds.IndexOf(seconds.Min());
        return new(GeodeticPositionOf(geographic, earliest), baseStation: null);
    }

    /// <summary>
    /// Beside a baseline, eastings and northings that name no base are taken to count from the same one.
    /// </summary>
    internal override void RequireLinkTo(Track track)
    {
        if (baseStation is null && !track.Positions.IsGeographic && track.BaseStation is null)
            throw NoLinkTo(track);
    }

    internal override Enu<ImmutableArray<double>> PositionsOf(Track track)
    {
        if (track.Positions.IsGeographic)
            return ToLocal(track.Count, epoch => GeodeticPositionOf(track, epoch).ToVector());

        Enu<ImmutableArray<double>> recorded = AsRecorded(track);
        if (track.BaseStation is not { } otherBase || otherBase == baseStation)
            return recorded;

        var otherPlane = new TangentPlane(otherBase);
        Enu<double> BaselineOf(int epoch) => new(recorded.East[epoch], recorded.North[epoch], recorded.Up[epoch]);
        return ToLocal(track.Count, epoch => otherPlane.ToEarthCentred(BaselineOf(epoch)));
    }

    private protected override GeodeticPosition? Locate(Enu<double> position) =>
        GeodeticPosition.FromVector(plane.ToEarthCentred(position));

    private static GeodeticPosition GeodeticPositionOf(Track geographic, int epoch) =>
        new(geographic.Positions.East[epoch], geographic.Positions.North[epoch], geographic.Heights[epoch]);

    private Enu<ImmutableArray<double>> ToLocal(int count, Func<int, Vector3D> earthCentred)
    {
        Enu<double[]> local = Enu.Build(_ => new double[count]);
        for (int i = 0; i < count; i++)
            (local.East[i], local.North[i], local.Up[i]) = plane.ToLocal(earthCentred(i));
        return local.Map(Frozen.Freeze);
    }
}
