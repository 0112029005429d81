using System.Runtime.CompilerServices;

namespace Plumbline.Numerics.Sparse;

/// <summary>
/// The left-looking factorisation N = L D Lᵀ (George and Liu, 1981), which finds the pattern of L as it goes. Column j
/// is that of N, less L[j, k] D[k] times column k of L for each earlier k that has an element in row j.
/// </summary>
/// <remarks>
/// To find those k without a search, each finished column waits in a linked list, that of the next row in which it has
/// an element.
/// </remarks>
internal sealed class SparseElimination
{
    private const int None = -1;

    private readonly SparseFactor factor;

    // The lists: the first column that waits for each row, and the column after each column.
    private readonly int[] firstWaiting;
    private readonly int[] nextWaiting;

    // For each finished column, how many of its rows have been passed.
    private readonly int[] passed;

    // The column at hand, spread out by row, and the rows below the diagonal in which it has elements.
    private readonly double[] work;
    private readonly List<int> pattern = [];

    // For each row, the last column that had it in its pattern.
    private readonly int[] lastSeenIn;

    private SparseElimination(int size)
    {
        factor = new(new int[size][], new double[size][], new double[size]);
        firstWaiting = Vectors.Build(size, _ => None);
        nextWaiting = new int[size];
        passed = new int[size];
        work = new double[size];
        lastSeenIn = Vectors.Build(size, _ => None);
    }

    /// <param name="size">The order of N.</param>
    /// <param name="columns">The terms of its lower triangle, by column.</param>
    public static SparseFactor Run(int size, ILookup<int, MatrixElement> columns)
    {
        var elimination = new SparseElimination(size);
        for (int j = 0; j < size; j++)
        {
            elimination.Begin(j, columns[j]);
            elimination.SubtractEarlierColumns(j);
            elimination.Finish(j);
        }
        return elimination.factor;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Begin(int j, IEnumerable<MatrixElement> terms)
    {
        pattern.Clear();
        lastSeenIn[j] = j;
        foreach (MatrixElement term in terms)
        {
            work[term.Row] += term.Value;
            AddToPattern(term.Row, j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubtractEarlierColumns(int j)
    {
        double[] column = work;
        int k = firstWaiting[j];
        while (k != None)
        {
            int[] rows = factor.Rows[k];
            double[] l = factor.Lower[k];
            int at = passed[k];
            double multiple = l[at] * factor.Pivots[k];
            for (int p = at; p < rows.Length; p++)
                column[rows[p]] -= multiple * l[p];

            // Only a column whose first row is j, a child in the elimination tree, can bring new rows.
            if (at == 0)
            {
                for (int p = 1; p < rows.Length; p++)
                    AddToPattern(rows[p], j);
            }

            int next = nextWaiting[k];
            passed[k]++;
            Enlist(k);
            k = next;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Finish(int j)
    {
        double pivot = work[j];
        if (!(pivot > 0))
        {
            const string Message = "The normal equations are singular: the sigmas differ by too many powers of ten.";
            throw new PlumblineException(new Notice("undetermined", Message));
        }

        pattern.Sort();
        int[] rows = [.. pattern];
        var l = new double[rows.Length];
        for (int p = 0; p < rows.Length; p++)
        {
            l[p] = work[rows[p]] / pivot;
            work[rows[p]] = 0;
        }
        factor.Rows[j] = rows;
        factor.Lower[j] = l;
        factor.Pivots[j] = pivot;
        Enlist(j);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToPattern(int row, int j)
    {
        if (lastSeenIn[row] != j)
            pattern.Add(row);
        lastSeenIn[row] = j;
    }

    /// <summary>Puts a finished column at the head of the list of its next row, if it has one left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enlist(int column)
    {
        int[] rows = factor.Rows[column];
        if (passed[column] == rows.Length)
            return;
        int row = rows[passed[column]];
        nextWaiting[column] = firstWaiting[row];
        firstWaiting[row] = column;
    }
}
