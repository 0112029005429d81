using Plumbline.Numerics;

namespace Plumbline.Collocation.Estimation;

/// <summary>
/// The mean product of residuals by distance, C(d) = Σ vᵢvⱼ / N over the N pairs about d apart: equation 4.1 of the
/// thesis (see docs/methods.md), and equations 7 and 8 of Qu et al. (2019).
/// </summary>
/// <param name="Variance">The mean square of the residuals, C(0). It includes the noise.</param>
/// <param name="Bins">The pairs of different observations, by rising distance.</param>
internal sealed record EmpiricalCovariance(double Variance, CovarianceBin[] Bins)
{
    /// <summary>A curve has two parameters, so it is fitted to at least as many classes.</summary>
    private const int FewestFitted = 2;

    /// <summary>
    /// The misfit is cheap and may have several minima, so this many lengths are scanned for a start.
    /// </summary>
    private const int LengthsScanned = 60;

    /// <summary>The misfit is cheap, so its minimum is found to well below any digit that is shown.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>Keeps a quotient defined where a short length makes ρ zero in every class.</summary>
    private const double Tiny = 1e-300;

    public static EmpiricalCovariance Of(Sites sites, double[] residuals, SiteSpacing spacing)
    {
        double variance = Vectors.Dot(residuals, residuals) / sites.Count;
        double[] edges = DistanceClasses.UpperEdges(sites.Count, spacing);
        return new(variance, DistanceClasses.Average(sites, edges, (i, j) => residuals[i] * residuals[j]));
    }

    /// <summary>
    /// The least-squares fit of a family to the classes. A class weighs by the root of its pairs and not by their
    /// number, since pairs share their points. An estimated signal variance is at most C(0).
    /// </summary>
    /// <param name="family">The family.</param>
    /// <param name="logLengths">The range to search for the logarithm of the length.</param>
    /// <param name="signalVariance">If given, it is held fixed.</param>
    /// <param name="length">If given, it is held fixed.</param>
    public FamilyFit Fit(CovarianceFamily family, Interval logLengths, double? signalVariance, double? length)
    {
        CovarianceBin[] bins = LeadingBins();
        if (length is { } given)
            return FitAtLength(bins, family, given, signalVariance);

        double Misfit(double[] x) => FitAtLength(bins, family, Math.Exp(x[0]), signalVariance).Misfit;
        Trial start = Minimiser.Scan(Misfit, [Vectors.Spaced(logLengths.Low, logLengths.High, LengthsScanned)]);
        Trial best = Minimiser.Refine(Misfit, start, [logLengths], Tolerance);
        return FitAtLength(bins, family, Math.Exp(best.X[0]), signalVariance);
    }

    /// <summary>
    /// The classes up to the first that is not positive. Later ones are mostly the imprint of the removed trend.
    /// </summary>
    private CovarianceBin[] LeadingBins()
    {
        CovarianceBin[] filled = [.. Bins.Where(bin => bin.Pairs > 0)];
        int positive = filled.TakeWhile(bin => bin.Covariance > 0).Count();
        return [.. filled.Take(Math.Max(FewestFitted, positive + 1))];
    }

    /// <summary>At a known length the curve a ρ is linear in its variance: a = Σ w ρ C / Σ w ρ².</summary>
    private FamilyFit FitAtLength(CovarianceBin[] bins, CovarianceFamily family, double length, double? signalVariance)
    {
        double WeightedSum(Func<double, double, double> term) =>
            bins.Sum(bin => Math.Sqrt(bin.Pairs) * term(family.At(bin.Distance / length), bin.Covariance));

        double unbounded = WeightedSum((rho, c) => rho * c) / (WeightedSum((rho, _) => rho * rho) + Tiny);
        double a = signalVariance ?? Math.Clamp(unbounded, 0, Variance);
        double misfit = WeightedSum((rho, c) => Math.Pow((c - a * rho) / Variance, 2));
        return new(family, a, length, misfit);
    }
}
