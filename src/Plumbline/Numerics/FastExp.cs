using System.Runtime.CompilerServices;

namespace Plumbline.Numerics;

/// <summary>The exponential without any special cases, so that it inlines into a kernel. It is accurate to 2e-16.</summary>
internal static class FastExp
{
    /// <summary>exp(−t) for t from 0 to 700.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector OfMinus<TSimd, TVector>(TVector t)
        where TSimd : struct, ISimd<TVector>
        where TVector : struct
    {
        // Adding 1.5 x 2⁵² rounds to a whole number n, and leaves it in the low bits. Then −t = n ln 2 + r with |r| < 0.35.
        TVector shift = TSimd.All(6755399441055744),
            bits = TSimd.MultiplyAdd(t, TSimd.All(-1.4426950408889634), shift),
            n = TSimd.Subtract(shift, bits);
        TVector r = TSimd.MultiplyAdd(
            n,
            TSimd.All(1.9082149292705877e-10),
            TSimd.Subtract(TSimd.Multiply(n, TSimd.All(0.6931471803691238)), t)
        );

        // Taylor's series in even and odd terms, whose two chains run side by side.
        TVector r2 = TSimd.Multiply(r, r);
        TVector even = TSimd.MultiplyAdd(r2, TSimd.All(1.0 / 479001600), TSimd.All(1.0 / 3628800)),
            odd = TSimd.MultiplyAdd(r2, TSimd.All(1.0 / 39916800), TSimd.All(1.0 / 362880));
        even = TSimd.MultiplyAdd(even, r2, TSimd.All(1.0 / 40320));
        odd = TSimd.MultiplyAdd(odd, r2, TSimd.All(1.0 / 5040));
        even = TSimd.MultiplyAdd(even, r2, TSimd.All(1.0 / 720));
        odd = TSimd.MultiplyAdd(odd, r2, TSimd.All(1.0 / 120));
        even = TSimd.MultiplyAdd(even, r2, TSimd.All(1.0 / 24));
        odd = TSimd.MultiplyAdd(odd, r2, TSimd.All(1.0 / 6));
        even = TSimd.MultiplyAdd(even, r2, TSimd.All(0.5));
        return TSimd.AddToExponent(
            TSimd.Add(TSimd.MultiplyAdd(TSimd.MultiplyAdd(odd, r, even), r2, r), TSimd.All(1)),
            bits
        );
    }
}
