namespace Plumbline.Collocation.Local;

/// <summary>
/// The covariances among which a field may change from place to place: the global one, the same stretched in six
/// directions, and with less and more noise.
/// </summary>
internal static class Variants
{
    /// <summary>Between these directions, a mixture of two does nearly as well as the right one.</summary>
    private const int Directions = 6;

    /// <summary>The stretch of a ridge or a valley. A mixture with the global covariance gives the milder ones.</summary>
    private const double Stretch = 3;

    /// <summary>The factor between the variances of one level of noise and the next.</summary>
    private const double NoiseStep = 8;

    /// <summary>More noise is at least this share of an innovation's variance, so that it counts where there was none.</summary>
    private const double LeastNoiseShare = 0.3;

    /// <summary>The global covariance first, and then the others.</summary>
    /// <param name="global">The global covariance, which has a signal.</param>
    /// <param name="innovationVariance">The variance of a typical innovation under it.</param>
    public static CovarianceModel[] Of(CovarianceModel global, double innovationVariance)
    {
        CovarianceModel quiet = global with { NoiseFactor = global.NoiseFactor / NoiseStep };
        double more = Math.Max(NoiseStep * global.NoiseFactor, LeastNoiseShare * innovationVariance);
        CovarianceModel noisy = global with { NoiseFactor = more };
        return [global, quiet, noisy, .. StretchedFrom(global), .. StretchedFrom(quiet)];
    }

    private static IEnumerable<CovarianceModel> StretchedFrom(CovarianceModel model)
    {
        for (int k = 0; k < Directions; k++)
        {
            if (model.Signal!.Stretched(new(Stretch, 180.0 * k / Directions)) is { } signal)
                yield return model with
                {
                    Signal = signal,
                };
        }
    }
}
