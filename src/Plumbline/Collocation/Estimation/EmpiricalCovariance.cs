using System.Runtime.CompilerServices;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Estimation;

/// <summary>The pairs of one distance class: their mean distance, mean product and number.</summary>
internal readonly record struct CovarianceBin(double Distance, double Covariance, long Pairs);

/// <summary>Mean products of residuals by distance: equation 4.1 of the thesis, and 7 and 8 of Qu et al. (2019).</summary>
/// <param name="Variance">The mean square of the residuals, C(0).</param>
/// <param name="Bins">The pairs of different observations; a class without any has NaN for its means.</param>
internal sealed record EmpiricalCovariance(double Variance, CovarianceBin[] Bins)
{
    private const long MostPairs = 20_000_000;

    public static EmpiricalCovariance Of(Sites sites, double[] residuals, SiteSpacing spacing) =>
        new(
            Vectors.Dot(residuals, residuals) / sites.Count,
            Classes(sites, Edges(sites.Count, spacing), (i, j) => residuals[i] * residuals[j])
        );

    /// <summary>Classes out to half the extent, narrow where pairs are close and wide enough to hold some.</summary>
    public static double[] Edges(int count, SiteSpacing spacing)
    {
        double reach = spacing.Extent * (count < 30 ? 1 : 0.5);
        double width = Math.Max(spacing.Nearest * (count < 200 ? 1 : 0.5), reach / 4000);
        var edges = new List<double>();

        // The odd factor keeps the edges off the distances of a regular grid, where rounding would pick the class.
        for (
            double edge = 1.0137 * width;
            edge > 0 && (edge < reach || edges.Count < 3);
            edge += Math.Max(width, Math.Min(edge / 5, reach / 20))
        )
            edges.Add(edge);
        return [.. edges];
    }

    /// <summary>Class k holds the distances from upperEdges[k − 1] up to upperEdges[k]. Very many points are sampled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static CovarianceBin[] Classes(Sites sites, double[] upperEdges, Func<int, int, double> product)
    {
        int n = sites.Count,
            classes = upperEdges.Length;
        double[] distances = new double[classes],
            products = new double[classes];
        var pairs = new long[classes];
        int stride = (int)Math.Min(n, 1 + (long)n * n / 2 / MostPairs);
        for (int i = 0; i < n && classes > 0; i += stride)
        {
            for (int j = i + 1; j < n; j++)
            {
                double d = sites.Distance(i, j);
                if (d >= upperEdges[^1])
                    continue;
                int k = classes - 1;
                while (k > 0 && d < upperEdges[k - 1])
                    k--;
                distances[k] += d;
                products[k] += product(i, j);
                pairs[k]++;
            }
        }
        return Vectors.Build(classes, k => new CovarianceBin(
            distances[k] / pairs[k],
            products[k] / pairs[k],
            pairs[k]
        ));
    }

    /// <summary>
    /// The least-squares fit of a family to the classes up to the first that is not positive; later ones are mostly
    /// the imprint of the removed trend. A class weighs by the root of its pairs, since pairs share their points.
    /// The signal variance is at most C(0).
    /// </summary>
    public (double SignalVariance, double Length, double Misfit) Fit(
        CovarianceFamily family,
        Interval logLengths,
        double? signalVariance,
        double? length
    )
    {
        CovarianceBin[] filled = [.. Bins.Where(bin => bin.Pairs > 0)];
        CovarianceBin[] used = [.. filled.Take(Math.Max(2, filled.TakeWhile(bin => bin.Covariance > 0).Count() + 1))];
        (double Variance, double Misfit) At(double l)
        {
            double Sum(Func<double, double, double> term) =>
                used.Sum(bin => Math.Sqrt(bin.Pairs) * term(family.At(bin.Distance / l), bin.Covariance));
            double a = signalVariance
                ?? Math.Clamp(Sum((rho, c) => rho * c) / (Sum((rho, _) => rho * rho) + 1e-300), 0, Variance);
            return (a, Sum((rho, c) => Math.Pow((c - a * rho) / Variance, 2)));
        }

        double Misfit(double[] x) => At(Math.Exp(x[0])).Misfit;
        length ??= Math.Exp(
            Minimiser
                .Refine(
                    Misfit,
                    Minimiser.Scan(Misfit, [Vectors.Spaced(logLengths.Low, logLengths.High, 60)]),
                    [logLengths],
                    1e-9
                )
                .X[0]
        );
        (double variance, double misfit) = At(length.Value);
        return (variance, length.Value, misfit);
    }
}
