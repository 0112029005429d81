using Plumbline.Collocation.Signals;

namespace Plumbline.Collocation;

/// <summary>
/// The plain formulas of the covariance families, in r = distance / length. The solvers use the vectorised
/// <see cref="StationaryKernel"/> instead.
/// </summary>
internal static class Correlation
{
    /// <summary>Every family's ρ is below ½ at this r.</summary>
    private const double BeyondHalf = 4;

    /// <summary>From this r on, the exponential alone is too small for a double.</summary>
    private const double Vanished = 700;

    /// <summary>So many halvings narrow that range to less than the last digit of a double.</summary>
    private const int Bisections = 60;

    /// <summary>The families that describe a signal, from rough to smooth.</summary>
    public static IReadOnlyList<CovarianceFamily> Families { get; } =
    [CovarianceFamily.Exponential, CovarianceFamily.Matern32, CovarianceFamily.Matern52, CovarianceFamily.Gaussian];

    /// <summary>ρ(r). It is 0 for <see cref="CovarianceFamily.None"/>.</summary>
    public static double At(this CovarianceFamily family, double r) =>
        family switch
        {
            CovarianceFamily.Matern32 when r < Vanished => (1 + r) * Math.Exp(-r),
            CovarianceFamily.Matern52 when r < Vanished => (1 + r + r * r / 3) * Math.Exp(-r),
            _ => Math.Exp(family.LogAt(r)),
        };

    /// <summary>ln ρ(r), which stays finite where ρ itself is too small for a double.</summary>
    public static double LogAt(this CovarianceFamily family, double r) =>
        family switch
        {
            CovarianceFamily.Exponential => -r,
            CovarianceFamily.Matern32 => Math.Log(1 + r) - r,
            CovarianceFamily.Matern52 => Math.Log(1 + r + r * r / 3) - r,
            CovarianceFamily.Gaussian => -r * r,
            _ => double.NegativeInfinity,
        };

    /// <summary>The r at which ρ = ½, by bisection.</summary>
    public static double HalfDistance(this CovarianceFamily family)
    {
        double low = 0;
        double high = BeyondHalf;
        for (int i = 0; i < Bisections; i++)
        {
            double middle = (low + high) / 2;
            if (family.At(middle) > 0.5)
                low = middle;
            else
                high = middle;
        }
        return low;
    }
}
