using System.Runtime.InteropServices;

namespace Plumbline.Numerics;

/// <summary>
/// Uninitialised doubles that start on a cache line and never move. The collector frees them, so whoever uses
/// <see cref="Start"/> keeps the buffer reachable meanwhile.
/// </summary>
internal sealed unsafe class AlignedBuffer
{
    private readonly double[] storage;
    private readonly int offset;

    public AlignedBuffer(long length)
    {
        storage = GC.AllocateUninitializedArray<double>(checked((int)(length + 8)), pinned: true);
        nint address = Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0);
        offset = (int)(-address & 63) / sizeof(double);
        Start = (double*)address + offset;
    }

    public double* Start { get; }

    public Span<double> Slice(long start, int length) => storage.AsSpan(checked((int)(offset + start)), length);
}
