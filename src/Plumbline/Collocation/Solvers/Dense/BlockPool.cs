using System.Collections.Concurrent;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Solvers.Dense;

/// <summary>
/// Shares right-hand sides out over the cores, a <see cref="PanelBlock"/> at a time. The blocks are kept between calls,
/// so that a long run of predictions allocates none.
/// </summary>
/// <param name="length">The length of each right-hand side.</param>
internal sealed class BlockPool(int length)
{
    private const int Capacity = PanelBlock.MaxRows;

    private readonly ConcurrentStack<PanelBlock> spare = new();

    /// <summary>
    /// Handles <paramref name="count"/> sides, in a block that still holds what it was last used for.
    /// </summary>
    public delegate void Work(PanelBlock block, int first, int count);

    /// <summary>Does the work for sides 0 to <paramref name="count"/> − 1.</summary>
    public void ForEach(int count, Work work, RunControl control)
    {
        control.ForEach((count + Capacity - 1) / Capacity, () => Run);

        void Run(int task)
        {
            if (!spare.TryPop(out PanelBlock? block))
                block = new(length, Capacity);
            int first = task * Capacity;
            work(block, first, Math.Min(Capacity, count - first));
            spare.Push(block);
        }
    }
}
