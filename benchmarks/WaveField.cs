using MathNet.Numerics.Distributions;
using Plumbline.Numerics;

namespace Plumbline.Benchmarks;

/// <summary>One fixed field on a 100 km square: a sum of waves of many lengths, the shorter ones the lower.</summary>
internal static class WaveField
{
    private const double Side = 100_000;
    private const double NoiseSigma = 0.1;

    private static readonly Wave[] Waves = DrawWaves();

    /// <summary>Writes a table of noisy values at random points, and returns its path.</summary>
    public static string Write(Bench bench, string name, int count, int seed) =>
        bench.Write(name, "easting,northing,value", Rows(count, seed));

    /// <summary>
    /// A time counts only with the right answer, so this prints the error of both sides at the targets. It reads the
    /// known values from at.csv, and the predictions from ours.csv and theirs.csv.
    /// </summary>
    public static void PrintAccuracy(Bench bench)
    {
        double[] known = Column("at.csv", 2);
        double ours = Error(Column("ours.csv", 3));
        double theirs = Error(Column("theirs.csv", 0));
        Console.WriteLine($"  RMS at the targets: {ours:0.00000}, the peer's {theirs:0.00000}");

        double Error(double[] predicted) => Vectors.Rms(predicted.Zip(known, (a, b) => a - b));

        double[] Column(string name, int column) =>
            [.. File.ReadLines(bench.In(name)).Skip(1).Select(line => Bench.Number(line.Split(',')[column]))];
    }

    private static IEnumerable<string> Rows(int count, int seed)
    {
        var random = new Random(seed);
        for (int i = 0; i < count; i++)
        {
            double x = Side * random.NextDouble();
            double y = Side * random.NextDouble();
            double value = Waves.Sum(wave => wave.At(x, y)) + Normal.Sample(random, 0, NoiseSigma);
            yield return $"{x:F3},{y:F3},{value:F5}";
        }
    }

    /// <summary>Sixty waves, from 94 km down to 1.7 km long.</summary>
    private static Wave[] DrawWaves()
    {
        var random = new Random(0);
        return Vectors.Build(60, Draw);

        Wave Draw(int k) =>
            new(
                Wavenumber: Math.Pow(1.07, k) / 15_000,
                Direction: Math.Tau * random.NextDouble(),
                Phase: Math.Tau * random.NextDouble(),
                Amplitude: 0.4 * Math.Pow(0.93, k)
            );
    }

    private sealed record Wave(double Wavenumber, double Direction, double Phase, double Amplitude)
    {
        public double At(double x, double y)
        {
            double along = x * Math.Cos(Direction) + y * Math.Sin(Direction);
            return Amplitude * Math.Sin(Wavenumber * along + Phase);
        }
    }
}
