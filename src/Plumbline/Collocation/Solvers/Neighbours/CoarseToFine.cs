using System.Numerics;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>
/// A problem's rows in an order in which every prefix covers the area evenly. A row's place in that order is its
/// <em>rank</em>. The rows of one place stay together.
/// </summary>
/// <remarks>
/// Guinness (2018) showed that such an order, the max-min one, makes Vecchia's approximation far closer. This one takes
/// only two sorts: along a <see cref="MortonCurve"/>, a point is as coarse as the largest cell that it is the first in.
/// </remarks>
internal sealed class CoarseToFine
{
    /// <summary>
    /// So many rows of one place share its level, as a station's east and north must. Repeats come last.
    /// </summary>
    private const int RowsAtOwnLevel = 2;

    /// <summary>The level of those repeats: finer than that of any two keys that differ.</summary>
    private const long FinestLevel = 64;

    /// <summary>
    /// The largest shift, as a share of the area's size: far below any real spacing, and far above rounding.
    /// </summary>
    private const double Shift = 1e-8;

    private const int ShiftSeed = 1;

    private CoarseToFine() { }

    public int Count => Rows.Length;

    /// <summary>The problem's row at each rank.</summary>
    public required int[] Rows { get; init; }

    /// <summary>The rank of each of the problem's rows. Everything below is by rank.</summary>
    public required int[] Ranks { get; init; }

    public required Sites Sites { get; init; }

    /// <summary>
    /// The positions by which neighbours are chosen. A tiny random shift settles which of two equally distant points is
    /// the nearer, whatever the unit of the coordinates.
    /// </summary>
    public required Sites Shifted { get; init; }

    /// <summary>The noise variances, up to the model's factor.</summary>
    public required double[] Noise { get; init; }

    /// <summary>Null where all the noise is independent.</summary>
    public required NoisePartner[]? Partners { get; init; }

    /// <summary>
    /// Each row of A with its value after it, side by side, since a neighbour's are all read at once.
    /// </summary>
    public required double[] Data { get; init; }

    /// <summary>The length of a row of <see cref="Data"/>.</summary>
    public required int Width { get; init; }

    public static CoarseToFine Arrange(CollocationProblem problem)
    {
        var curve = MortonCurve.Through(problem.Sites);
        int[] rows = Order(curve.Keys);
        var ranks = new int[rows.Length];
        for (int rank = 0; rank < rows.Length; rank++)
            ranks[rows[rank]] = rank;

        Sites sites = problem.Sites.Take(rows);
        return new()
        {
            Rows = rows,
            Ranks = ranks,
            Sites = sites,
            Noise = Vectors.Take(problem.Noise.Diagonal, rows),
            Data = Interleave([.. problem.Design, problem.Values], rows),
            Width = problem.Design.Length + 1,
            Shifted = Shake(sites, Shift * curve.Size),
            Partners = FindPartners(problem.Noise, ranks),
        };
    }

    /// <summary>The rows by level, and within a level along the curve. It sorts the keys in place.</summary>
    private static int[] Order(ulong[] keys)
    {
        int n = keys.Length;
        int[] along = Vectors.Build(n, i => i);
        Array.Sort(keys, along);

        // Each entry has a row's level in its high half, and its place along the curve in the low one.
        var entries = new long[n];
        int first = 0;
        while (first < n)
        {
            int end = first + 1;
            while (end < n && keys[end] == keys[first])
                end++;

            // The sort above is not stable, so the rows of one place are put back in the problem's order.
            if (end > first + 1)
                Array.Sort(along, first, end - first);

            long level = first == 0 ? 0 : BitOperations.LeadingZeroCount(keys[first] ^ keys[first - 1]);
            for (int i = first; i < end; i++)
                entries[i] = (i < first + RowsAtOwnLevel ? level : FinestLevel) << 32 | (uint)i;
            first = end;
        }
        Array.Sort(entries);
        return Vectors.Build(n, rank => along[(int)entries[rank]]);
    }

    private static double[] Interleave(double[][] columns, int[] rows)
    {
        var data = new double[checked(rows.Length * columns.Length)];
        for (int j = 0; j < columns.Length; j++)
        {
            double[] column = columns[j];
            for (int rank = 0; rank < rows.Length; rank++)
                data[rank * columns.Length + j] = column[rows[rank]];
        }
        return data;
    }

    private static Sites Shake(Sites sites, double most)
    {
        var random = new Random(ShiftSeed);
        double[] x = Vectors.Build(sites.Count, i => sites.X[i] + most * random.NextDouble());
        double[] y = Vectors.Build(sites.Count, i => sites.Y[i] + most * random.NextDouble());
        return new(x, y, sites.Z);
    }

    private static NoisePartner[]? FindPartners(NoiseCovariance noise, int[] ranks)
    {
        if (noise.Correlated.Length == 0)
            return null;
        NoisePartner[] partners = Vectors.Build(ranks.Length, _ => NoisePartner.None);
        foreach (MatrixElement element in noise.Correlated)
        {
            partners[ranks[element.Row]] = new(ranks[element.Column], element.Value);
            partners[ranks[element.Column]] = new(ranks[element.Row], element.Value);
        }
        return partners;
    }
}
