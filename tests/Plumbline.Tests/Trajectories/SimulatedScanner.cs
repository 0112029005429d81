using System.Collections.Immutable;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Tests.Support;
using Plumbline.Trajectories;

namespace Plumbline.Tests.Trajectories;

/// <summary>
/// The set-up of Harmening and others at 10 Hz: an antenna on a circle, with 4 mm of exponentially correlated error and
/// 3 mm of white noise.
/// </summary>
/// <param name="Observed">The epochs.</param>
/// <param name="Smooth">The same track without its white noise, midway between the epochs.</param>
internal sealed record SimulatedScanner(Track Observed, Track Smooth)
{
    public const double Radius = 0.3;
    public const double StartAzimuth = 72;
    public const double SignalSigma = 0.004;
    public const double CorrelationTime = 20;
    public const double NoiseSigma = 0.003;

    public static Enu<double> Centre => new(500, 800, 50);

    /// <summary>Simulates a scanner that turns clockwise at so many degrees a second.</summary>
    public static SimulatedScanner Create(
        int seed,
        int epochs,
        double rate,
        double hertz = 10,
        params Standstill[] standstills
    )
    {
        var random = new Random(seed);
        double[] times = Vectors.Build(2 * epochs, i => i / (2 * hertz));
        double Turned(double t) => rate * (t - standstills.Sum(one => Math.Clamp(t, one.Start, one.End) - one.Start));
        Enu<double[]> smooth = Enu.Build(axis =>
            WithSignal(random, hertz, times.Select(t => OnCircle(axis, Turned(t))))
        );

        int[] even = Vectors.Build(epochs, i => 2 * i);
        int[] odd = Vectors.Build(epochs - 1, i => 2 * i + 1);
        double[] WithNoise(double[] values) => Array.ConvertAll(even, i => values[i] + NoiseSigma * random.Gauss());
        return new(
            Observed: TrackOf(Vectors.Take(times, even), smooth.Map(WithNoise)),
            Smooth: TrackOf(Vectors.Take(times, odd), smooth.Map(values => Vectors.Take(values, odd)))
        );
    }

    /// <summary>A track on a site grid, at bare seconds.</summary>
    public static Track TrackOf(double[] times, Enu<double[]> positions, Enu<ImmutableArray<double>>? sigmas = null) =>
        new(new(times), new(positions.East, positions.North, isGeographic: false), positions.Up, sigmas);

    private static double OnCircle(EnuAxis axis, double turned) =>
        axis switch
        {
            EnuAxis.East => Centre.East + Radius * double.SinPi((StartAzimuth + turned) / 180),
            EnuAxis.North => Centre.North + Radius * double.CosPi((StartAzimuth + turned) / 180),
            _ => Centre.Up,
        };

    private static double[] WithSignal(Random random, double hertz, IEnumerable<double> trend)
    {
        double kept = Math.Exp(-1 / (2 * hertz) / CorrelationTime);
        double signal = random.Gauss();
        double[] values = [.. trend];
        for (int i = 0; i < values.Length; i++)
        {
            signal = kept * signal + Math.Sqrt(1 - kept * kept) * random.Gauss();
            values[i] += SignalSigma * signal;
        }
        return values;
    }
}
