using System.Runtime.CompilerServices;

namespace Plumbline.Numerics;

/// <summary>
/// C = L Lᵀ for a dense symmetric positive definite matrix, in place. Only the lower triangle is stored, as panels.
/// The factorisation is left-looking over blocks of 192 x 192. Each block is one task that waits only for the
/// blocks it reads, and sums in a fixed order, so the result does not depend on the number of threads.
/// Once factorised, it may be used for solves from many threads.
/// </summary>
internal sealed unsafe partial class Cholesky
{
    public const int BlockPanels = 8;

    private const int H = Panel.Height;

    // Columns summed in one pass: the 192 x 120 operand, its prefetched successor and the result fit in L2.
    private const int Depth = 120;

    private readonly TileKernels kernels;
    private readonly AlignedBuffer buffer;
    private readonly double* inverseDiagonal;

    public Cholesky(int size, VectorWidth? width = null)
    {
        Size = size;
        Panels = Panel.CountFor(size);
        kernels = TileKernels.For(width ?? Processor.Width);
        buffer = new(Offset(Panels) + Panels * H);
        inverseDiagonal = Address(Panels);
    }

    /// <summary>Writes rows <paramref name="firstRow"/> onwards of the first <paramref name="columns"/> columns.</summary>
    public delegate void PanelSource(int firstRow, int columns, Span<double> panel);

    public int Size { get; }

    private int Panels { get; }

    private int Blocks => (Panels + BlockPanels - 1) / BlockPanels;

    /// <summary>An element of the lower triangle: of C after <see cref="Fill"/>, of L after <see cref="Factorise"/>.</summary>
    public ref double this[int row, int column] => ref buffer.Slice(Offset(row / H) + column * H + row % H, 1)[0];

    public static long BytesFor(int size) => Offset(Panel.CountFor(size)) * sizeof(double);

    public void Fill(PanelSource source, RunControl control) =>
        control.ForEach(Panels, () => task => FillPanel(source, Panels - 1 - task), parallel: Blocks > 1);

    /// <summary>Returns false, leaving rubbish, if a pivot Lᵢᵢ² is not above <paramref name="minimumPivot"/>.</summary>
    public bool Factorise(double minimumPivot, RunControl control)
    {
        (int Row, int Column)[] tasks = new (int, int)[Blocks * (Blocks + 1) / 2];
        for (int column = 0, task = 0; column < Blocks; column++)
        {
            for (int row = column; row < Blocks; row++)
                tasks[task++] = (row, column);
        }

        var finished = new int[Blocks]; // of each block row, the number of finished block columns
        bool failed = false;
        bool Await(int row, int columns)
        {
            var spin = default(SpinWait);
            while (Volatile.Read(ref finished[row]) < columns && !Volatile.Read(ref failed))
            {
                control.Cancellation.ThrowIfCancellationRequested();
                spin.SpinOnce(sleep1Threshold: -1);
            }
            return !Volatile.Read(ref failed);
        }

        void Run(int task)
        {
            (int row, int column) = tasks[task];
            if (!Await(row, column) || !Await(column, column))
                return;
            int first = row * BlockPanels,
                count = Math.Min(BlockPanels, Panels - first);
            double** rows = stackalloc double*[BlockPanels];
            for (int r = 0; r < count; r++)
                rows[r] = Address(first + r);
            SubtractEarlierColumns(rows, count, column, 0, lowerOnly: row == column);
            if (row == column)
            {
                if (!FactoriseDiagonalBlock(first, count, minimumPivot))
                    Volatile.Write(ref failed, true);
            }
            else if (Await(column, column + 1))
            {
                for (int r = 0; r < count; r++)
                    SolveWithinBlock(rows[r], column * BlockPanels, (column + 1) * BlockPanels);
            }
            Volatile.Write(ref finished[row], column + 1);
        }

        control.ForEach(tasks.Length, () => Run, "Factorising", parallel: Blocks > 2);
        return !failed;
    }

    public double LogDeterminant()
    {
        double sum = 0;
        for (int i = 0; i < Size; i++)
            sum += Math.Log(this[i, i]);
        return 2 * sum;
    }

    private static long Offset(int panel) => (long)panel * (panel + 1) / 2 * H * H;

    private double* Address(int panel) => buffer.Start + Offset(panel);

    private void FillPanel(PanelSource source, int index)
    {
        int first = index * H,
            columns = Math.Min(first + H, Size);
        Span<double> panel = buffer.Slice(Offset(index), (first + H) * H);
        source(first, columns, panel[..(columns * H)]);
        if (columns == first + H)
            return;

        // The last panel is padded with rows of the identity, which leave every result as it is.
        panel[(columns * H)..].Clear();
        for (int k = 0; k < columns; k++)
            panel[(k * H + Size - first)..((k + 1) * H)].Clear();
        for (int k = columns; k < first + H; k++)
            panel[k * H + k - first] = 1;
    }

    /// <summary>X[:, J] −= X[:, K] L[J, K]ᵀ, for block column J and the columns K from <paramref name="from"/> up to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubtractEarlierColumns(double** rows, int count, int block, int from, bool lowerOnly)
    {
        int first = block * BlockPanels,
            panels = Math.Min(BlockPanels, Panels - first),
            to = first * H;
        for (int k = from; k < to; k += Depth)
        {
            int depth = Math.Min(Depth, to - k);
            for (int r = 0; r < count; r++)
            {
                // The 24 tiles of this row of panels prefetch, between them, the next row and one panel of L's next pass.
                double* nextA = r + 1 < count ? rows[r + 1] + k * H : rows[0] + (k + depth) * H;
                double* nextB = Address(first + r % panels) + (k + depth) * H;
                for (int j = first; j < first + (lowerOnly ? r + 1 : panels); j++)
                {
                    double* b = Address(j) + k * H;
                    for (int s = 0; s < H; s += TileKernels.Columns, nextA += depth, nextB += depth)
                    {
                        kernels.Update(rows[r] + (j * H + s) * H, rows[r] + k * H, b + s, depth, nextA, nextB);
                    }
                }
            }
        }
    }

    /// <summary>Forward substitution of one panel against the diagonal part of L from panel <paramref name="first"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveWithinBlock(double* x, int first, int end)
    {
        int from = first * H;
        for (int column = from; column < end * H; column += TileKernels.Columns)
        {
            double* l = Address(column / H) + column % H,
                c = x + column * H;
            if (column > from)
                kernels.Update(c, x + from * H, l + from * H, column - from, c, c);
            kernels.Solve(c, l + column * H, inverseDiagonal + column);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FactoriseDiagonalBlock(int first, int count, double minimumPivot)
    {
        for (int p = first; p < first + count; p++)
        {
            double* x = Address(p),
                tile = x + p * H * H,
                earlier = x + first * H * H;
            SolveWithinBlock(x, first, p);
            for (int s = 0; s < H; s += TileKernels.Columns)
                kernels.Update(tile + s * H, earlier, earlier + s, (p - first) * H, tile, tile);

            int rows = Math.Min(H, Size - p * H);
            for (int j = rows; j < H; j++)
                inverseDiagonal[p * H + j] = 1;
            for (int j = 0; j < rows; j++)
            {
                double* column = tile + j * H;
                if (!(column[j] > minimumPivot))
                    return false;
                double inverse = inverseDiagonal[p * H + j] = 1 / Math.Sqrt(column[j]);
                for (int i = j; i < rows; i++)
                    column[i] *= inverse;
                for (int k = j + 1; k < rows; k++)
                {
                    double factor = column[k];
                    for (int i = k; i < rows; i++)
                        tile[k * H + i] -= column[i] * factor;
                }
            }
        }
        return true;
    }
}
