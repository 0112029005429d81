namespace Plumbline.Collocation;

/// <summary>The plain formulas of the covariance families.</summary>
internal static class Correlation
{
    public static IReadOnlyList<CovarianceFamily> Families { get; } =
    [CovarianceFamily.Exponential, CovarianceFamily.Matern32, CovarianceFamily.Matern52, CovarianceFamily.Gaussian];

    public static double At(this CovarianceFamily family, double r) => Math.Exp(family.LogAt(r));

    public static double LogAt(this CovarianceFamily family, double r) =>
        family switch
        {
            CovarianceFamily.Exponential => -r,
            CovarianceFamily.Matern32 => Math.Log(1 + r) - r,
            CovarianceFamily.Matern52 => Math.Log(1 + r + r * r / 3) - r,
            CovarianceFamily.Gaussian => -r * r,
            _ => double.NegativeInfinity,
        };

    /// <summary>The r at which ρ = ½.</summary>
    public static double HalfDistance(this CovarianceFamily family)
    {
        double low = 0,
            high = 4;
        for (int i = 0; i < 60; i++)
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
