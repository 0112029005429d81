using System.Runtime.CompilerServices;

namespace Plumbline.Numerics.Kernels;

/// <summary>
/// The exponential without any special cases, so that it inlines into a kernel. It is accurate to a few parts in 10¹⁶.
/// </summary>
/// <remarks>
/// It writes −t = n ln 2 + r, with n whole and |r| below 0.35, so that exp(−t) = 2ⁿ eʳ, and sums Taylor's series for eʳ
/// as far as r¹².
/// </remarks>
internal static class FastExp
{
    /// <summary>
    /// 1.5 × 2⁵². Adding it rounds a small number to a whole one, and leaves that in the low bits of the sum.
    /// </summary>
    private const double RoundingShift = 6755399441055744;

    private const double Log2OfE = 1.4426950408889634;

    // ln 2 in two parts, after Cody and Waite (1980). The first ends in enough zero bits for n times it to be exact.
    private const double Ln2High = 0.6931471803691238;
    private const double Ln2Low = 1.9082149292705877e-10;

    /// <summary>exp(−t) for t from 0 to 700.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector OfMinus<TSimd, TVector>(TVector t)
        where TSimd : struct, ISimd<TVector>
        where TVector : struct
    {
        TVector shift = TSimd.All(RoundingShift);
        TVector shiftedN = TSimd.MultiplyAdd(t, TSimd.All(-Log2OfE), shift);
        TVector minusN = TSimd.Subtract(shift, shiftedN);
        TVector roughR = TSimd.Subtract(TSimd.Multiply(minusN, TSimd.All(Ln2High)), t);
        TVector r = TSimd.MultiplyAdd(minusN, TSimd.All(Ln2Low), roughR);

        // eʳ = 1 + r + r² (even + r odd), with the coefficients 1/k!. The two chains run side by side in the processor.
        TVector r2 = TSimd.Multiply(r, r);
        TVector even = TSimd.MultiplyAdd(r2, TSimd.All(1.0 / 479001600), TSimd.All(1.0 / 3628800));
        TVector odd = TSimd.MultiplyAdd(r2, TSimd.All(1.0 / 39916800), TSimd.All(1.0 / 362880));
        even = TSimd.MultiplyAdd(even, r2, TSimd.All(1.0 / 40320));
        odd = TSimd.MultiplyAdd(odd, r2, TSimd.All(1.0 / 5040));
        even = TSimd.MultiplyAdd(even, r2, TSimd.All(1.0 / 720));
        odd = TSimd.MultiplyAdd(odd, r2, TSimd.All(1.0 / 120));
        even = TSimd.MultiplyAdd(even, r2, TSimd.All(1.0 / 24));
        odd = TSimd.MultiplyAdd(odd, r2, TSimd.All(1.0 / 6));
        even = TSimd.MultiplyAdd(even, r2, TSimd.All(1.0 / 2));

        TVector lessOne = TSimd.MultiplyAdd(TSimd.MultiplyAdd(odd, r, even), r2, r);
        return TSimd.AddToExponent(TSimd.Add(lessOne, TSimd.All(1)), shiftedN);
    }
}
