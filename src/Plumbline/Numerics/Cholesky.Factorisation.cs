using System.Runtime.CompilerServices;
using Plumbline.Numerics.Kernels;

namespace Plumbline.Numerics;

// The factorisation, and how it is shared out over the cores.
internal sealed unsafe partial class Cholesky
{
    /// <summary>Factorises a block on the diagonal, from which all the earlier columns have been subtracted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FactoriseDiagonalBlock(int first, int count, double minimumPivot)
    {
        for (int p = first; p < first + count; p++)
        {
            double* x = Address(p);
            SolveWithinBlock(x, first, p);

            double* square = x + p * H * H;
            double* earlier = x + first * H * H;
            for (int s = 0; s < H; s += TileKernels.Columns)
                kernels.Update(square + s * H, earlier, earlier + s, (p - first) * H, square, square);
            if (!FactoriseSquare(square, Math.Min(H, Size - p * H), inverseDiagonal + p * H, minimumPivot))
                return false;
        }
        return true;
    }

    /// <summary>The plain algorithm, column by column, for the square with which a panel ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool FactoriseSquare(double* square, int rows, double* inverses, double minimumPivot)
    {
        for (int j = rows; j < H; j++)
            inverses[j] = 1;
        for (int j = 0; j < rows; j++)
        {
            double* column = square + j * H;
            if (!(column[j] > minimumPivot))
                return false;

            double inverse = 1 / Math.Sqrt(column[j]);
            inverses[j] = inverse;
            for (int i = j; i < rows; i++)
                column[i] *= inverse;
            for (int k = j + 1; k < rows; k++)
            {
                double factor = column[k];
                for (int i = k; i < rows; i++)
                    square[k * H + i] -= column[i] * factor;
            }
        }
        return true;
    }

    /// <summary>
    /// One left-looking factorisation. Each block is a task that waits only for the blocks that it reads, and sums in a
    /// fixed order, so the result does not depend on the number of threads. Tasks start column by column, so what one
    /// waits for is always under way.
    /// </summary>
    private sealed class Factorisation(Cholesky matrix, double minimumPivot, RunControl control)
    {
        /// <summary>
        /// With fewer rows of blocks, each task waits for the one before, and a second thread gains nothing.
        /// </summary>
        private const int LeastParallelBlocks = 3;

        // For each row of blocks, how many of its blocks are finished.
        private readonly int[] finished = new int[matrix.Blocks];
        private volatile bool failed;

        public bool Run()
        {
            int blocks = matrix.Blocks;
            var tasks = new List<Block>(blocks * (blocks + 1) / 2);
            for (int column = 0; column < blocks; column++)
            {
                for (int row = column; row < blocks; row++)
                    tasks.Add(new(row, column));
            }
            bool parallel = blocks >= LeastParallelBlocks;
            control.ForEach(tasks.Count, () => task => Compute(tasks[task]), "Factorising", parallel);
            return !failed;
        }

        private void Compute(Block block)
        {
            (int row, int column) = block;
            if (!WaitFor(row, column) || !WaitFor(column, column))
                return;

            int first = row * BlockPanels;
            int count = Math.Min(BlockPanels, matrix.Panels - first);
            double** rows = stackalloc double*[BlockPanels];
            for (int r = 0; r < count; r++)
                rows[r] = matrix.Address(first + r);
            matrix.SubtractEarlierColumns(rows, count, column, from: 0, lowerOnly: row == column);

            if (row == column)
            {
                if (!matrix.FactoriseDiagonalBlock(first, count, minimumPivot))
                    failed = true;
            }
            else if (WaitFor(column, column + 1))
            {
                for (int r = 0; r < count; r++)
                    matrix.SolveWithinBlock(rows[r], column * BlockPanels, (column + 1) * BlockPanels);
            }
            Volatile.Write(ref finished[row], column + 1);
        }

        /// <summary>
        /// Waits until a row has so many finished blocks. It returns false if the factorisation has failed.
        /// </summary>
        private bool WaitFor(int row, int blocks)
        {
            var spin = default(SpinWait);
            while (Volatile.Read(ref finished[row]) < blocks && !failed)
            {
                control.Cancellation.ThrowIfCancellationRequested();

                // It never sleeps, since a wait is usually shorter than the shortest sleep.
                spin.SpinOnce(sleep1Threshold: -1);
            }
            return !failed;
        }

        private sealed record Block(int Row, int Column);
    }
}
