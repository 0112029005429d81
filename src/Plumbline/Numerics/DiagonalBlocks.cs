namespace Plumbline.Numerics;

/// <summary>The blocks that a <see cref="RowGrouping"/> marks out along the diagonal of a symmetric matrix.</summary>
/// <param name="Diagonal">The elements [i, i].</param>
/// <param name="Pairs">The elements [2i, 2i + 1]; none where each row stands alone.</param>
internal sealed record DiagonalBlocks(double[] Diagonal, double[] Pairs)
{
    /// <summary>Zeros for the <see cref="Pairs"/> of a matrix with so many rows.</summary>
    public static double[] NewPairs(int rows, RowGrouping grouping) =>
        grouping == RowGrouping.InPairs ? new double[rows / 2] : [];
}
