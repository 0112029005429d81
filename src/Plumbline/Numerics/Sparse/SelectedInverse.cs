using System.Runtime.CompilerServices;

namespace Plumbline.Numerics.Sparse;

/// <summary>
/// The elements of Z = N⁻¹ that lie on the pattern of L, by the recurrence of Takahashi, Fagan and Chin (1973). They
/// cost about as much as the factorisation, where all of Z would cost a solve for each column.
/// </summary>
/// <remarks>
/// The columns are found from the last to the first. With S the rows of column j of L, Z[S, j] = −Z[S, S] L[S, j] and
/// Z[j, j] = 1/D[j] − L[S, j]ᵀZ[S, j]. Elimination joins every two rows of S, so all of Z[S, S] is on the pattern.
/// </remarks>
internal sealed class SelectedInverse
{
    private readonly SparseFactor factor;
    private readonly double[] diagonal;

    // Laid out as the factor's lower triangle is.
    private readonly double[][] lower;

    private SelectedInverse(SparseFactor factor)
    {
        this.factor = factor;
        diagonal = new double[factor.Pivots.Length];
        lower = new double[factor.Pivots.Length][];
    }

    /// <summary>An element on the diagonal, or below it on the pattern of L.</summary>
    public double this[int row, int column] =>
        row == column ? diagonal[column] : lower[column][Array.BinarySearch(factor.Rows[column], row)];

    public static SelectedInverse Of(SparseFactor factor)
    {
        var inverse = new SelectedInverse(factor);
        int size = factor.Pivots.Length;
        var spread = new double[size];
        var sums = new double[size];
        for (int j = size - 1; j >= 0; j--)
            inverse.FindColumn(j, spread, sums);
        return inverse;
    }

    /// <param name="j">The column.</param>
    /// <param name="spread">Zeros, among which L[S, j] is spread out by row for the time being.</param>
    /// <param name="sums">Room for Z[S, S] L[S, j] by row. What it holds outside S is never read.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindColumn(int j, double[] spread, double[] sums)
    {
        int[] s = factor.Rows[j];
        double[] l = factor.Lower[j];
        for (int p = 0; p < s.Length; p++)
        {
            spread[s[p]] = l[p];
            sums[s[p]] = 0;
        }
        for (int p = 0; p < s.Length; p++)
            AddColumn(s[p], s[^1], spread, sums);

        var z = new double[s.Length];
        for (int p = 0; p < s.Length; p++)
        {
            z[p] = -sums[s[p]];
            spread[s[p]] = 0;
        }
        lower[j] = z;
        diagonal[j] = 1 / factor.Pivots[j] - Vectors.Dot(l, z);
    }

    /// <summary>
    /// Adds to the product Z x what column k of the lower triangle gives, and what its mirror image gives.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddColumn(int k, int lastRow, double[] x, double[] product)
    {
        int[] rows = factor.Rows[k];
        double[] z = lower[k];
        double own = x[k];
        double sum = diagonal[k] * own;
        for (int q = 0; q < rows.Length && rows[q] <= lastRow; q++)
        {
            sum += z[q] * x[rows[q]];
            product[rows[q]] += z[q] * own;
        }
        product[k] += sum;
    }
}
