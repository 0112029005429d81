using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Surfaces.Breaklines;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Terrain;

/// <summary>A simulated road bank with a ditch beside it, across 100 m by 100 m of rolling ground.</summary>
internal sealed class Embankment
{
    public const double Size = 100;

    /// <summary>The distances of the lines from the axis, and the heights there above the rolling ground.</summary>
    private static readonly (double Offset, double Height)[] Section =
    [
        (-13, 0),
        (-5, 4),
        (5, 4),
        (13, 0),
        (17, 0),
        (19, -1.2),
        (21, 0),
    ];

    private readonly Random random;
    private readonly double turn;
    private readonly Func<double, double, double> rolling;

    /// <param name="seed">Picks the direction of the bank, the ground, and the shots.</param>
    /// <param name="roll">The sigma of the rolling ground.</param>
    public Embankment(int seed, double roll)
    {
        random = new(seed);
        turn = seed % 3 == 0 ? 0 : random.NextDouble() - 0.5;
        rolling = Waves(random, roll, length: 20);
    }

    public static Boundary Square => new(new Locations([0, Size, Size, 0], [0, 0, Size, Size], isGeographic: false));

    /// <summary>A Matérn 3/2 field, as a sum of waves drawn from its spectrum.</summary>
    public static Func<double, double, double> Waves(Random random, double sigma, double length)
    {
        const int Count = 300;
        (double X, double Y, double Phase) Wave(int _)
        {
            double scale = length * Math.Sqrt(Enumerable.Range(0, 3).Sum(_ => Math.Pow(random.Gauss(), 2)));
            return (random.Gauss() / scale, random.Gauss() / scale, Math.Tau * random.NextDouble());
        }

        (double X, double Y, double Phase)[] waves = Vectors.Build(Count, Wave);
        return (x, y) =>
            sigma * Math.Sqrt(2.0 / Count) * waves.Sum(wave => Math.Cos(wave.X * x + wave.Y * y + wave.Phase));
    }

    public static Locations Scattered(Random random, int count, double margin = 0)
    {
        double[] Coordinates() => Vectors.Build(count, _ => margin + (Size - 2 * margin) * random.NextDouble());
        return new(Coordinates(), Coordinates(), isGeographic: false);
    }

    public double HeightAt(double x, double y)
    {
        double offset = (y - Size / 2) * Math.Cos(turn) - (x - Size / 2) * Math.Sin(turn);
        int next = Array.FindIndex(Section, line => line.Offset > offset);
        double ground = 50 + 0.01 * x + rolling(x, y);
        if (next <= 0)
            return ground;

        double share = (offset - Section[next - 1].Offset) / (Section[next].Offset - Section[next - 1].Offset);
        return ground + double.Lerp(Section[next - 1].Height, Section[next].Height, share);
    }

    public ScalarData Spots(int count, double noise, double margin = 0) =>
        Shots(Scattered(random, count, margin), noise);

    public Breakline[] Lines(double step, double noise) => Array.ConvertAll(Section, line =>
        {
            double[] along = Vectors.Spaced(-0.7 * Size, 0.7 * Size, 1 + (int)(1.4 * Size / step));
            IEnumerable<double> x = along.Select(s => Size / 2 + s * Math.Cos(turn) - line.Offset * Math.Sin(turn));
            IEnumerable<double> y = along.Select(s => Size / 2 + s * Math.Sin(turn) + line.Offset * Math.Cos(turn));
            return new Breakline($"at {line.Offset}", Shots(new(x, y, isGeographic: false), noise));
        });

    private ScalarData Shots(Locations at, double noise) =>
        new(at, [.. at.East.Zip(at.North, (x, y) => HeightAt(x, y) + noise * random.Gauss())]);
}
