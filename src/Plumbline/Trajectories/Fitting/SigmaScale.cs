using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Trajectories.Fitting;

/// <summary>
/// Turns stated sigmas into proportions. A receiver's sigmas tell which epochs are worse, but seldom their true size,
/// so they count in units of the fitted track's median, and the size of that unit is estimated.
/// </summary>
/// <param name="medians">The median sigma of each axis; null if the fitted track has no sigmas.</param>
internal sealed class SigmaScale(Enu<double>? medians)
{
    public static SigmaScale Of(LocalTrack track) => new(track.Sigmas?.Map(column => Vectors.Median(column)));

    /// <summary>1 unless both this track and the fitted one have sigmas.</summary>
    public double RelativeSigma(LocalTrack track, EnuAxis axis, int epoch) =>
        medians is { } median && track.Sigmas is { } sigmas ? sigmas[axis][epoch] / median[axis] : 1;

    public double RelativeVariance(LocalTrack track, EnuAxis axis, int epoch) =>
        Math.Pow(RelativeSigma(track, axis, epoch), 2);
}
