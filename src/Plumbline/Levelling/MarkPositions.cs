using Plumbline.Collocation.Screening;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Levelling;

/// <summary>Where marks are, by their ids. It is immutable.</summary>
public sealed class MarkPositions
{
    private readonly Dictionary<string, int> rows = [];
    private readonly Locations locations;

    /// <summary>Creates the positions.</summary>
    /// <param name="ids">The ids of the marks.</param>
    /// <param name="locations">Their positions, in the same order. A mark with a coordinate of NaN has none.</param>
    /// <exception cref="ArgumentException">The counts differ, or a mark has two positions.</exception>
    /// <exception cref="PlumblineException">A coordinate is infinite, or is an impossible latitude.</exception>
    public MarkPositions(IReadOnlyList<string> ids, Locations locations)
    {
        ArgumentNullException.ThrowIfNull(ids);
        ArgumentNullException.ThrowIfNull(locations);
        if (ids.Count != locations.Count)
            throw new ArgumentException("There must be one position for each id.", nameof(locations));

        int[] placed = Vectors.Where(ids.Count, i =>
            !double.IsNaN(locations.East[i]) && !double.IsNaN(locations.North[i])
        );
        this.locations = locations.Take(placed);
        this.locations.Validate();
        foreach (int i in placed)
        {
            if (!rows.TryAdd(ids[i], rows.Count))
                throw new ArgumentException($"{Wording.Quote(ids[i])} has two positions.", nameof(ids));
        }
        Ids = [.. placed.Select(i => ids[i])];
    }

    /// <summary>No positions at all.</summary>
    public static MarkPositions None { get; } = new(ids: [], new Locations(east: [], north: [], isGeographic: false));

    /// <summary>The marks that have a position.</summary>
    public IReadOnlyList<string> Ids { get; }

    /// <summary>Whether a mark has a position.</summary>
    public bool Contains(string id) => rows.ContainsKey(id);

    /// <summary>The warning about those of some marks that lie far from all the others, as by a mistyped coordinate.</summary>
    public IReadOnlyList<Notice> FindRemote(IEnumerable<string> ids)
    {
        string[] placed = [.. ids.Distinct().Where(Contains)];
        return [.. RemotePoints.Find(Locate(placed)).Notices(i => placed[i], "mark")];
    }

    /// <summary>
    /// The positions of some marks, in their order, with coordinates of NaN for those that have none.
    /// </summary>
    public Locations Locate(IReadOnlyList<string> ids)
    {
        ArgumentNullException.ThrowIfNull(ids);
        double East(string id) => rows.TryGetValue(id, out int row) ? locations.East[row] : double.NaN;
        double North(string id) => rows.TryGetValue(id, out int row) ? locations.North[row] : double.NaN;
        return new(ids.Select(East), ids.Select(North), locations.IsGeographic);
    }
}
