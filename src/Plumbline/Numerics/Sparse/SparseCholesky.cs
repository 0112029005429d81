using System.Runtime.CompilerServices;
using CSparse;
using CSparse.Ordering;
using CSparse.Storage;

namespace Plumbline.Numerics.Sparse;

/// <summary>
/// Solves with a sparse positive definite matrix N, such as the normal equations of a levelling network, and gives the
/// elements of N⁻¹ at which N has terms. It is immutable.
/// </summary>
/// <remarks>
/// CSparse finds the order of elimination, by approximate minimum degree. Its own factorisation hides L, which the
/// <see cref="SelectedInverse"/> needs, so that is done here.
/// </remarks>
internal sealed class SparseCholesky
{
    /// <summary>A smaller matrix has nothing to fill in, in any order.</summary>
    private const int LeastSizeToOrder = 3;

    // The row of N at each place in the order of elimination, and the place of each row.
    private readonly int[] order;
    private readonly int[] places;

    private readonly SparseFactor factor;
    private readonly Lazy<SelectedInverse> inverse;

    private SparseCholesky(int[] order, int[] places, SparseFactor factor)
    {
        this.order = order;
        this.places = places;
        this.factor = factor;
        inverse = new(() => SelectedInverse.Of(factor));
    }

    /// <param name="size">The order of N.</param>
    /// <param name="terms">Its elements, with each pair off the diagonal once. Terms at one place are summed.</param>
    /// <exception cref="PlumblineException">N is not positive definite, to within rounding.</exception>
    public static SparseCholesky Factorise(int size, IReadOnlyList<MatrixElement> terms)
    {
        int[] order = OrderOfElimination(size, terms);
        var places = new int[size];
        for (int k = 0; k < size; k++)
            places[order[k]] = k;

        ILookup<int, MatrixElement> columns = terms.Select(Reordered).ToLookup(term => term.Column);
        return new(order, places, SparseElimination.Run(size, columns));

        MatrixElement Reordered(MatrixElement term)
        {
            int i = places[term.Row];
            int j = places[term.Column];
            return new(Math.Max(i, j), Math.Min(i, j), term.Value);
        }
    }

    /// <summary>N⁻¹b.</summary>
    public double[] Solve(double[] b)
    {
        double[] x = Vectors.Take(b, order);
        SubstituteForward(x);
        SubstituteBackward(x);
        return Vectors.Take(x, places);
    }

    /// <summary>An element of N⁻¹ at which N has a term. The first call finds them all.</summary>
    public double Inverse(int row, int column)
    {
        int i = places[row];
        int j = places[column];
        return inverse.Value[Math.Max(i, j), Math.Min(i, j)];
    }

    private static int[] OrderOfElimination(int size, IReadOnlyList<MatrixElement> terms)
    {
        if (size < LeastSizeToOrder)
            return Vectors.Build(size, i => i);

        var pattern = new CoordinateStorage<double>(size, size, 2 * terms.Count + 1);
        foreach (MatrixElement term in terms)
        {
            pattern.At(term.Row, term.Column, 1);
            pattern.At(term.Column, term.Row, 1);
        }
        var matrix = CompressedColumnStorage<double>.OfIndexed(pattern);

        // CSparse's result has one entry to spare.
        return AMD.Generate(matrix, ColumnOrdering.MinimumDegreeAtPlusA)[..size];
    }

    /// <summary>x ← L⁻¹x. It skips zeros, of which a unit vector keeps many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubstituteForward(double[] x)
    {
        for (int j = 0; j < x.Length; j++)
        {
            double own = x[j];
            if (own == 0)
                continue;
            int[] rows = factor.Rows[j];
            double[] l = factor.Lower[j];
            for (int k = 0; k < rows.Length; k++)
                x[rows[k]] -= l[k] * own;
        }
    }

    /// <summary>x ← L⁻ᵀD⁻¹x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubstituteBackward(double[] x)
    {
        for (int j = x.Length - 1; j >= 0; j--)
        {
            int[] rows = factor.Rows[j];
            double[] l = factor.Lower[j];
            double sum = x[j] / factor.Pivots[j];
            for (int k = 0; k < rows.Length; k++)
                sum -= l[k] * x[rows[k]];
            x[j] = sum;
        }
    }
}
