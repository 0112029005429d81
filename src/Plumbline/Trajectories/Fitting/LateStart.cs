using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Trajectories.Fitting;

/// <summary>
/// Detects a scanner that stood still during the first epochs. The steady turn, traced back, then lies behind the
/// antenna. So the residuals along the track are cut into stretches of several lengths, and the first stretch is tested
/// for being too high, or falling too steeply, for the scatter of them all.
/// </summary>
internal static class LateStart
{
    /// <summary>So many epochs show the scatter well enough, and bound the cost.</summary>
    private const int MostEpochs = 50_000;

    /// <summary>The epochs of the shortest stretch. Each further length is twice the last.</summary>
    private const int ShortestStretch = 6;

    /// <summary>Fewer stretches than these give no reliable scatter.</summary>
    private const int FewestStretches = 20;

    /// <summary>
    /// In sigmas. It is high, since many lengths are tried and a false alarm costs the azimuth its accuracy.
    /// </summary>
    private const double Limit = 4.5;

    /// <summary>The sigma of a normal distribution, in median absolute deviations.</summary>
    private const double SigmaPerDeviation = 1.4826;

    /// <summary>In metres. On a track without noise, rounding would otherwise stand out.</summary>
    private const double SmallestExcess = 1e-6;

    /// <summary>
    /// The degrees by which the first epochs are ahead of the turn; zero unless that is beyond doubt.
    /// </summary>
    public static double Lead(TrackSolution solution, double radius)
    {
        double[] along = ResidualsAlongTrack(solution);
        for (int length = ShortestStretch; FewestStretches * length <= along.Length; length *= 2)
        {
            double[][] stretches = [.. along.Chunk(length).Take(along.Length / length)];
            double[] means = Array.ConvertAll(stretches, stretch => stretch.Average());
            double[] falls = Array.ConvertAll(stretches, FallOf);
            if (!FirstStandsOut(means) && !FirstStandsOut(falls))
                continue;

            // Each of the three understates the lead at the very first epoch.
            double metres = Math.Max(along[..ShortestStretch].Average(), Math.Max(means[0], falls[0]));
            return double.RadiansToDegrees(metres) / radius;
        }
        return 0;
    }

    private static double[] ResidualsAlongTrack(TrackSolution solution)
    {
        LocalTrack track = solution.Track;
        double[] times = [.. track.Times.Take(MostEpochs)];
        double[] east = solution.TrendAt(times, EnuAxis.East);
        double[] north = solution.TrendAt(times, EnuAxis.North);
        double[] eastward = solution.TrendVelocityAt(times, EnuAxis.East);
        double[] northward = solution.TrendVelocityAt(times, EnuAxis.North);

        var along = new double[times.Length];
        for (int i = 0; i < along.Length; i++)
        {
            double eastResidual = track.Positions.East[i] - east[i];
            double northResidual = track.Positions.North[i] - north[i];
            double speed = double.Hypot(eastward[i], northward[i]);
            along[i] = (eastResidual * eastward[i] + northResidual * northward[i]) / speed;
        }
        return along;
    }

    /// <summary>The mean of the first half less that of the second.</summary>
    private static double FallOf(double[] stretch)
    {
        int half = stretch.Length / 2;
        return stretch[..half].Average() - stretch[half..].Average();
    }

    private static bool FirstStandsOut(double[] values)
    {
        double median = Vectors.Median(values);
        double deviation = Vectors.Median(values.Select(value => Math.Abs(value - median)));
        return values[0] - median > Limit * SigmaPerDeviation * deviation + SmallestExcess;
    }
}
