using MathNet.Numerics.Distributions;

namespace Plumbline.Benchmarks;

/// <summary>Jobs without a peer, each beside itself on a tenth of the data.</summary>
internal static class ScalingBenchmarks
{
    /// <summary>A stepwise surface and a sampling design.</summary>
    public static void Design(Bench bench)
    {
        var random = new Random(1);
        foreach (string command in new[] { "surface --method stepwise", "design" })
        {
            Contender tenth = OnMarks($"{command}, 1,000 marks", command, 1000);
            Contender whole = OnMarks("10,000 marks", command, 10_000);
            Bench.Race(tenth, whole);
        }

        Contender OnMarks(string name, string command, int count)
        {
            string path = bench.Write($"marks{count}.csv", "easting,northing,value", Marks(random, count));
            return bench.Plumbline(name, $"{command} {path} --noise-sigma 1 -o out.csv");
        }
    }

    /// <summary>The adjustment of a square levelling network, with sigmas.</summary>
    public static void Level(Bench bench)
    {
        var random = new Random(1);
        Contender tenth = OnGrid("10,000 marks", side: 100);
        Contender whole = OnGrid("100,489 marks", side: 317);
        Bench.Race(tenth, whole);

        Contender OnGrid(string name, int side)
        {
            string path = bench.Write($"grid{side}.csv", "from,to,dh", Lines(random, side));
            return bench.Plumbline(name, $"level {path} --sigma 1mm --fix M0=100 -o out.json");
        }
    }

    /// <summary>
    /// Marks on 6 × 4 km of a quintic surface, with a noise of 1, and a blunder of 10 at every twentieth.
    /// </summary>
    private static IEnumerable<string> Marks(Random random, int count)
    {
        for (int i = 0; i < count; i++)
        {
            double x = random.NextDouble();
            double y = random.NextDouble();
            double surface = 3000 * Math.Pow(x - 0.5, 3) * Math.Pow(y - 0.4, 2) + 40 * x * y;
            double blunder = i % 20 == 0 ? 10 : 0;
            double value = surface + Normal.Sample(random, 0, 1) + blunder;
            yield return $"{6000 * x:F2},{4000 * y:F2},{value:F2}";
        }
    }

    /// <summary>
    /// A line from each mark of a flat grid to the next in its row and in its column, with 1 mm of noise.
    /// </summary>
    private static IEnumerable<string> Lines(Random random, int side)
    {
        for (int mark = 0; mark < side * side; mark++)
        {
            if (mark % side < side - 1)
                yield return Line(mark, mark + 1);
            if (mark / side < side - 1)
                yield return Line(mark, mark + side);
        }

        string Line(int from, int to) => $"M{from},M{to},{Normal.Sample(random, 0, 0.001):F5}";
    }
}
