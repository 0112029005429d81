using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace Plumbline.Numerics;

/// <summary>
/// Critical values and tail probabilities for the tests and intervals. They stay accurate far out in the tails, where a
/// test of one observation among millions lies.
/// </summary>
internal static class Quantiles
{
    /// <summary>The half-width of a 95% interval, in sigmas, as the outputs define it.</summary>
    public const double Z95 = 1.96;

    /// <summary>The chance that a value lies outside its 95% interval.</summary>
    private const double Outside95 = 0.05;

    /// <summary>
    /// Intervals from an estimated covariance never cover exactly 95%. Down to this share, they are sound.
    /// </summary>
    private const double LeastSoundCoverage = 0.93;

    /// <summary>
    /// A share must fall short by so many of its own sigmas, so that chance alone rarely gives a warning.
    /// </summary>
    private const double SigmasOfShortfall = 3;

    /// <summary>Fewer values say too little about a share.</summary>
    private const int LeastForCoverage = 10;

    /// <summary>With more degrees of freedom, t is so near the normal that two terms of a series give it.</summary>
    private const int MostFreedomForExactStudent = 2000;

    /// <summary>From so many degrees of freedom on, the cube root of χ² is taken as normal.</summary>
    private const int LeastFreedomForCubeRoot = 1000;

    /// <summary>It keeps the logarithm of a tail finite where the tail underflows.</summary>
    private const double LeastTail = 1e-300;

    /// <summary>A larger χ², infinity included, has the same tail as this one: zero.</summary>
    private const double LargestChiSquared = 1e9;

    /// <summary>Whether the share of so many values within their 95% intervals is too low to be chance.</summary>
    public static bool FallsShortOf95(double share, int count)
    {
        double sigma = Math.Sqrt(Outside95 * (1 - Outside95) / count);
        return count >= LeastForCoverage && share < LeastSoundCoverage - SigmasOfShortfall * sigma;
    }

    /// <summary>
    /// The z that a standard normal variable exceeds in size with probability <paramref name="alpha"/>.
    /// </summary>
    public static double TwoSidedNormal(double alpha) => -Normal.InvCDF(mean: 0, stddev: 1, alpha / 2);

    /// <summary>The t that Student's variable exceeds in size with probability <paramref name="alpha"/>.</summary>
    public static double TwoSidedStudent(double alpha, double freedom)
    {
        double z = TwoSidedNormal(alpha);
        if (freedom > MostFreedomForExactStudent)
            return StudentFromNormal(z, freedom);

        // The root is sought between logarithms, which keep their accuracy for a tiny alpha. No t is below z, and none
        // is above that for one degree of freedom, which is under 1/alpha.
        double low = Math.Log(z);
        double high = Math.Log(z / alpha + 10);
        return Math.Exp(Brent.FindRoot(Excess, low, high, accuracy: 1e-11, maxIterations: 200));

        double Excess(double logT)
        {
            double tail = SpecialFunctions.BetaRegularized(freedom / 2, 0.5, freedom / (freedom + Math.Exp(2 * logT)));
            return Math.Log(LeastTail + tail) - Math.Log(alpha);
        }
    }

    /// <summary>The chance that χ² exceeds a value; 1 for NaN.</summary>
    public static double ChiSquaredTail(double value, double freedom)
    {
        if (!(value > 0))
            return 1;
        if (freedom < LeastFreedomForCubeRoot)
            return SpecialFunctions.GammaUpperRegularized(freedom / 2.0, Math.Min(value, LargestChiSquared) / 2);

        // After Wilson and Hilferty (1931), the cube root of χ²/f has the variance 2/(9f), and a mean that much below
        // 1.
        double variance = 2.0 / (9.0 * freedom);
        return Normal.CDF(mean: 0, stddev: 1, (1 - variance - Math.Cbrt(value / freedom)) / Math.Sqrt(variance));
    }

    /// <summary>The chance that Fisher's F exceeds a value; NaN for NaN, or without degrees of freedom.</summary>
    public static double FisherTail(double value, double freedom, int denominatorFreedom)
    {
        if (double.IsNaN(value) || freedom < 1 || denominatorFreedom < 1)
            return double.NaN;
        if (value <= 0)
            return 1;
        double x = denominatorFreedom / (denominatorFreedom + freedom * value);
        return SpecialFunctions.BetaRegularized(denominatorFreedom / 2.0, freedom / 2.0, x);
    }

    /// <summary>
    /// The factor that makes ±1.96 sigma a 95% interval, for a sigma with so many degrees of freedom.
    /// </summary>
    public static double Widening(int freedom) => TwoSidedStudent(Outside95, freedom) / TwoSidedNormal(Outside95);

    /// <summary>
    /// Fisher's expansion of t in powers of 1/f (Abramowitz and Stegun, 26.7.5), as far as the second.
    /// </summary>
    private static double StudentFromNormal(double z, double freedom)
    {
        double first = z * (z * z + 1) / (4 * freedom);
        double second = z * (3 + z * z * (16 + 5 * z * z)) / (96 * freedom * freedom);
        return z + first + second;
    }
}
