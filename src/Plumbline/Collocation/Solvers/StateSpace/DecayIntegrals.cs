using System.Runtime.CompilerServices;

namespace Plumbline.Collocation.Solvers.StateSpace;

/// <summary>
/// The integrals Iₖ of sᵏ e⁻²ˢ from 0 to r. With x = 2r they are Iₖ = k! gₖ / 2ᵏ⁺¹, where gₖ is e⁻ˣ times what is left
/// of the series of eˣ after its term in xᵏ. They keep their relative accuracy however small r is.
/// </summary>
internal readonly record struct DecayIntegrals(double I0, double I1, double I2, double I3, double I4)
{
    /// <summary>Below this x, g₄ as a difference from 1 would lose digits, and its series converges fast.</summary>
    private const double SeriesLimit = 2;

    /// <summary>A term below this share of the sum no longer changes it.</summary>
    private const double NegligibleTerm = 1e-17;

    /// <param name="r">The upper limit.</param>
    /// <param name="e">e⁻ʳ.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DecayIntegrals UpTo(double r, double e)
    {
        double x = 2 * r;
        double fourthTerm = e * e * x * x * x * x / 24;
        double g4 = x < SeriesLimit ? SumAfter(fourthTerm, x) : Complement(e, x);

        // Going down only adds positive terms, so nothing cancels.
        double g3 = g4 + fourthTerm;
        double g2 = g3 + e * e * x * x * x / 6;
        double g1 = g2 + e * e * x * x / 2;
        double g0 = g1 + e * e * x;
        return new(I0: g0 / 2, I1: g1 / 4, I2: g2 / 4, I3: 3 * g3 / 8, I4: 3 * g4 / 4);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Complement(double e, double x) =>
        1 - e * e * (1 + x * (1 + x / 2 * (1 + x / 3 * (1 + x / 4))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SumAfter(double fourthTerm, double x)
    {
        double sum = 0;
        double term = fourthTerm * x / 5;
        for (double k = 6; term > NegligibleTerm * sum; k++)
        {
            sum += term;
            term *= x / k;
        }
        return sum;
    }
}
