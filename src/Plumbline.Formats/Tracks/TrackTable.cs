using System.Collections.Immutable;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Trajectories;

namespace Plumbline.Formats.Tracks;

/// <summary>A track as a table: a time and a position on each row, and perhaps a height and sigmas.</summary>
internal static class TrackTable
{
    /// <summary>In metres. Nothing on the Earth has a coordinate or a sigma of this size.</summary>
    private const double LargestLength = 1e10;

    /// <summary>In metres. All that is within 25 km of the ellipsoid lies between these radii.</summary>
    private const double LeastEarthRadius = 6.33e6;

    /// <inheritdoc cref="LeastEarthRadius"/>
    private const double GreatestEarthRadius = 6.42e6;

    /// <summary>
    /// In metres. A third coordinate beyond this is no height, even if a map's northing is like a radius.
    /// </summary>
    private const double GreatestHeight = 5e4;

    private static readonly Role[] SigmaRoles = [Role.Se, Role.Sn, Role.Su, Role.Sigma];

    /// <param name="map">The columns.</param>
    /// <param name="prefersGeographic">
    /// Which position to take if the header offers both, and the user named neither.
    /// </param>
    /// <param name="notices">Receives the warnings.</param>
    public static DescribedTrack Read(ColumnMap map, bool prefersGeographic, List<Notice> notices)
    {
        if (map.IsBlank)
            throw map.Missing("the track", "time,easting,northing,up or time,lat,lon,height");

        bool isGeographic = IsGeographic(map, prefersGeographic);
        Role[] required = TakePosition(map, isGeographic);
        foreach (Role role in SigmaRoles)
            map.Take(role);
        (Records records, Timeline times) = TimedRecords.Read(map, required, SigmaRoles, notices);
        if (!records.Has(Role.Up))
            notices.Add(
                map.Table.File.Notice("no-height", $"no column is headed as the height, so it is taken as zero.")
            );

        if (
            records.Has(Role.Up)
            && XmlInput.RootName(map.Table.File) == GpxFile.Root
            && map.Table.Headings![map[Role.Up]].Role != Role.Ellipsoidal
        )
            notices.Add(
                map.Table.File.Notice(
                    "heights-not-ellipsoidal",
                    $"its elevations are above the sea, and so are the heights written."
                )
            );
        if (!SigmaRoles.Any(records.Has))
            UnusedSigmas.Warn(records, Role.Se, notices);

        Locations positions = isGeographic ? ReadLongitudesAndLatitudes(records) : ReadEastingsAndNorthings(records);
        ImmutableArray<double> heights = ReadHeights(records);
        var track = new Track(times, positions, heights, ReadSigmas(records));
        if (!isGeographic && IsEarthCentred(track))
        {
            track = AsGeodetic(track);
            map.Table.AddNote("taken as Earth-fixed X, Y and Z");
        }
        return new(track, records.Description) { SigmaColumn = SigmaColumnOf(records, track) };
    }

    private static SigmaColumn? SigmaColumnOf(Records records, Track track)
    {
        Role role = records.Has(Role.Se) ? Role.Se : Role.Sigma;
        return records.Has(role) && track.Sigmas is { } sigmas ? SigmaColumn.Of(records, role, sigmas.East) : null;
    }

    private static bool IsGeographic(ColumnMap map, bool prefersGeographic)
    {
        bool offersPlanar = map.Offers(Role.Easting) && map.Offers(Role.Northing);
        if (!offersPlanar || map.Has(Role.Lon))
            return true;
        return prefersGeographic && !map.Has(Role.Easting) && map.Offers(Role.Lon) && map.Offers(Role.Lat);
    }

    /// <summary>Gives the two coordinates their columns, and the height if it has one.</summary>
    private static Role[] TakePosition(ColumnMap map, bool isGeographic)
    {
        Role[] coordinates = isGeographic ? [Role.Lon, Role.Lat] : [Role.Easting, Role.Northing];
        if (!coordinates.All(map.Offers))
            throw map.Missing("the position (easting and northing, or lon and lat)", "easting=HEADER,northing=HEADER");
        foreach (Role role in coordinates)
            map.Require(role);

        // Beside longitudes and latitudes, a height is meant before a local up.
        if (isGeographic && map.Offers(Role.Up) && !map.Has(Role.Up))
            map.Take(Role.Ellipsoidal, Role.Height);
        bool hasHeight = map.Take(Role.Up, Role.Ellipsoidal) || map.Take(Role.Up, Role.Height, Role.Orthometric);
        return hasHeight ? [.. coordinates, Role.Up] : coordinates;
    }

    private static Locations ReadLongitudesAndLatitudes(Records records) =>
        new(
            ReadCoordinate(records, Role.Lon, Unit.Degree, largest: 360),
            ReadCoordinate(records, Role.Lat, Unit.Degree, largest: 90),
            isGeographic: true
        );

    private static Locations ReadEastingsAndNorthings(Records records) =>
        new(
            ReadCoordinate(records, Role.Easting, Unit.Metre, LargestLength),
            ReadCoordinate(records, Role.Northing, Unit.Metre, LargestLength),
            isGeographic: false
        );

    private static ImmutableArray<double> ReadCoordinate(Records records, Role role, Unit unit, double largest)
    {
        string fault = $"is not a possible {ColumnMap.NameOf(role)}.";
        return Rows.Frozen(records.Numbers(role, unit, value => Math.Abs(value) <= largest, fault));
    }

    private static ImmutableArray<double> ReadHeights(Records records)
    {
        if (!records.Has(Role.Up))
            return Rows.Frozen(new double[records.Count]);

        const string Fault = "is not a possible height.";
        return Rows.Frozen(records.Numbers(Role.Up, Unit.Metre, height => Math.Abs(height) < LargestLength, Fault));
    }

    private static Enu<ImmutableArray<double>>? ReadSigmas(Records records)
    {
        if (!SigmaRoles.Any(records.Has))
            return null;
        return new Enu<Role>(Role.Se, Role.Sn, Role.Su).Map(role => Rows.Frozen(ReadSigmas(records, role)));
    }

    /// <summary>The sigmas of one axis: from its own column, or else from the one for all, or else NaN.</summary>
    private static double[] ReadSigmas(Records records, Role own)
    {
        Role role = records.Has(own) ? own : Role.Sigma;
        if (!records.Has(role))
            return Rows.Map(records.Count, _ => double.NaN);
        return records.Numbers(
            role,
            Unit.Metre,
            sigma => sigma is >= 0 and < LargestLength,
            "is not a possible sigma."
        );
    }

    private static EarthCentredPosition AsEarthCentred(Track track, int epoch) =>
        new(track.Positions.East[epoch], track.Positions.North[epoch], track.Heights[epoch]);

    private static bool IsEarthCentred(Track track)
    {
        static bool IsNearGround(EarthCentredPosition p) =>
            p.DistanceFromCentre is > LeastEarthRadius and < GreatestEarthRadius && Math.Abs(p.Z) > GreatestHeight;
        return Enumerable.Range(0, track.Count).All(epoch => IsNearGround(AsEarthCentred(track, epoch)));
    }

    private static Track AsGeodetic(Track track)
    {
        var longitudes = new double[track.Count];
        var latitudes = new double[track.Count];
        var heights = new double[track.Count];
        for (int i = 0; i < track.Count; i++)
            (longitudes[i], latitudes[i], heights[i]) = AsEarthCentred(track, i).ToGeodetic();

        var positions = new Locations(Rows.Frozen(longitudes), Rows.Frozen(latitudes), isGeographic: true);
        return new(track.Times, positions, Rows.Frozen(heights), track.Sigmas);
    }
}
