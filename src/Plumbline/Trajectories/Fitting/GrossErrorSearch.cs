using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Trajectories.Fitting;

/// <summary>
/// Finds a track's gross errors by their leave-one-out residuals, round by round. A gross error stays in the track, but
/// its noise is raised to the size of its residual, so that it no longer pulls.
/// </summary>
/// <param name="epochs">The track, whose noise this changes.</param>
internal sealed class GrossErrorSearch(WeightedTrack epochs)
{
    /// <summary>
    /// A blunder spoils its neighbours' residuals too, so it must be the worst within so many epochs.
    /// </summary>
    private const int Neighbourhood = 3;

    /// <summary>In metres. On a track without noise, rounding would otherwise be many sigmas.</summary>
    private const double SmallestError = 1e-6;

    /// <summary>Where the noise is held at zero, this share of the signal's variance stands in for its unit.</summary>
    private const double LeastNoiseShare = 1e-12;

    /// <summary>In square metres. It keeps the unit above zero where there is no signal either.</summary>
    private const double LeastNoise = 1e-30;

    private readonly bool[] isGross = new bool[epochs.Track.Count];

    /// <summary>
    /// Takes the weight from the gross errors that these residuals show, and says whether there are any.
    /// </summary>
    public bool DownWeigh(Enu<LeftOutEpochs> leftOut, Enu<CovarianceModel> covariances)
    {
        double[] squares = Vectors.Build(isGross.Length, i => isGross[i] ? 0 : LargestSquaredScore(leftOut, i));
        double limit = TrackValidation.OutlierLimit * TrackValidation.OutlierLimit;
        int[] found = Vectors.Where(squares.Length, i => squares[i] > limit && IsWorstNearby(squares, i));
        foreach (int epoch in found)
        {
            isGross[epoch] = true;
            foreach (EnuAxis axis in Enu.Axes)
                epochs.Noise[axis][epoch] +=
                    Math.Pow(leftOut[axis].ResidualOf(epoch), 2) / NoiseUnit(covariances[axis]);
        }
        return found.Length > 0;
    }

    /// <summary>What has been found, with the residuals of the final solution.</summary>
    public TrackValidation Conclude(Enu<LeftOutEpochs> leftOut)
    {
        LocalTrack track = epochs.Track;
        IEnumerable<int> all = Enumerable.Range(0, track.Count);
        double RmsOf(LeftOutEpochs axis) => Vectors.Rms(all.Where(i => !isGross[i]).Select(axis.ResidualOf));
        TrackOutlier OutlierAt(int i) =>
            new(i, track.Times[i], track.PositionOf(i), leftOut.Map(axis => axis.ResidualOf(i)));

        return new(isGross, [.. all.Where(i => isGross[i]).Select(OutlierAt)], leftOut.Map(RmsOf));
    }

    private static double LargestSquaredScore(Enu<LeftOutEpochs> leftOut, int epoch)
    {
        double horizontal = double.MaxNumber(SquaredScore(leftOut.East, epoch), SquaredScore(leftOut.North, epoch));
        return double.MaxNumber(horizontal, SquaredScore(leftOut.Up, epoch));
    }

    private static double SquaredScore(LeftOutEpochs axis, int epoch)
    {
        double residual = axis.ResidualOf(epoch);
        return Math.Abs(residual) < SmallestError ? 0 : residual * residual / axis.VarianceOf(epoch);
    }

    private static bool IsWorstNearby(double[] squares, int epoch)
    {
        int first = Math.Max(0, epoch - Neighbourhood);
        int end = Math.Min(squares.Length, epoch + Neighbourhood + 1);
        return !squares[first..end].Any(other => other > squares[epoch]);
    }

    /// <summary>The square metres that a relative variance of 1 stands for.</summary>
    private static double NoiseUnit(CovarianceModel covariance) =>
        Math.Max(covariance.NoiseFactor, LeastNoiseShare * covariance.SignalVariance + LeastNoise);
}
