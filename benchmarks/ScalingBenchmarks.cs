using MathNet.Numerics.Distributions;

namespace Plumbline.Benchmarks;

/// <summary>Jobs without a peer, each beside itself on a tenth of the data.</summary>
internal static class ScalingBenchmarks
{
    public static void Design(Bench bench)
    {
        var random = new Random(1);
        string Marks(int count) =>
            bench.Write(
                $"marks{count}.csv",
                "easting,northing,value",
                Enumerable
                    .Range(0, count)
                    .Select(i =>
                        (random.NextDouble(), random.NextDouble()) is var (x, y)
                            ? $"{6000 * x:F2},{4000 * y:F2},{3000 * Math.Pow(x - 0.5, 3) * Math.Pow(y - 0.4, 2) + 40 * x * y + Normal.Sample(random, 0, 1) + (i % 20 == 0 ? 10 : 0):F2}"
                            : ""
                    )
            );
        foreach (string command in (string[])["surface --method stepwise", "design"])
        {
            Func<Timing> Run(string path) => () => bench.Plumbline($"{command} {path} --noise-sigma 1 -o out.csv");
            Bench.Race($"{command}, 1,000 marks", Run(Marks(1000)), "10,000 marks", Run(Marks(10_000)));
        }
    }

    public static void Level(Bench bench)
    {
        var random = new Random(1);
        string Grid(int side) =>
            bench.Write(
                $"grid{side}.csv",
                "from,to,dh",
                from i in Enumerable.Range(0, side * side)
                from j in new[] { i % side < side - 1 ? i + 1 : -1, i + side }
                where j >= 0 && j < side * side
                select $"M{i},M{j},{Normal.Sample(random, 0, 0.001):F5}"
            );
        Func<Timing> Run(string path) => () => bench.Plumbline($"level {path} --sigma 1mm --fix M0=100 -o out.json");
        Bench.Race("10,000 marks", Run(Grid(100)), "100,489 marks", Run(Grid(317)));
    }
}
