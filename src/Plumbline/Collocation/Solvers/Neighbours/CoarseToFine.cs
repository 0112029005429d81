using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>
/// A problem's rows in an order in which every prefix covers the area evenly, as max-min ordering gives, found by one
/// sort: along a Morton curve, a point is as coarse as the largest cell that it is the first in. The rows of one
/// place stay together.
/// </summary>
internal sealed class CoarseToFine
{
    private const int Bits = 21;

    public CoarseToFine(CollocationProblem problem)
    {
        Sites sites = problem.Sites;
        int n = sites.Count;
        ulong[] keys = MortonKeys(sites, out double size);
        int[] along = Vectors.Build(n, i => i);
        Array.Sort(keys, along);
        var ranks = new long[n];
        for (int first = 0, end; first < n; first = end)
        {
            for (end = first + 1; end < n && keys[end] == keys[first]; )
                end++;
            if (end > first + 1)
                Array.Sort(along, first, end - first);
            long level = first == 0 ? 0 : System.Numerics.BitOperations.LeadingZeroCount(keys[first] ^ keys[first - 1]);
            for (int i = first; i < end; i++)
                ranks[i] = (i < first + 2 ? level : 64) << 32 | (uint)i;
        }
        Array.Sort(ranks);
        Rows = Vectors.Build(n, i => along[(int)ranks[i]]);
        Sites = sites.Take(Rows);
        Ranks = new int[n];
        for (int i = 0; i < n; i++)
            Ranks[Rows[i]] = i;
        Noise = Vectors.Take(problem.Noise.Diagonal, Rows);
        Width = problem.Design.Length + 1;
        Data = new double[checked(n * Width)];
        for (int j = 0; j < Width; j++)
        {
            double[] column = j < Width - 1 ? problem.Design[j] : problem.Values;
            for (int i = 0; i < n; i++)
                Data[i * Width + j] = column[Rows[i]];
        }

        // A shift far below any real spacing settles which of two equally distant points is the nearer, whatever the coordinates' unit.
        var random = new Random(1);
        Shifted = new([
            .. new[] { Sites.X, Sites.Y }.Select(axis =>
                Vectors.Build(n, i => axis[i] + 1e-8 * size * random.NextDouble())
            ),
            Sites.Z,
        ]);
        if (problem.Noise.Correlated.Length == 0)
            return;
        Partners = Vectors.Build(n, _ => (-1, 0.0));
        foreach ((int i, int j, double value) in problem.Noise.Correlated)
            (Partners[Ranks[i]], Partners[Ranks[j]]) = ((Ranks[j], value), (Ranks[i], value));
    }

    public int Count => Rows.Length;

    /// <summary>The problem's row at each rank. All else here is by rank.</summary>
    public int[] Rows { get; }

    /// <summary>The rank of each of the problem's rows.</summary>
    public int[] Ranks { get; }

    public Sites Sites { get; }

    /// <summary>The positions by which neighbours are chosen.</summary>
    public Sites Shifted { get; }

    public double[] Noise { get; }

    /// <summary>The one other row that each row's noise is correlated with, or −1; null if there are none.</summary>
    public (int Rank, double Covariance)[]? Partners { get; }

    /// <summary>Each row of A with its value after it, <see cref="Width"/> numbers in all.</summary>
    public double[] Data { get; }

    public int Width { get; }

    /// <summary>Each site's place along a curve that visits near sites in turn, and the longest side of the box around them.</summary>
    public static ulong[] MortonKeys(Sites sites, out double size)
    {
        double[] low = Vectors.Build(3, a => sites[a].Min());
        size = Math.Max(1e-300, Enumerable.Range(0, 3).Max(a => sites[a].Max() - low[a]));
        var keys = new ulong[sites.Count];
        for (int a = 0; a < 3; a++)
        {
            // The odd margins keep cell edges off the points of a regular grid, where rounding would pick the cell.
            double[] axis = sites[a];
            for (int i = 0; i < keys.Length; i++)
                keys[i] |=
                    Spread((ulong)(((axis[i] - low[a]) / size + 0.0031830988) / 1.0141421356 * (1 << Bits))) << a;
        }
        return keys;
    }

    // Puts two zeros between the bits.
    private static ulong Spread(ulong x)
    {
        x = (x | x << 32) & 0x1f00000000ffff;
        x = (x | x << 16) & 0x1f0000ff0000ff;
        x = (x | x << 8) & 0x100f00f00f00f00f;
        x = (x | x << 4) & 0x10c30c30c30c30c3;
        return (x | x << 2) & 0x1249249249249249;
    }
}
