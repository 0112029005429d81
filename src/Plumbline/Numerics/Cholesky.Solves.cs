using System.Runtime.CompilerServices;

namespace Plumbline.Numerics;

// Triangular solves with many right-hand sides. Each call uses one thread; callers spread blocks over the cores.
internal sealed unsafe partial class Cholesky
{
    /// <summary>
    /// Replaces each of the first <paramref name="rowCount"/> rows b by L⁻¹b. Where every row is known to be zero
    /// before element <paramref name="firstNonZero"/>, that part of the work is skipped. So are the blocks from <paramref name="end"/> on.
    /// </summary>
    public void SolveForward(PanelBlock block, int rowCount, int firstNonZero = 0, int end = int.MaxValue)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(block.Length, Size);
        int count = Panel.CountFor(rowCount),
            firstBlock = firstNonZero / (BlockPanels * H);
        double** rows = stackalloc double*[BlockPanels];
        for (int r = 0; r < count; r++)
            rows[r] = block.Address(r);
        for (int j = firstBlock; j < Blocks && j * BlockPanels * H < end; j++)
        {
            SubtractEarlierColumns(rows, count, j, firstBlock * BlockPanels * H, lowerOnly: false);
            for (int r = 0; r < count; r++)
                SolveWithinBlock(rows[r], j * BlockPanels, Math.Min(Panels, (j + 1) * BlockPanels));
        }
        GC.KeepAlive(block);
        GC.KeepAlive(this);
    }

    /// <summary>Replaces each of the first <paramref name="rowCount"/> rows b by L⁻ᵀb.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveBackward(PanelBlock block, int rowCount)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(block.Length, Size);
        int count = Panel.CountFor(rowCount);
        double* transposed = stackalloc double[Depth * H];
        for (int end = Panels; end > 0; end -= Depth / H)
        {
            // Finish this group of panels from the last to the first, then take it out of all earlier ones.
            int first = Math.Max(0, end - Depth / H);
            for (int j = end - 1; j >= 0; j--)
            {
                int from = Math.Max(first, j + 1);
                for (int p = from; p < end; p++)
                    Transpose(Address(p) + j * H * H, transposed + (p - from) * H * H);
                for (int r = 0; r < count; r++)
                {
                    double* x = block.Address(r),
                        c = x + j * H * H;
                    for (int s = 0; s < H; s += TileKernels.Columns)
                    {
                        kernels.Update(c + s * H, x + from * H * H, transposed + s, (end - from) * H, c, c);
                    }
                    if (j >= first)
                        SubstituteBackward(c, Address(j) + j * H * H, inverseDiagonal + j * H);
                }
            }
        }
        GC.KeepAlive(block);
        GC.KeepAlive(this);
    }

    /// <summary>L x.</summary>
    public double[] Multiply(double[] x)
    {
        var product = new double[Panels * H];
        for (int p = 0; p < Panels; p++)
            Panel.Multiply(buffer.Slice(Offset(p), p * H * H), x.AsSpan(0, p * H), product.AsSpan(p * H));
        for (int i = 0; i < Size; i++)
        {
            for (int k = i - i % H; k <= i; k++)
                product[i] += this[i, k] * x[k];
        }
        return product[..Size];
    }

    /// <summary>Minus the products of the rows of a block's first panel with the first rows of another block, as a panel.</summary>
    public double[] NegatedProducts(PanelBlock block, PanelBlock other, int otherRows)
    {
        var products = new double[Panel.CountFor(otherRows) * H * H];
        fixed (double* c = products)
        {
            for (int k = 0; k < other.Length; k += Depth)
            {
                for (int s = 0; s < otherRows; s += TileKernels.Columns)
                    kernels.Update(
                        c + s * H,
                        block.Address(0) + k * H,
                        other.Address(s / H) + k * H + s % H,
                        Math.Min(Depth, other.Length - k),
                        c,
                        c
                    );
            }
        }
        GC.KeepAlive(block);
        GC.KeepAlive(other);
        return products;
    }

    /// <summary>The diagonal of C⁻¹, as the squared norms of the columns of L⁻¹, and if asked its elements [2i, 2i + 1].</summary>
    public DiagonalBlocks InverseDiagonal(RowGrouping grouping, RunControl control)
    {
        double[] pairs = DiagonalBlocks.NewPairs(Size, grouping);
        var diagonal = new double[Panels * H];
        control.ForEach(
            Blocks,
            () =>
            {
                var block = new PanelBlock(Size, Math.Min(Size, PanelBlock.MaxRows));
                return task =>
                {
                    int first = task * PanelBlock.MaxRows,
                        rows = Math.Min(PanelBlock.MaxRows, Size - first);
                    for (int p = 0; p < Panel.CountFor(rows); p++)
                        block[p].Clear();
                    for (int r = 0; r < rows; r++)
                        block[r / H][(first + r) * H + r % H] = 1;
                    SolveForward(block, rows, first);
                    for (int p = 0; p < Panel.CountFor(rows); p++)
                        Panel.SumSquares(block[p][(first * H)..], diagonal.AsSpan(first + p * H, H));
                    for (int r = 1; r < rows && pairs.Length > 0; r += 2)
                        pairs[(first + r) / 2] = Vectors.Dot(block.GetRow(r - 1), block.GetRow(r));
                };
            },
            "Validating"
        );
        return new(diagonal[..Size], pairs);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Transpose(double* source, double* target)
    {
        for (int j = 0; j < H; j++)
        {
            for (int i = 0; i < H; i++)
                target[i * H + j] = source[j * H + i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubstituteBackward(double* x, double* l, double* inverse)
    {
        for (int j = H - 1; j >= 0; j--)
        {
            for (int k = j + 1; k < H; k++)
            {
                double factor = l[j * H + k];
                for (int i = 0; i < H; i++)
                    x[j * H + i] -= x[k * H + i] * factor;
            }
            for (int i = 0; i < H; i++)
                x[j * H + i] *= inverse[j];
        }
    }
}
