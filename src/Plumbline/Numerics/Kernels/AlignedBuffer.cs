using System.Runtime.InteropServices;

namespace Plumbline.Numerics.Kernels;

/// <summary>
/// Uninitialised doubles that start on a cache line and never move. The collector frees them, so whoever uses
/// <see cref="Start"/> keeps the buffer reachable meanwhile.
/// </summary>
internal sealed unsafe class AlignedBuffer
{
    /// <summary>
    /// The doubles in a cache line, and in the widest vector. An array needs so many spare to be aligned.
    /// </summary>
    public const int LineLength = 8;

    private const int LineBytes = LineLength * sizeof(double);

    private readonly double[] storage;
    private readonly int offset;

    public AlignedBuffer(long length)
    {
        storage = GC.AllocateUninitializedArray<double>(checked((int)(length + LineLength)), pinned: true);
        var first = (double*)Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0);
        Start = Align(first);
        offset = (int)(Start - first);
    }

    public double* Start { get; }

    /// <summary>The first address from this one on that starts a cache line.</summary>
    public static double* Align(double* address) => address + (-(nint)address & (LineBytes - 1)) / sizeof(double);

    public Span<double> Slice(long start, int length) => storage.AsSpan(checked((int)(offset + start)), length);
}
