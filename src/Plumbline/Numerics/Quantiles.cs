using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace Plumbline.Numerics;

/// <summary>Critical values of the tests and intervals.</summary>
internal static class Quantiles
{
    /// <summary>The half-width of a 95% interval, in sigmas, as the outputs define it.</summary>
    public const double Z95 = 1.96;

    /// <summary>Whether the share of so many values within their 95% intervals is too low to be chance.</summary>
    public static bool FallsShortOf95(double share, int count) =>
        count >= 10 && share < 0.93 - 3 * Math.Sqrt(0.05 * 0.95 / count);

    /// <summary>The z that a standard normal variable exceeds in size with probability <paramref name="alpha"/>.</summary>
    public static double TwoSidedNormal(double alpha) => -Normal.InvCDF(0, 1, alpha / 2);

    /// <summary>The same for Student's t. It solves on the logarithm of the tail, which stays accurate for tiny alpha.</summary>
    public static double TwoSidedStudent(double alpha, double freedom)
    {
        double z = TwoSidedNormal(alpha);
        if (freedom > 2000)
            return z + z * (z * z + 1) / (4 * freedom) + z * (3 + z * z * (16 + 5 * z * z)) / (96 * freedom * freedom);
        double Excess(double logT) =>
            Math.Log(
                1e-300 + SpecialFunctions.BetaRegularized(freedom / 2, 0.5, freedom / (freedom + Math.Exp(2 * logT)))
            ) - Math.Log(alpha);
        return Math.Exp(Brent.FindRoot(Excess, Math.Log(z), Math.Log(z / alpha + 10), 1e-11, 200));
    }

    /// <summary>The chance that χ² exceeds a value.</summary>
    public static double ChiSquaredTail(double value, int freedom) =>
        !(value > 0) ? 1
        : freedom < 1000 ? SpecialFunctions.GammaUpperRegularized(freedom / 2.0, Math.Min(value, 1e9) / 2)
        : Normal.CDF(0, 1, (1 - 2.0 / (9.0 * freedom) - Math.Cbrt(value / freedom)) / Math.Sqrt(2.0 / (9.0 * freedom))); // Wilson and Hilferty

    /// <summary>The chance that F exceeds a value.</summary>
    public static double FisherTail(double value, int freedom, int denominatorFreedom) =>
        double.IsNaN(value) || freedom < 1 || denominatorFreedom < 1 ? double.NaN
        : value <= 0 ? 1
        : SpecialFunctions.BetaRegularized(
            denominatorFreedom / 2.0,
            freedom / 2.0,
            denominatorFreedom / (denominatorFreedom + freedom * value)
        );

    /// <summary>The factor that makes ±1.96 sigma a 95% interval when sigma was estimated with this many degrees of freedom.</summary>
    public static double Widening(int freedom) => TwoSidedStudent(0.05, freedom) / TwoSidedNormal(0.05);
}
