using MathNet.Numerics.Distributions;

namespace Plumbline.Benchmarks;

/// <summary>A scanner's track, fully automatic, beside one dense factorisation and beside itself.</summary>
internal static class TrackBenchmarks
{
    public static void Scanner(Bench bench)
    {
        Func<Timing> Run(int epochs)
        {
            (var random, double[] errors, double keep) = (new Random(1), new double[3], Math.Exp(-0.1 / 25));
            double Error(int c) =>
                (errors[c] = keep * errors[c] + Normal.Sample(random, 0, 0.004 * Math.Sqrt(1 - keep * keep)))
                + Normal.Sample(random, 0, 0.003);
            string path = bench.Write(
                $"track{epochs}.csv",
                "time,e,n,u",
                Enumerable
                    .Range(0, epochs)
                    .Select(i =>
                        $"{i / 10.0},{0.3 * Math.Sin(i / 1300.0) + Error(0):F4},{0.3 * Math.Cos(i / 1300.0) + Error(1):F4},{Error(2):F4}"
                    )
            );
            return () => bench.Plumbline($"trajectory {path} -o out.csv");
        }
        Bench.Race("25,000 epochs", Run(25_000), "one Cholesky at n = 8,000", DenseBenchmarks.OneCholesky);
        Bench.Race("250,000 epochs", Run(250_000), "2,500,000 epochs", Run(2_500_000), rounds: 1);
    }
}
