using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Plumbline.Numerics.Kernels;

/// <summary>What the kernels need to know of the processor.</summary>
internal static class Processor
{
    /// <summary>The bits of a double below its exponent.</summary>
    public const int FractionBits = 52;

    /// <summary>The widest vectors that this processor has.</summary>
    public static VectorWidth Width
    {
        get
        {
            // The runtime does not call AVX-512 accelerated on processors that lower their clock for it. Dense algebra
            // keeps the vector units busy enough to gain even there.
            if (Vector512.IsHardwareAccelerated || Avx512F.IsSupported)
                return VectorWidth.Bits512;
            return Vector256.IsHardwareAccelerated ? VectorWidth.Bits256 : VectorWidth.Bits128;
        }
    }

    /// <summary>The number of doubles in a vector.</summary>
    public static int Lanes(this VectorWidth width) =>
        width switch
        {
            VectorWidth.Bits512 => Simd512.Width,
            VectorWidth.Bits256 => Simd256.Width,
            _ => Simd128.Width,
        };
}
