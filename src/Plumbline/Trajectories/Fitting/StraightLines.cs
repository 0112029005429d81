using System.Collections.Immutable;
using Plumbline.Geodesy;

namespace Plumbline.Trajectories.Fitting;

/// <summary>Linear interpolation between a track's epochs. It gives no sigma, and nothing outside the track.</summary>
internal static class StraightLines
{
    public static Enu<AxisMotion> Follow(LocalTrack track, double[] times)
    {
        Enu<AxisMotion> motion = Enu.Build(_ => AxisMotion.Unknown(times.Length));
        for (int k = 0; k < times.Length; k++)
        {
            if (!track.Covers(times[k]))
                continue;

            // The last epoch lies on the line that ends at it.
            int from = Math.Clamp(track.EpochBefore(times[k]), 0, track.Count - 2);
            double step = track.Times[from + 1] - track.Times[from];
            double elapsed = times[k] - track.Times[from];
            foreach (EnuAxis axis in Enu.Axes)
            {
                ImmutableArray<double> positions = track.Positions[axis];
                double velocity = (positions[from + 1] - positions[from]) / step;
                motion[axis].Set(k, positions[from] + velocity * elapsed, sigma: double.NaN, velocity);
            }
        }
        return motion;
    }
}
