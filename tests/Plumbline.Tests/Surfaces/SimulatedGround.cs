using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Surfaces;

/// <summary>
/// Marks on a known surface, with a noise of 1. The seed picks the layout: scattered, on a grid, along streets, or in a
/// strip. The shapes are given on the square from −1 to 1.
/// </summary>
internal sealed record SimulatedGround(ScalarData Data, Locations Targets, double[] Truth)
{
    private const int Streets = 9;
    private const int TargetCount = 200;

    /// <summary>One or two troughs of Knothe's shape, from 3 to 40 deep, on a tilt.</summary>
    public static SimulatedGround Bowl(int seed, int count)
    {
        var random = new Random(seed);
        Func<double, double, double>[] troughs = Vectors.Build(1 + random.Next(2), _ => Trough(random));
        return On((x, y) => 2 * x + troughs.Sum(trough => trough(x, y)), seed, count, random);
    }

    /// <summary>A polynomial with all the terms of an order.</summary>
    public static SimulatedGround Polynomial(int seed, int count, int order)
    {
        var random = new Random(seed);
        double[][] c = Vectors.Build(order + 1, i => Vectors.Build(order + 1 - i, _ => 3 * random.Gauss()));
        static double Chebyshev(int degree, double t) => Math.Cos(degree * Math.Acos(t));
        double At(double x, double y) =>
            c.Select((row, i) => row.Select((a, j) => a * Chebyshev(i, x) * Chebyshev(j, y)).Sum()).Sum();
        return On(At, seed, count, random);
    }

    /// <summary>The share of the targets at which the truth lies in a surface's 95% interval.</summary>
    public double CoverageOf(Surface surface)
    {
        Predictions found = surface.Predict(Targets);
        return Truth
            .Index()
            .Average(t => Math.Abs(t.Item - found.Values[t.Index]) <= 1.96 * found.Sigmas[t.Index] ? 1.0 : 0);
    }

    /// <summary>The same with a blunder of 8 to 20 at every so many marks.</summary>
    public SimulatedGround WithBlunders(int every, int seed)
    {
        var random = new Random(seed);
        double Blunder() => (2 * random.Next(2) - 1) * (8 + 12 * random.NextDouble());
        double[] values = [.. Data.Values];
        foreach (int mark in Vectors.Shuffled(values.Length, seed).Take(values.Length / every))
            values[mark] += Blunder();
        return this with { Data = new(Data.Locations, values) };
    }

    private static Func<double, double, double> Trough(Random random)
    {
        double east = random.NextDouble() - 0.5;
        double north = random.NextDouble() - 0.5;
        double radius = 0.3 + 0.9 * random.NextDouble();
        double depth = 3 * Math.Pow(40 / 3.0, random.NextDouble());
        return (x, y) => -depth * Math.Exp(-Math.PI * Math.Pow(double.Hypot(x - east, y - north) / radius, 2));
    }

    private static SimulatedGround On(Func<double, double, double> shape, int seed, int count, Random random)
    {
        int layout = seed % 4;
        (double X, double Y)[] marks = Marks(layout, count, random);
        (double X, double Y)[] targets = Vectors.Build(TargetCount, _ => Anywhere(0.85, random));
        double height = layout == 3 ? 500 : 1500;
        Locations OnMap((double X, double Y)[] places) =>
            new(places.Select(p => 4e5 + 2000 * p.X), places.Select(p => 5.7e6 + height * p.Y), isGeographic: false);

        var data = new ScalarData(OnMap(marks), marks.Select(p => shape(p.X, p.Y) + random.Gauss()));
        return new(data, OnMap(targets), [.. targets.Select(p => shape(p.X, p.Y))]);
    }

    private static (double X, double Y)[] Marks(int layout, int count, Random random)
    {
        int side = (int)Math.Ceiling(Math.Sqrt(count));
        (double X, double Y)[] ends = Vectors.Build(2 * Streets, _ => Anywhere(1, random));
        (double, double) OnGrid(int i) => (2.0 * (i % side) / (side - 1) - 1, 2.0 * (i / side) / (side - 1) - 1);
        (double, double) OnStreet(int i)
        {
            (double X, double Y) start = ends[i % Streets];
            (double X, double Y) end = ends[Streets + i % Streets];
            double along = random.NextDouble();
            return (double.Lerp(start.X, end.X, along), double.Lerp(start.Y, end.Y, along));
        }

        return Vectors.Build(count, i => layout switch
            {
                1 => OnGrid(i),
                2 when i % 4 > 0 => OnStreet(i),
                _ => Anywhere(1, random),
            });
    }

    private static (double X, double Y) Anywhere(double reach, Random random) =>
        (reach * (2 * random.NextDouble() - 1), reach * (2 * random.NextDouble() - 1));
}
