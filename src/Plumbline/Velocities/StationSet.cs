using System.Collections;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Velocities.Fitting;

namespace Plumbline.Velocities;

/// <summary>
/// Stations that have been checked and can be weighted. It is immutable. <see cref="VelocityField.Fit"/> takes any list
/// of stations through <see cref="From"/>, <see cref="MergeRepeats"/> and <see cref="WithoutLoneStations"/>. Call them
/// yourself to see their outcome before the fit: a step that a set has been through does not change it again.
/// </summary>
public sealed class StationSet : IReadOnlyList<VelocityStation>
{
    /// <summary>A rotation has three parameters, and each place gives two equations.</summary>
    private const int FewestPlacesInBlock = 2;

    private readonly VelocityStation[] stations;
    private readonly int[] sourceIndices;
    private readonly bool isMerged;

    private StationSet(VelocityStation[] stations, int[] sourceIndices, bool isMerged, IReadOnlyList<Notice> notices)
    {
        this.stations = stations;
        this.sourceIndices = sourceIndices;
        this.isMerged = isMerged;
        Notices = notices;
        Positions = Locations.From(stations.Select(station => station.Position));
    }

    /// <summary>The number of stations.</summary>
    public int Count => stations.Length;

    /// <summary>The stations' longitudes and latitudes.</summary>
    public Locations Positions { get; }

    /// <summary>Whether the stations state the sigmas of their horizontal velocities.</summary>
    public bool HasSigmas => stations is [{ SigmaEast: not null }, ..];

    /// <summary>What the one call that returned this set had to change.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>All rows that were given to <see cref="From"/>, before any was merged or left out.</summary>
    internal VelocityStation[] GivenRows { get; private init; } = [];

    /// <summary>A station.</summary>
    public VelocityStation this[int index] => stations[index];

    /// <summary>
    /// Checks the stations, and mends what would give one of them an infinite weight: a horizontal sigma of zero
    /// becomes the smallest of the others, and a correlation is kept within ±0.999.
    /// </summary>
    /// <exception cref="PlumblineException">A value is impossible, or only some stations have sigmas.</exception>
    public static StationSet From(IEnumerable<VelocityStation> stations)
    {
        ArgumentNullException.ThrowIfNull(stations);
        if (stations is StationSet set)
            return set.WithNothingToTell();

        VelocityStation[] given = [.. stations];
        if (given.Any(station => station is null))
            throw new ArgumentException("A station is null.", nameof(stations));

        var notices = new List<Notice>();
        VelocityStation[] mended = StationScreening.Apply(given, notices);
        return new(mended, Vectors.Build(mended.Length, i => i), isMerged: false, [.. notices]) { GivenRows = mended };
    }

    /// <summary>
    /// Where a station was in the list given to <see cref="From"/>, from 0. For one that was merged it is where its
    /// first row was.
    /// </summary>
    public int SourceIndexOf(int index) => sourceIndices[index];

    /// <summary>
    /// One station for all the rows of one name within a kilometre, and for rows almost equal in place and velocity. It has
    /// their weighted mean velocity, and is no more precise than the best of them. Stations of different names that
    /// merely share a place stay apart.
    /// </summary>
    public StationSet MergeRepeats()
    {
        if (isMerged)
            return WithNothingToTell();

        var notices = new List<Notice>();
        int[][] groups = RepeatedStations.Group(stations, notices);
        VelocityStation[] merged = [.. groups.Select(rows => RepeatedStations.Merge(Vectors.Take(stations, rows)))];
        int[] firstRows = [.. groups.Select(rows => sourceIndices[rows[0]])];
        return new(merged, firstRows, isMerged: true, [.. notices]) { GivenRows = GivenRows };
    }

    /// <summary>Leaves out the stations of each block that has too few to determine its rotation.</summary>
    /// <exception cref="PlumblineException">There are blocks, and none has enough stations.</exception>
    public StationSet WithoutLoneStations(IReadOnlyList<CrustalBlock> blocks)
    {
        ArgumentNullException.ThrowIfNull(blocks);
        if (blocks.Count == 0)
            return WithNothingToTell();

        var map = new BlockMap(blocks);
        int[] blockOf = map.Locate(Positions);
        int[] lone = LoneStations(blockOf);
        if (lone.Length == Count)
            throw new PlumblineException(VelocityNotices.NoBlockDetermined());
        if (lone.Length == 0)
            return WithNothingToTell();

        Notice notice = VelocityNotices.LoneStations([.. lone.Select(i => (stations[i].Id, map.NameOf(blockOf[i])))]);
        return Take([.. Enumerable.Range(0, Count).Except(lone)], notice);
    }

    /// <inheritdoc/>
    public IEnumerator<VelocityStation> GetEnumerator() => stations.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The three steps before a fit.</summary>
    internal static StationSet Prepare(
        IEnumerable<VelocityStation> stations,
        IReadOnlyList<CrustalBlock> blocks,
        List<Notice> notices
    )
    {
        StationSet screened = From(stations);
        StationSet merged = screened.MergeRepeats();
        StationSet prepared = merged.WithoutLoneStations(blocks);
        notices.AddRange([.. screened.Notices, .. merged.Notices, .. prepared.Notices]);
        return prepared;
    }

    internal StationSet Take(int[] indices, params IReadOnlyList<Notice> notices) =>
        new(Vectors.Take(stations, indices), Vectors.Take(sourceIndices, indices), isMerged, notices)
        {
            GivenRows = GivenRows,
        };

    /// <summary>The stations' indices from the south, so that no result depends on the order of the input.</summary>
    internal int[] SouthToNorth() =>
        [
            .. Enumerable
                .Range(0, Count)
                .OrderBy(i => stations[i].Position.Latitude)
                .ThenBy(i => Longitudes.Unwrap(stations[i].Position.Longitude, 0))
                .ThenBy(i => stations[i].East)
                .ThenBy(i => stations[i].North)
                .ThenBy(i => stations[i].Sigma.East),
        ];

    private StationSet WithNothingToTell() =>
        Notices.Count == 0 ? this : new(stations, sourceIndices, isMerged, []) { GivenRows = GivenRows };

    private int[] LoneStations(int[] blockOf)
    {
        IEnumerable<IGrouping<int, int>> byBlock = Enumerable.Range(0, Count).GroupBy(i => blockOf[i]);
        return [.. byBlock.Where(HasTooFewPlaces).SelectMany(members => members)];
    }

    private bool HasTooFewPlaces(IEnumerable<int> members) =>
        members.DistinctBy(i => stations[i].Position).Count() < FewestPlacesInBlock;
}
