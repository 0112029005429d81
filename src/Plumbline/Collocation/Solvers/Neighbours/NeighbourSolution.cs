using System.Runtime.CompilerServices;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.Neighbours;

/// <summary>The solution with C⁻¹ ≈ UᵀU for the sparse U of <see cref="Conditioning.Whiten"/>, so that W = Uᵀ(I − Q Qᵀ) U.</summary>
internal sealed class NeighbourSolution : ISolution
{
    private readonly CoarseToFine data;
    private readonly Conditioning terms;
    private readonly double[] factor;
    private readonly NeighbourPredictor predictor;

    // For each rank, the terms that it is a predecessor in, from starts[rank] to starts[rank + 1].
    private readonly Lazy<(int[] Starts, int[] Terms)> successors;

    public NeighbourSolution(
        CoarseToFine data,
        Conditioning terms,
        double[] factor,
        TrendFit trend,
        NeighbourPredictor predictor
    ) =>
        (this.data, this.terms, this.factor, Trend, this.predictor, successors) = (
            data,
            terms,
            factor,
            trend,
            predictor,
            new(FindSuccessors)
        );

    public TrendFit Trend { get; }

    public NeighbourCounts Counts => new(terms.Size, predictor.Neighbours);

    public double[] Weights() => Transposed(Trend.WhitenedResiduals);

    public double[] WeightDiagonal(RunControl control, double[]? pairs = null)
    {
        var squares = new double[data.Count];
        for (int term = 0; term < data.Count; term++)
        {
            ReadOnlySpan<int> others = terms.Predecessors(term);
            ReadOnlySpan<double> u = Row(term);
            squares[term] += u[0] * u[0];
            for (int j = 0; j < others.Length; j++)
                squares[others[j]] += u[j + 1] * u[j + 1];
            for (int j = 0; j <= others.Length && pairs is not null; j++)
            {
                int row = data.Rows[j == 0 ? term : others[j - 1]],
                    mate = data.Ranks[row ^ 1];
                if (
                    row % 2 == 0
                    && (mate == term ? 0 : others.IndexOf(mate) + 1) is var slot
                    && (slot > 0 || mate == term)
                )
                    pairs[row / 2] += u[j] * u[slot];
            }
        }
        return TrendFit.WeightDiagonal(Vectors.Take(squares, data.Ranks), [.. Trend.Qr.Q.Select(Transposed)], pairs);
    }

    public double[][] ApplyWeight(double[][] vectors, RunControl control)
    {
        var results = new double[vectors.Length][];
        control.ForEach(vectors.Length, () => i =>
            {
                double[] x = Vectors.Take(vectors[i], data.Rows),
                    whitened = new double[x.Length];
                for (int term = 0; term < x.Length; term++)
                {
                    ReadOnlySpan<int> others = terms.Predecessors(term);
                    ReadOnlySpan<double> u = Row(term);
                    whitened[term] = u[0] * x[term];
                    for (int j = 0; j < others.Length; j++)
                        whitened[term] += u[j + 1] * x[others[j]];
                }
                Trend.Qr.Project(whitened);
                results[i] = Transposed(whitened);
            });
        return results;
    }

    public TargetEstimates Predict(Sites targets, double[][] design, RunControl control, int group = 1) =>
        predictor.Predict(targets, design, group, control);

    // The trend's part of W is left out: among many observations it is tiny.
    public Dictionary<int, double>? SparseColumn(int row)
    {
        if (data.Count <= NeighbourSolver.MostNeighbours)
            return null;
        int rank = data.Ranks[row];
        (int[] starts, int[] later) = successors.Value;
        var column = new Dictionary<int, double>();
        foreach (int term in later[starts[rank]..starts[rank + 1]].Append(rank))
        {
            ReadOnlySpan<int> others = terms.Predecessors(term);
            ReadOnlySpan<double> u = Row(term);
            double own = u[1 + others.IndexOf(rank)];
            for (int j = 0; j <= others.Length; j++)
            {
                int other = data.Rows[j == 0 ? term : others[j - 1]];
                column[other] = column.GetValueOrDefault(other) + own * u[j];
            }
        }
        return column;
    }

    private ReadOnlySpan<double> Row(int term) => factor.AsSpan(term * (terms.Size + 1), terms.Size + 1);

    /// <summary>Uᵀx, by the problem's rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Transposed(double[] x)
    {
        var y = new double[x.Length];
        for (int term = 0; term < x.Length; term++)
        {
            ReadOnlySpan<int> others = terms.Predecessors(term);
            ReadOnlySpan<double> u = Row(term);
            y[term] += u[0] * x[term];
            for (int j = 0; j < others.Length; j++)
                y[others[j]] += u[j + 1] * x[term];
        }
        return Vectors.Take(y, data.Ranks);
    }

    private (int[], int[]) FindSuccessors()
    {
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
        return (starts, later);
    }
}
