using MathNet.Numerics.Distributions;

namespace Plumbline.Benchmarks;

/// <summary>A scanner's track, fully automatic, beside one dense factorisation and beside itself.</summary>
internal static class TrackBenchmarks
{
    // The antenna, in metres and seconds: it circles at 10 Hz, with errors that wander and with white noise.
    private const double EpochsPerSecond = 10;
    private const double EpochsPerRadian = 1300;
    private const double Radius = 0.3;
    private const double WanderSigma = 0.004;
    private const double WanderTime = 25;
    private const double NoiseSigma = 0.003;

    public static void Scanner(Bench bench)
    {
        Bench.Race(OnTrack(25_000), new("one Cholesky at n = 8,000", DenseBenchmarks.OneCholesky));
        Bench.Race(OnTrack(250_000), OnTrack(2_500_000), rounds: 1);

        Contender OnTrack(int epochs)
        {
            string path = bench.Write($"track{epochs}.csv", "time,e,n,u", Rows(epochs));
            return bench.Plumbline($"{epochs:N0} epochs", $"trajectory {path} -o out.csv");
        }
    }

    private static IEnumerable<string> Rows(int epochs)
    {
        var random = new Random(1);
        var wander = new double[3];
        double kept = Math.Exp(-1 / EpochsPerSecond / WanderTime);
        for (int i = 0; i < epochs; i++)
        {
            double east = Radius * Math.Sin(i / EpochsPerRadian) + NextError(0);
            double north = Radius * Math.Cos(i / EpochsPerRadian) + NextError(1);
            double up = NextError(2);
            yield return $"{i / EpochsPerSecond},{east:F4},{north:F4},{up:F4}";
        }

        double NextError(int component)
        {
            double step = Normal.Sample(random, 0, WanderSigma * Math.Sqrt(1 - kept * kept));
            wander[component] = kept * wander[component] + step;
            return wander[component] + Normal.Sample(random, 0, NoiseSigma);
        }
    }
}
