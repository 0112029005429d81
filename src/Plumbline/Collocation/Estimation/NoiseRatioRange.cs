using Plumbline.Collocation.Solvers.Dense;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Estimation;

/// <summary>
/// Where to look for t = ln(noise variance / signal variance). The ranges are choices: a wider one costs evaluations,
/// and a narrower one could shut out the optimum. A step of 1 in t changes the ratio of the sigmas 1.65 times.
/// </summary>
/// <param name="Bounds">The limits of the search. Beyond them, one of the two variances has no effect.</param>
/// <param name="Usual">The range that is usual in practice, from which <see cref="PlausibleModels"/> are drawn.</param>
/// <param name="Starts">The values to scan for a start.</param>
internal sealed record NoiseRatioRange(Interval Bounds, Interval Usual, double[] Starts)
{
    /// <summary>Residuals may be all zero. This share of the given variance keeps their logarithm finite.</summary>
    private const double LeastScatter = 1e-12;

    /// <summary>
    /// The least ratio is so many times the solver's own floor on the noise, which then cannot shape the fit.
    /// </summary>
    private const double AboveNoiseFloor = 100;

    /// <summary>The range for these variances, or null if they fix the ratio.</summary>
    /// <param name="given">The variances that are held fixed.</param>
    /// <param name="residualVariance">The scatter about a trend fitted by ordinary least squares.</param>
    public static NoiseRatioRange? For(FixedVariances given, double residualVariance)
    {
        if (!given.RatioIsFree)
            return null;

        double scatter = Math.Max(residualVariance, LeastScatter * (given.Signal ?? given.Noise ?? 0));
        if (given.Noise is { } noise)
            return ForUnknownSignal(centre: Math.Log(noise / scatter));
        if (given.Signal is { } signal)
            return ForUnknownNoise(centre: Math.Max(0, Math.Log(scatter / signal)));
        return ForUnknownNoise(centre: 0);
    }

    /// <summary>
    /// At the centre, the signal's variance equals the scatter. The ranges reach further below it than above, since the
    /// trend takes up most of a long signal, whose variance can therefore be far above the scatter.
    /// </summary>
    private static NoiseRatioRange ForUnknownSignal(double centre) =>
        new(
            Bounds: new(centre - 20, centre + 12),
            Usual: new(centre - 5, centre + 3),
            Starts: [centre - 7, centre - 3, centre, centre + 2]
        );

    /// <summary>
    /// At the centre, the noise equals the signal, or the scatter if that is larger. The starts put the noise's sigma
    /// at about 0.03%, 0.7%, 5% and 22% of the signal's, and the usual range begins at 1%.
    /// </summary>
    private static NoiseRatioRange ForUnknownNoise(double centre) =>
        new(
            Bounds: new(Math.Log(AboveNoiseFloor * DenseSolver.NoiseFloor), centre + 8),
            Usual: new(-9, centre + 1),
            Starts: [-16, -10, -6, -3, centre]
        );
}
