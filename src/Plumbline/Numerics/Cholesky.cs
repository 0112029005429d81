using System.Runtime.CompilerServices;
using Plumbline.Numerics.Kernels;

namespace Plumbline.Numerics;

/// <summary>
/// C = L Lᵀ for a dense symmetric positive definite matrix, in place. Call <see cref="Fill"/>, change any elements, and
/// call <see cref="Factorise"/>. From then on it may be used for solves from many threads, or be filled again.
/// </summary>
/// <remarks>
/// Only the lower triangle is stored, as one <see cref="Panel"/> after another, each up to and including its square on
/// the diagonal. The work is arranged on three scales: a <em>tile</em> of 24 × 8 is summed in registers, a panel is 24
/// rows, and a <em>block</em> of 192 × 192 is one task for one core.
/// </remarks>
internal sealed unsafe partial class Cholesky
{
    /// <summary>The panels in a block.</summary>
    public const int BlockPanels = 8;

    private const int H = Panel.Height;

    private const int BlockSize = BlockPanels * H;

    /// <summary>
    /// The columns summed in one pass. An operand of 192 × 120, its prefetched successor and the result then fit in the
    /// second-level cache together.
    /// </summary>
    private const int Depth = 120;

    private readonly TileKernels kernels;
    private readonly AlignedBuffer buffer;

    // 1/Lᵢᵢ, so that no substitution divides. It follows the last panel in the buffer.
    private readonly double* inverseDiagonal;

    /// <param name="size">The order of C.</param>
    /// <param name="width">The kernels to use: by default, the processor's widest.</param>
    public Cholesky(int size, VectorWidth? width = null)
    {
        Size = size;
        Panels = Panel.CountFor(size);
        kernels = TileKernels.For(width ?? Processor.Width);
        buffer = new(Offset(Panels) + Panels * H);
        inverseDiagonal = Address(Panels);
    }

    /// <summary>Writes the panel that starts at a row of C, as far as the first so many columns.</summary>
    public delegate void PanelSource(int firstRow, int columns, Span<double> panel);

    public int Size { get; }

    private int Panels { get; }

    private int Blocks => (Panels + BlockPanels - 1) / BlockPanels;

    /// <summary>
    /// An element of the lower triangle: of C after <see cref="Fill"/>, of L after <see cref="Factorise"/>.
    /// </summary>
    public ref double this[int row, int column] => ref buffer.Slice(Offset(row / H) + column * H + row % H, 1)[0];

    /// <summary>The memory that a matrix of this order takes.</summary>
    public static long BytesFor(int size) => Offset(Panel.CountFor(size)) * sizeof(double);

    /// <summary>Writes C, on all cores. The longest panels go first, so that the cores finish together.</summary>
    public void Fill(PanelSource source, RunControl control) =>
        control.ForEach(Panels, () => task => FillPanel(source, Panels - 1 - task), parallel: Blocks > 1);

    /// <summary>
    /// Replaces C by L. It returns false, and leaves rubbish, if a pivot Lᵢᵢ² is not above the minimum.
    /// </summary>
    public bool Factorise(double minimumPivot, RunControl control) =>
        new Factorisation(this, minimumPivot, control).Run();

    /// <summary>ln det C.</summary>
    public double LogDeterminant()
    {
        double sum = 0;
        for (int i = 0; i < Size; i++)
            sum += Math.Log(this[i, i]);
        return 2 * sum;
    }

    /// <summary>Where a panel starts. Panel p holds p + 1 squares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Offset(int panel) => (long)panel * (panel + 1) / 2 * H * H;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double* Address(int panel) => buffer.Start + Offset(panel);

    private void FillPanel(PanelSource source, int index)
    {
        int first = index * H;
        int columns = Math.Min(first + H, Size);
        Span<double> panel = buffer.Slice(Offset(index), (first + H) * H);
        source(first, columns, panel[..(columns * H)]);
        if (columns == first + H)
            return;

        // The last panel is padded with rows of the identity, which leave every result as it is.
        int rows = Size - first;
        panel[(columns * H)..].Clear();
        for (int k = 0; k < columns; k++)
            panel.Slice(k * H + rows, H - rows).Clear();
        for (int i = rows; i < H; i++)
            panel[(first + i) * H + i] = 1;
    }

    /// <summary>
    /// X[:, J] −= X[:, K] L[J, K]ᵀ, for the columns J of one block and some of the columns K before it. Nearly all the
    /// time of a factorisation or a forward solve is spent here.
    /// </summary>
    /// <param name="rows">The panels of X: rows of C, or right-hand sides.</param>
    /// <param name="count">The number of those.</param>
    /// <param name="block">The block of columns J.</param>
    /// <param name="from">The first of the columns K.</param>
    /// <param name="lowerOnly">Whether X[:, J] is on the diagonal of C, and so has nothing above it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubtractEarlierColumns(double** rows, int count, int block, int from, bool lowerOnly)
    {
        int first = block * BlockPanels;
        int panels = Math.Min(BlockPanels, Panels - first);
        int to = first * H;
        for (int k = from; k < to; k += Depth)
        {
            int depth = Math.Min(Depth, to - k);
            for (int r = 0; r < count; r++)
            {
                // Between them, the 24 tiles of this panel prefetch the next panel of X, and one of L for the next
                // pass.
                double* nextA = r + 1 < count ? rows[r + 1] + k * H : rows[0] + (k + depth) * H;
                double* nextB = Address(first + r % panels) + (k + depth) * H;
                int end = first + (lowerOnly ? r + 1 : panels);
                for (int j = first; j < end; j++)
                {
                    double* b = Address(j) + k * H;
                    for (int s = 0; s < H; s += TileKernels.Columns)
                    {
                        kernels.Update(rows[r] + (j * H + s) * H, rows[r] + k * H, b + s, depth, nextA, nextB);
                        nextA += depth;
                        nextB += depth;
                    }
                }
            }
        }
    }

    /// <summary>
    /// Forward substitution of one panel x against the triangle of L from panel <paramref name="first"/> up to panel
    /// <paramref name="end"/>. The columns before those have already been subtracted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveWithinBlock(double* x, int first, int end)
    {
        int from = first * H;
        for (int column = from; column < end * H; column += TileKernels.Columns)
        {
            double* l = Address(column / H) + column % H;
            double* tile = x + column * H;
            if (column > from)
                kernels.Update(tile, x + from * H, l + from * H, column - from, tile, tile);
            kernels.Solve(tile, l + column * H, inverseDiagonal + column);
        }
    }
}
