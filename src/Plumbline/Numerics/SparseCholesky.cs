using System.Runtime.CompilerServices;
using CSparse;
using CSparse.Ordering;
using CSparse.Storage;

namespace Plumbline.Numerics;

/// <summary>
/// N = L D Lᵀ for a sparse positive definite matrix, and those elements of N⁻¹ that lie on the pattern of L, by
/// Takahashi's recurrence. CSparse finds the ordering; its own factorisation hides L, which the recurrence needs.
/// </summary>
internal sealed class SparseCholesky
{
    private readonly int[] order,
        position;

    // By columns, below the diagonal, with rows ascending.
    private readonly int[][] rows;
    private readonly double[][] lower;
    private readonly double[] pivots;
    private readonly Lazy<(double[] Diagonal, double[][] Lower)> inverse;

    /// <param name="size">The order of N.</param>
    /// <param name="terms">Each pair of elements off the diagonal once. Terms at one place are summed.</param>
    public static SparseCholesky Factorise(int size, IReadOnlyList<MatrixElement> terms) => new(size, terms);

    private SparseCholesky(int size, IReadOnlyList<MatrixElement> terms)
    {
        var pattern = new CoordinateStorage<double>(size, size, 2 * terms.Count + 1);
        foreach ((int i, int j, _) in terms)
        {
            pattern.At(i, j, 1);
            pattern.At(j, i, 1);
        }
        order =
            size < 3
                ? Vectors.Build(size, i => i)
                : AMD.Generate(CompressedColumnStorage<double>.OfIndexed(pattern), ColumnOrdering.MinimumDegreeAtPlusA)[
                    ..size
                ];
        position = new int[size];
        for (int k = 0; k < size; k++)
            position[order[k]] = k;
        (rows, lower, pivots, inverse) = (new int[size][], new double[size][], new double[size], new(Invert));
        Factorise(
            terms.ToLookup(
                t => Math.Min(position[t.Row], position[t.Column]),
                t => (Math.Max(position[t.Row], position[t.Column]), t.Value)
            )
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Solve(double[] b)
    {
        double[] x = Vectors.Take(b, order);
        for (int j = 0; j < x.Length; j++)
        {
            (int[] r, double[] l, double own) = (rows[j], lower[j], x[j]);
            for (int k = 0; k < r.Length && own != 0; k++)
                x[r[k]] -= l[k] * own;
        }
        for (int j = x.Length - 1; j >= 0; j--)
        {
            (int[] r, double[] l, double sum) = (rows[j], lower[j], x[j] / pivots[j]);
            for (int k = 0; k < r.Length; k++)
                sum -= l[k] * x[r[k]];
            x[j] = sum;
        }
        return Vectors.Take(x, position);
    }

    /// <summary>An element of N⁻¹ at which N has a term.</summary>
    public double Inverse(int row, int column)
    {
        (int i, int j) = (Math.Max(position[row], position[column]), Math.Min(position[row], position[column]));
        return i == j ? inverse.Value.Diagonal[j] : inverse.Value.Lower[j][Array.BinarySearch(rows[j], i)];
    }

    // Left-looking. Each finished column waits in the list of the next row that it has an element in.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Factorise(ILookup<int, (int Row, double Value)> columns)
    {
        int n = pivots.Length;
        int[] head = Vectors.Build(n, _ => -1),
            next = new int[n],
            reached = new int[n],
            seen = Vectors.Build(n, _ => -1);
        var work = new double[n];
        var pattern = new List<int>();
        void Enlist(int column)
        {
            if (reached[column] < rows[column].Length)
                (next[column], head[rows[column][reached[column]]]) = (head[rows[column][reached[column]]], column);
        }
        for (int j = 0; j < n; j++)
        {
            pattern.Clear();
            seen[j] = j;
            foreach ((int i, double value) in columns[j])
            {
                work[i] += value;
                if (seen[i] != j)
                    pattern.Add(i);
                seen[i] = j;
            }
            for (int k = head[j], following; k >= 0; k = following)
            {
                (int[] r, double[] l, int at, following) = (rows[k], lower[k], reached[k]++, next[k]);
                double factor = l[at] * pivots[k];
                for (int p = at; p < r.Length; p++)
                    work[r[p]] -= factor * l[p];

                // Only a child in the elimination tree can bring new rows.
                for (int p = 1; at == 0 && p < r.Length; p++)
                {
                    if (seen[r[p]] != j)
                        pattern.Add(r[p]);
                    seen[r[p]] = j;
                }
                Enlist(k);
            }
            pivots[j] =
                work[j] > 0
                    ? work[j]
                    : throw new PlumblineException(
                        "The normal equations are singular: the sigmas differ by too many powers of ten."
                    );
            pattern.Sort();
            (rows[j], lower[j]) = ([.. pattern], new double[pattern.Count]);
            for (int p = 0; p < pattern.Count; p++)
                (lower[j][p], work[pattern[p]]) = (work[pattern[p]] / pivots[j], 0);
            Enlist(j);
        }
    }

    // With S the rows of column j: Z[S, j] = −Z[S, S] L[S, j], and Z[j, j] = 1/D[j] − L[S, j]ᵀZ[S, j].
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double[], double[][]) Invert()
    {
        int n = pivots.Length;
        double[] diagonal = new double[n],
            column = new double[n],
            sums = new double[n];
        var z = new double[n][];
        for (int j = n - 1; j >= 0; j--)
        {
            (int[] own, double[] l) = (rows[j], lower[j]);
            for (int p = 0; p < own.Length; p++)
                (column[own[p]], sums[own[p]]) = (l[p], 0);
            for (int p = 0; p < own.Length; p++)
            {
                (int[] r, double[] values, double weight, int last) = (rows[own[p]], z[own[p]], l[p], own[^1]);
                double sum = diagonal[own[p]] * weight;
                for (int q = 0; q < r.Length && r[q] <= last; q++)
                {
                    sum += values[q] * column[r[q]];
                    sums[r[q]] += values[q] * weight;
                }
                sums[own[p]] += sum;
            }
            z[j] = new double[own.Length];
            for (int p = 0; p < own.Length; p++)
                (z[j][p], column[own[p]]) = (-sums[own[p]], 0);
            diagonal[j] = 1 / pivots[j] - Vectors.Dot(l, z[j]);
        }
        return (diagonal, z);
    }
}
