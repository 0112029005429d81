using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Velocities;

/// <summary>A horizontal velocity and its 2 x 2 covariance, in mm/yr, and the vertical one, which is NaN where unknown.</summary>
internal readonly record struct Station(
    double Lon,
    double Lat,
    double Ve,
    double Vn,
    double Se,
    double Sn,
    double Corr,
    double Vu = double.NaN,
    double Su = double.NaN
)
{
    public bool IsSound =>
        Math.Abs(Lon) <= 720
        && Math.Abs(Lat) <= 90
        && Math.Abs(Ve) + Math.Abs(Vn) < 1e9
        && Se is > 1e-9 and < 1e9
        && Sn is > 1e-9 and < 1e9
        && Math.Abs(Corr) < 1;

    public static Locations Places(IReadOnlyList<Station> stations) =>
        new([.. stations.Select(s => s.Lon)], [.. stations.Select(s => s.Lat)], true);

    /// <summary>
    /// The rows of each station: those of one name within a kilometre, and those equal in place and velocity. Stations
    /// of different names that merely share a place stay apart.
    /// </summary>
    public static int[][] Group(Station[] rows, string?[] names)
    {
        (Dictionary<string, List<int>> byName, Dictionary<(double, double, double, double), int> byValue) = ([], []);
        int[] leader = Vectors.Build(rows.Length, i => i);
        for (int i = 0; i < rows.Length; i++)
        {
            Station s = rows[i];
            List<int>? namesakes = names[i] is { } name
                ? byName.TryAdd(name, []) is var _
                    ? byName[name]
                    : null
                : null;
            if (!byValue.TryGetValue((s.Lon, s.Lat, s.Ve, s.Vn), out leader[i]))
            {
                leader[i] = namesakes
                    ?.TakeLast(50)
                    .FirstOrDefault(
                        j =>
                            (Grs80.ToCartesian(s.Lon, s.Lat) - Grs80.ToCartesian(rows[j].Lon, rows[j].Lat)).Length
                            < 1000,
                        i
                    )
                    ?? i;
                byValue[(s.Lon, s.Lat, s.Ve, s.Vn)] = leader[i];
            }
            if (leader[i] == i)
                namesakes?.Add(i);
        }
        return [.. Enumerable.Range(0, rows.Length).GroupBy(i => leader[i]).Select(group => group.ToArray())];
    }

    /// <summary>The weighted mean of a station's rows. They come from the same data, so it is no more precise than the best of them.</summary>
    public static Station Merge(Station[] rows)
    {
        if (rows.Length == 1)
            return rows[0];
        double Mean(Func<Station, double> value, Func<Station, double> sigma) =>
            rows.Where(s => double.IsFinite(value(s))).ToArray() is var known
                ? known.Sum(s => value(s) / Math.Pow(sigma(s), 2)) / known.Sum(s => 1 / Math.Pow(sigma(s), 2))
                : 0;
        return rows.MinBy(s => (s.Se * s.Sn, s.Lat, s.Lon)) with
        {
            Ve = Mean(s => s.Ve, s => s.Se),
            Vn = Mean(s => s.Vn, s => s.Sn),
            Vu = Mean(s => s.Vu, s => s.Su),
            Su = rows.Select(s => s.Su).Aggregate(double.MinNumber),
        };
    }
}
