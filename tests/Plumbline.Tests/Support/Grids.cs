using Plumbline.Levelling;

namespace Plumbline.Tests.Support;

/// <summary>Simulated levelling of a square grid of marks, numbered by rows, with 1 mm on each line.</summary>
internal static class Grids
{
    public static LevelLine[] Lines(Random random, int side, Func<int, double> height, double sigma = 0.001) =>
        [
            .. from i in Enumerable.Range(0, side * side)
            from j in new[] { i % side < side - 1 ? i + 1 : -1, i + side }
            where j >= 0 && j < side * side
            select new LevelLine(i, j, height(j) - height(i) + sigma * random.Gauss(), sigma),
        ];

    public static Epoch Epoch(Random random, int side, Func<int, double> height) =>
        new(new(new(side * side, Lines(random, side, height)), Datum.Free), Vectors.Build(side * side, i => i));
}
