using Plumbline.Collocation.Screening;
using Plumbline.Geodesy;

namespace Plumbline.Velocities.Fitting;

/// <summary>
/// Finds and merges the rows that describe one station. Compilations list a station once for each solution that has it.
/// Those come from the same observations, so taken as independent they would flatter every sigma.
/// </summary>
internal static class RepeatedStations
{
    /// <summary>Namesakes further apart than this, in metres, are different stations: short names are reused.</summary>
    private const double SameStationDistance = 1000;

    /// <summary>Only the latest namesakes are searched, so that a file with one name throughout stays quick.</summary>
    private const int NamesakesSearched = 50;

    /// <summary>The rows of each station, in the order of their first rows.</summary>
    /// <param name="rows">The rows.</param>
    /// <param name="notices">Receives the warning about copies that neither name nor exact values give away.</param>
    public static int[][] Group(VelocityStation[] rows, List<Notice> notices)
    {
        int[] firstRowOf = FirstOfEach(rows);
        ClosePair[] copies = Array.FindAll(CopiedStations.PairsAmong(rows), pair =>
            firstRowOf[pair.First] != firstRowOf[pair.Second]
        );
        RowGroups groups = RowGroups.Of(rows.Length, copies);
        notices.AddRange(groups.Notices(row => rows[row].Id).Select(notice => notice with { Remedy = null }));

        foreach ((int row, int first) in firstRowOf.Index())
            groups.Join(row, first);
        return [.. Enumerable.Range(0, rows.Length).GroupBy(groups.FirstOf).Select(group => group.ToArray())];
    }

    /// <summary>The rows' weighted mean, with the name of the first, and the place and sigmas of the best.</summary>
    public static VelocityStation Merge(VelocityStation[] rows)
    {
        if (rows.Length == 1)
            return rows[0];

        VelocityStation best = rows.MinBy(Rank)!;
        VelocityStation[] withUp = Array.FindAll(rows, row => row.Up is not null);
        double? up = null;
        if (withUp.Length > 0)
            up = WeightedMean(withUp, row => row.Up!.Value, row => row.SigmaUp ?? VelocityStation.DefaultSigma);

        return best with
        {
            Id = rows[0].Id,
            East = WeightedMean(rows, row => row.East, row => row.Sigma.East),
            North = WeightedMean(rows, row => row.North, row => row.Sigma.North),
            Up = up,
            SigmaUp = rows.Min(row => row.SigmaUp),
        };
    }

    /// <summary>For each row, the first that has its name nearby, or exactly its place and velocity.</summary>
    private static int[] FirstOfEach(VelocityStation[] rows)
    {
        var firstRowsByName = new Dictionary<string, List<int>>();
        var firstRowByValue = new Dictionary<(GeographicPosition, HorizontalVelocity), int>();
        var firstRowOf = new int[rows.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            VelocityStation station = rows[row];
            if (!firstRowsByName.TryGetValue(station.Id, out List<int>? namesakes))
            {
                namesakes = [];
                firstRowsByName.Add(station.Id, namesakes);
            }
            if (!firstRowByValue.TryGetValue((station.Position, station.Horizontal), out int first))
            {
                first = namesakes.TakeLast(NamesakesSearched).FirstOrDefault(i => AreNear(station, rows[i]), row);
                firstRowByValue.Add((station.Position, station.Horizontal), first);
            }

            firstRowOf[row] = first;
            if (first == row)
                namesakes.Add(row);
        }
        return firstRowOf;
    }

    private static bool AreNear(VelocityStation one, VelocityStation other)
    {
        Vector3D p = Grs80.ToCartesian(one.Position.Longitude, one.Position.Latitude);
        Vector3D q = Grs80.ToCartesian(other.Position.Longitude, other.Position.Latitude);
        return (p - q).Length < SameStationDistance;
    }

    /// <summary>The most precise row comes first. Its place settles a tie, whatever the order of the rows.</summary>
    private static (double Imprecision, double Latitude, double Longitude) Rank(VelocityStation row) =>
        (row.Sigma.East * row.Sigma.North, row.Position.Latitude, row.Position.Longitude);

    /// <summary>Σ (v / σ²) / Σ (1 / σ²).</summary>
    private static double WeightedMean(
        VelocityStation[] rows,
        Func<VelocityStation, double> v,
        Func<VelocityStation, double> sigma
    ) => rows.Sum(row => v(row) / Math.Pow(sigma(row), 2)) / rows.Sum(row => 1 / Math.Pow(sigma(row), 2));
}
