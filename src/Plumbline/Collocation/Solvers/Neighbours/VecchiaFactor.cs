using System.Runtime.CompilerServices;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>
/// The sparse triangular U with C⁻¹ ≈ UᵀU, which takes the place of the exact solver's L⁻¹. Every observation is a
/// term, and its row holds 1/d for itself and −b/d for its predecessors, as <see cref="Whitening"/> finds them. The
/// rows of U are by rank; what goes into U or comes out of Uᵀ is by the problem's rows.
/// </summary>
internal sealed class VecchiaFactor
{
    private readonly Conditioning terms;
    private readonly CoarseToFine data;

    // For each term, its own element and then one for each predecessor.
    private readonly double[] elements;

    // Only a search for outliers needs U by columns.
    private readonly Lazy<Successors> successors;

    /// <summary>A factor whose rows are yet to be set.</summary>
    public VecchiaFactor(Conditioning terms)
    {
        this.terms = terms;
        data = terms.Data;
        elements = GC.AllocateUninitializedArray<double>(terms.Count * (terms.Size + 1));
        successors = new(FindSuccessors);
    }

    /// <summary>The most predecessors of a row.</summary>
    public int Predecessors => terms.Size;

    /// <summary>Sets a term's row from 1/d and the weights b in one lane of a solve.</summary>
    public void SetRow(int term, double inverseSigma, LocalSolve local, int lane)
    {
        Span<double> u = Row(term);
        u[0] = inverseSigma;
        for (int j = 0; j < local.CountOf(lane); j++)
            u[1 + j] = -local.Weight(lane, j) * inverseSigma;
    }

    /// <summary>U x.</summary>
    public double[] Times(double[] x)
    {
        double[] byRank = Vectors.Take(x, data.Rows);
        var product = new double[x.Length];
        for (int term = 0; term < product.Length; term++)
        {
            ReadOnlySpan<int> others = terms.Predecessors(term);
            ReadOnlySpan<double> u = Row(term);
            double sum = u[0] * byRank[term];
            for (int j = 0; j < others.Length; j++)
                sum += u[1 + j] * byRank[others[j]];
            product[term] = sum;
        }
        return product;
    }

    /// <summary>Uᵀx.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] TransposedTimes(double[] x)
    {
        var byRank = new double[x.Length];
        for (int term = 0; term < x.Length; term++)
        {
            ReadOnlySpan<int> others = terms.Predecessors(term);
            ReadOnlySpan<double> u = Row(term);
            byRank[term] += u[0] * x[term];
            for (int j = 0; j < others.Length; j++)
                byRank[others[j]] += u[1 + j] * x[term];
        }
        return Vectors.Take(byRank, data.Ranks);
    }

    /// <summary>The diagonal of UᵀU.</summary>
    public DiagonalBlocks InverseDiagonal(RowGrouping grouping)
    {
        var squares = new double[data.Count];
        double[] pairs = DiagonalBlocks.NewPairs(data.Count, grouping);
        for (int term = 0; term < data.Count; term++)
        {
            ReadOnlySpan<int> others = terms.Predecessors(term);
            ReadOnlySpan<double> u = Row(term);
            squares[term] += u[0] * u[0];
            for (int j = 0; j < others.Length; j++)
                squares[others[j]] += u[1 + j] * u[1 + j];
            if (grouping == RowGrouping.InPairs)
                AddPairs(term, pairs);
        }
        return new(Vectors.Take(squares, data.Ranks), pairs);
    }

    /// <summary>The elements of one column of UᵀU that are not zero, by row.</summary>
    public Dictionary<int, double> InverseColumn(int row)
    {
        int rank = data.Ranks[row];
        var column = new Dictionary<int, double>();
        foreach (int term in successors.Value.Of(rank).Append(rank))
        {
            ReadOnlySpan<double> u = Row(term);
            double own = u[SlotOf(rank, term)];
            for (int slot = 0; slot <= terms.Predecessors(term).Length; slot++)
            {
                int other = data.Rows[RankAt(slot, term)];
                column[other] = column.GetValueOrDefault(other) + own * u[slot];
            }
        }
        return column;
    }

    private Span<double> Row(int term) => elements.AsSpan(term * (terms.Size + 1), terms.Size + 1);

    /// <summary>The observation that an element of a term's row belongs to.</summary>
    private int RankAt(int slot, int term) => slot == 0 ? term : terms.Predecessors(term)[slot - 1];

    /// <summary>Where in a term's row an observation has its element, or −1 if it has none.</summary>
    private int SlotOf(int rank, int term)
    {
        if (rank == term)
            return 0;
        int index = terms.Predecessors(term).IndexOf(rank);
        return index < 0 ? -1 : 1 + index;
    }

    /// <summary>Adds what one term gives to each pair that has both its rows in that term.</summary>
    private void AddPairs(int term, double[] pairs)
    {
        ReadOnlySpan<double> u = Row(term);
        int predecessors = terms.Predecessors(term).Length;
        for (int slot = 0; slot <= predecessors; slot++)
        {
            int row = data.Rows[RankAt(slot, term)];
            if (row % 2 == 1)
                continue;
            int mate = SlotOf(data.Ranks[row + 1], term);
            if (mate >= 0)
                pairs[row / 2] += u[slot] * u[mate];
        }
    }

    /// <summary>A counting sort of the terms by predecessor.</summary>
    private Successors FindSuccessors()
    {
        // The counts are kept two places on. Summed, they leave each rank's start one place on, where it serves as the
        // cursor for filling in, and so ends as the start of the next rank.
        var starts = new int[data.Count + 2];
        for (int term = 0; term < data.Count; term++)
        {
            foreach (int rank in terms.Predecessors(term))
                starts[rank + 2]++;
        }
        for (int i = 1; i < starts.Length; i++)
            starts[i] += starts[i - 1];

        var later = new int[starts[^1]];
        for (int term = 0; term < data.Count; term++)
        {
            foreach (int rank in terms.Predecessors(term))
                later[starts[rank + 1]++] = term;
        }
        return new(starts, later);
    }

    /// <summary>For each rank, the terms that it is a predecessor in.</summary>
    private sealed record Successors(int[] Starts, int[] Terms)
    {
        public int[] Of(int rank) => Terms[Starts[rank]..Starts[rank + 1]];
    }
}
