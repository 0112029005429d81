using System.Runtime.CompilerServices;
using Plumbline.Numerics.Kernels;

namespace Plumbline.Numerics;

// What is done with the factor. A solve uses one thread; callers spread blocks of right-hand sides over the cores.
internal sealed unsafe partial class Cholesky
{
    /// <summary>Replaces each of the first rows b of a block by L⁻¹b.</summary>
    /// <param name="block">The right-hand sides.</param>
    /// <param name="rowCount">The number of those, up to <see cref="PanelBlock.MaxRows"/>.</param>
    /// <param name="firstNonZero">Every b is known to be zero before this element, which saves work.</param>
    /// <param name="end">The elements from this one on are not needed, and may be left unsolved.</param>
    public void SolveForward(PanelBlock block, int rowCount, int firstNonZero = 0, int end = int.MaxValue)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(block.Length, Size);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(rowCount, PanelBlock.MaxRows);
        int count = Panel.CountFor(rowCount);
        double** rows = stackalloc double*[BlockPanels];
        for (int r = 0; r < count; r++)
            rows[r] = block.Address(r);

        int firstBlock = firstNonZero / BlockSize;
        for (int j = firstBlock; j < Blocks && j * BlockSize < end; j++)
        {
            SubtractEarlierColumns(rows, count, j, firstBlock * BlockSize, lowerOnly: false);
            for (int r = 0; r < count; r++)
                SolveWithinBlock(rows[r], j * BlockPanels, Math.Min(Panels, (j + 1) * BlockPanels));
        }
        GC.KeepAlive(block);
        GC.KeepAlive(this);
    }

    /// <summary>Replaces each of the first <paramref name="rowCount"/> rows b of a block by L⁻ᵀb.</summary>
    /// <remarks>
    /// It takes the panels of L a pass of <see cref="Depth"/> rows at a time, from the last. It solves for the elements
    /// of a pass, and then subtracts those from all the earlier ones. The kernel needs each square of L transposed.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveBackward(PanelBlock block, int rowCount)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(block.Length, Size);
        int count = Panel.CountFor(rowCount);
        double* transposed = stackalloc double[Depth * H];
        for (int end = Panels; end > 0; end -= Depth / H)
        {
            int first = Math.Max(0, end - Depth / H);
            for (int j = end - 1; j >= 0; j--)
            {
                // The panels of this pass that come after panel j are solved by now.
                int from = Math.Max(first, j + 1);
                for (int p = from; p < end; p++)
                    Transpose(Address(p) + j * H * H, transposed + (p - from) * H * H);

                for (int r = 0; r < count; r++)
                {
                    double* solved = block.Address(r) + from * H * H;
                    double* x = block.Address(r) + j * H * H;
                    for (int s = 0; s < H; s += TileKernels.Columns)
                        kernels.Update(x + s * H, solved, transposed + s, (end - from) * H, x, x);
                    if (j >= first)
                        SubstituteBackward(x, Address(j) + j * H * H, inverseDiagonal + j * H);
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

        // The squares on the diagonal hold rubbish above it, so they are taken element by element.
        for (int i = 0; i < Size; i++)
        {
            for (int k = i - i % H; k <= i; k++)
                product[i] += this[i, k] * x[k];
        }
        return product[..Size];
    }

    /// <summary>
    /// Minus the product of each row i of a block's first panel with each of the first rows j of another block, at
    /// j × <see cref="Panel.Height"/> + i. The sign is that of the kernel, which only subtracts.
    /// </summary>
    public double[] NegatedProducts(PanelBlock block, PanelBlock other, int otherRows)
    {
        var products = new double[Panel.CountFor(otherRows) * H * H];
        fixed (double* c = products)
        {
            for (int k = 0; k < other.Length; k += Depth)
            {
                int depth = Math.Min(Depth, other.Length - k);
                double* a = block.Address(0) + k * H;
                for (int s = 0; s < otherRows; s += TileKernels.Columns)
                    kernels.Update(c + s * H, a, other.Address(s / H) + k * H + s % H, depth, c, c);
            }
        }
        GC.KeepAlive(block);
        GC.KeepAlive(other);
        return products;
    }

    /// <summary>
    /// The diagonal of C⁻¹, from the products of the columns of L⁻¹. It costs as much as the factorisation.
    /// </summary>
    public DiagonalBlocks InverseDiagonal(RowGrouping grouping, RunControl control)
    {
        var padded = new DiagonalBlocks(new double[Panels * H], DiagonalBlocks.NewPairs(Size, grouping));
        control.ForEach(Blocks, NewWorker, "Validating");
        return padded with { Diagonal = padded.Diagonal[..Size] };

        Action<int> NewWorker()
        {
            var block = new PanelBlock(Size, Math.Min(Size, BlockSize));
            return task => InvertColumns(task * BlockSize, block, padded);
        }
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

    /// <summary>x ← x L⁻¹, for one square x and one square L on the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubstituteBackward(double* x, double* l, double* inverses)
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
                x[j * H + i] *= inverses[j];
        }
    }

    /// <summary>
    /// Solves for one block's worth of the columns of L⁻¹, and writes their part of the diagonal of C⁻¹.
    /// </summary>
    private void InvertColumns(int first, PanelBlock block, DiagonalBlocks inverse)
    {
        int count = Math.Min(BlockSize, Size - first);
        block.ClearRows(count);
        for (int r = 0; r < count; r++)
            block[r / H][(first + r) * H + r % H] = 1;
        SolveForward(block, count, firstNonZero: first);

        for (int p = 0; p < Panel.CountFor(count); p++)
            Panel.SumSquares(block[p][(first * H)..], inverse.Diagonal.AsSpan(first + p * H, H));
        if (inverse.Pairs.Length == 0)
            return;
        for (int r = 1; r < count; r += 2)
            inverse.Pairs[(first + r) / 2] = Vectors.Dot(block.GetRow(r - 1), block.GetRow(r));
    }
}
