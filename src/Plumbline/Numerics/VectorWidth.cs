using System.Runtime.Intrinsics;

namespace Plumbline.Numerics;

/// <summary>A set of kernels. Every width runs on every processor, in software where need be.</summary>
internal enum VectorWidth
{
    Bits128,
    Bits256,
    Bits512,
}

internal static class Processor
{
    /// <summary>The number of doubles in a vector.</summary>
    public static int Lanes(this VectorWidth width) => 2 << (int)width;

    public static VectorWidth Width =>
        Vector512.IsHardwareAccelerated || System.Runtime.Intrinsics.X86.Avx512F.IsSupported ? VectorWidth.Bits512
        : Vector256.IsHardwareAccelerated ? VectorWidth.Bits256
        : VectorWidth.Bits128;
}
