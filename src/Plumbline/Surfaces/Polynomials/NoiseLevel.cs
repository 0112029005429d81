using Plumbline.Numerics;

namespace Plumbline.Surfaces.Polynomials;

/// <summary>The precision that a <see cref="Stepwise"/> polynomial is tested against.</summary>
/// <param name="Sigma">The standard deviation of a typical observation.</param>
/// <param name="IsEstimated">Whether it was found from the values, as nothing stated it.</param>
internal readonly record struct NoiseLevel(double Sigma, bool IsEstimated)
{
    /// <summary>The median size of a standard normal variable.</summary>
    private const double NormalMedian = 0.6745;

    /// <summary>
    /// Data without any noise are tested against this share of their range, which rounding cannot fail.
    /// </summary>
    private const double LeastShareOfRange = 1e-5;

    /// <summary>The same for data that have no range.</summary>
    private const double LeastSigma = 1e-12;

    /// <summary>The given sigma, or else the data's own, or else the noise that a collocation finds.</summary>
    public static NoiseLevel Of(ScalarData data, double? given, RunControl control)
    {
        if ((given ?? data.MedianSigma()) is { } stated)
            return new(stated, IsEstimated: false);

        var isotropic = new CollocationOptions
        {
            FollowsVariation = false,
            IsRobust = false,
            Anisotropy = Anisotropy.None,
        };
        CollocationModel model = CollocationModel.Fit(data, isotropic, control.Progress, control.Cancellation);

        // Blunders inflate that noise, and the typical leave-one-out residual tells by how much.
        double typical = Vectors.Median(model.Points.Select(StandardisedSize)) / NormalMedian;
        double noise = model.Covariance.NoiseSigma * double.MinNumber(1, typical);
        double least = Math.Max(LeastSigma, LeastShareOfRange * (data.Values.Max() - data.Values.Min()));
        return new(Math.Max(noise, least), IsEstimated: true);
    }

    private static double StandardisedSize(FittedPoint point) =>
        Math.Abs(point.LeaveOneOutResidual / point.LeaveOneOutSigma ?? double.NaN);
}
