using Plumbline.Numerics;

namespace Plumbline.Trajectories;

/// <summary>Positions in time, in seconds and metres.</summary>
/// <param name="Times">Strictly ascending, and counted from about the first.</param>
/// <param name="Values">East, north and up.</param>
/// <param name="Sigmas">Likewise, if they are known; all above zero.</param>
internal sealed record Track(double[] Times, double[][] Values, double[][]? Sigmas)
{
    public int Count => Times.Length;

    public double Duration => Times[^1] - Times[0];

    /// <summary>The usual time between epochs.</summary>
    public double Interval =>
        Vectors.Median(
            Enumerable
                .Range(0, Math.Min(Count - 1, 5000))
                .Select(k => (int)((long)k * (Count - 1) / Math.Min(Count - 1, 5000)))
                .Select(i => Times[i + 1] - Times[i])
        );

    public Track Take(int[] epochs) =>
        new(
            Vectors.Take(Times, epochs),
            [.. Values.Select(axis => Vectors.Take(axis, epochs))],
            Sigmas?.Select(axis => Vectors.Take(axis, epochs)).ToArray()
        );

    /// <summary>The last epoch at or before a time; −1 if there is none.</summary>
    public int Before(double time) => Array.BinarySearch(Times, time) is var at && at >= 0 ? at : ~at - 1;

    /// <summary>Straight lines between the epochs. They give no sigma, and nothing outside the track.</summary>
    public Motion Interpolate(double[] times)
    {
        int[] before =
        [
            .. times.Select(t =>
                t < Times[0] - 1e-6 || t > Times[^1] + 1e-6 ? -1 : Math.Clamp(Before(t), 0, Count - 2)
            ),
        ];
        double[][] rates =
        [
            .. Values.Select(axis =>
                before.Select(i => i < 0 ? double.NaN : (axis[i + 1] - axis[i]) / (Times[i + 1] - Times[i])).ToArray()
            ),
        ];
        return new(
            Vectors.Build(3, c =>
                Vectors.Build(times.Length, k =>
                    before[k] < 0 ? double.NaN : Values[c][before[k]] + rates[c][k] * (times[k] - Times[before[k]])
                )
            ),
            Motion.Unknown(times.Length),
            rates
        );
    }
}

/// <summary>East, north and up at some times, with NaN for what a method does not give.</summary>
internal sealed record Motion(double[][] Values, double[][] Sigmas, double[][] Rates)
{
    public static double[][] Unknown(int count) => Vectors.Build(3, _ => Vectors.Build(count, _ => double.NaN));
}
