namespace Plumbline.Numerics.Sparse;

/// <summary>The factors of N = L D Lᵀ, where L is lower triangular with ones on its diagonal.</summary>
/// <param name="Rows">For each column of L, the rows of its elements below the diagonal, ascending.</param>
/// <param name="Lower">For each column, those elements.</param>
/// <param name="Pivots">The diagonal of D.</param>
internal sealed record SparseFactor(int[][] Rows, double[][] Lower, double[] Pivots);
