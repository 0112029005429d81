using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Surfaces;

/// <summary>
/// A simulated region like those of Holst et al. (2013): 200 marks along streets and in villages, on a polynomial in
/// millimetres, with 1 mm of noise and 5% blunders.
/// </summary>
internal sealed record MiningRegion(ScalarData Data, int[] Blunders)
{
    public const int MarkCount = 200;

    private const int MarksOnStreets = 130;
    private const int Streets = 12;
    private const int Villages = 6;

    public static MiningRegion Simulated(int seed, int order)
    {
        var random = new Random(seed);
        PlanarPosition[] anchors = Simulate.Positions(random, 2 * Streets + Villages, 2);
        PlanarPosition[] marks = Vectors.Build(MarkCount, mark => Place(mark, anchors, random));
        Term[] terms = [.. Terms(order, random)];
        int[] blunders = Vectors.Shuffled(MarkCount, seed)[..10];

        double Value(int mark)
        {
            double value = terms.Sum(term => term.At(marks[mark])) + random.Gauss();
            return blunders.Contains(mark) ? value + Blunder(random) : value;
        }

        IEnumerable<PlanarPosition> onMap = marks.Select(OnMap);
        return new(new ScalarData(Locations.From(onMap), Vectors.Build(MarkCount, Value)), blunders);
    }

    /// <summary>A place from −1 to 1. The anchors, from 0 to 2, are the streets' ends and then the villages.</summary>
    private static PlanarPosition Place(int mark, PlanarPosition[] anchors, Random random)
    {
        double along = random.NextDouble();
        if (mark < MarksOnStreets)
        {
            PlanarPosition start = anchors[mark % Streets];
            PlanarPosition end = anchors[Streets + mark % Streets];
            return new(
                double.Lerp(start.Easting, end.Easting, along) - 1,
                double.Lerp(start.Northing, end.Northing, along) - 1
            );
        }

        PlanarPosition village = anchors[2 * Streets + mark % Villages];
        return new(
            0.9 * village.Easting - 0.9 + 0.06 * random.Gauss(),
            0.9 * village.Northing - 0.9 + 0.06 * random.Gauss()
        );
    }

    private static PlanarPosition OnMap(PlanarPosition place) =>
        new(4e5 + 3000 * place.Easting, 5.7e6 + 2000 * place.Northing);

    private static IEnumerable<Term> Terms(int order, Random random)
    {
        for (int east = 0; east <= order; east++)
        {
            for (int north = 0; east + north <= order; north++)
                yield return new(east, north, Coefficient: 3 * random.Gauss());
        }
    }

    /// <summary>From 8 to 20 mm, of either sign.</summary>
    private static double Blunder(Random random) => (2 * random.Next(2) - 1) * (8 + 12 * random.NextDouble());

    private static double Chebyshev(int degree, double x) =>
        degree switch
        {
            0 => 1,
            1 => x,
            _ => 2 * x * Chebyshev(degree - 1, x) - Chebyshev(degree - 2, x),
        };

    private sealed record Term(int EastDegree, int NorthDegree, double Coefficient)
    {
        public double At(PlanarPosition place) =>
            Coefficient * Chebyshev(EastDegree, place.Easting) * Chebyshev(NorthDegree, place.Northing);
    }
}
