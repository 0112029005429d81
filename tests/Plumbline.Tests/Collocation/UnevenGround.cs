using Plumbline.Geodesy;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Collocation;

/// <summary>Simulated points on a site of 1 km, with further points to check a fit at.</summary>
internal sealed record UnevenGround(ScalarData Fit, ScalarData Check)
{
    /// <summary>Ground that is calm in the west, and ten times as rough and noisy in the east.</summary>
    public static UnevenGround CalmAndRough(int seed, int count = 700)
    {
        var random = new Random(seed);
        Func<PlanarPosition, double> waves = Waves(random, shortest: 25);
        static double Roughness(PlanarPosition at) => Math.Pow(10, Math.Clamp((at.Easting - 400) / 200, 0, 1));
        return On(random, count, at => Roughness(at) * (waves(at) + 0.02 * random.Gauss()));
    }

    /// <summary>Ridges that run north in the west, and east in the east.</summary>
    public static UnevenGround TurningRidges(int seed)
    {
        var random = new Random(seed);
        Func<PlanarPosition, double> waves = Waves(random, shortest: 25);
        double Height(PlanarPosition at)
        {
            double east = 1 / (1 + Math.Exp((500 - at.Easting) / 30));
            return (1 - east) * waves(new(at.Easting, at.Northing / 6))
                + east * waves(new(at.Easting / 6, at.Northing));
        }
        return On(random, count: 700, at => Height(at) + 0.01 * random.Gauss());
    }

    /// <summary>The same rolling ground everywhere, with a noise of 0.05.</summary>
    public static UnevenGround Homogeneous(int seed, int count = 400)
    {
        var random = new Random(seed);
        Func<PlanarPosition, double> waves = Waves(random, shortest: 80);
        return On(random, count, at => waves(at) + 0.05 * random.Gauss());
    }

    /// <summary>Ground without a direction, surveyed every 8 m on lines that are 100 m apart.</summary>
    public static UnevenGround OnLines(int seed)
    {
        var random = new Random(seed);
        Func<PlanarPosition, double> waves = Waves(random, shortest: 60);
        PlanarPosition[] lines =
        [
            .. from line in Enumerable.Range(0, 11)
            from step in Enumerable.Range(0, 125)
            select new PlanarPosition(100 * line, 8 * step),
        ];
        return On(random, count: 1, waves) with
        {
            Fit = new(Locations.From(lines), lines.Select(at => waves(at) + 0.02 * random.Gauss())),
        };
    }

    /// <summary>A sum of 200 waves with an RMS of about 1, whose heights grow with their lengths.</summary>
    public static Func<PlanarPosition, double> Waves(Random random, double shortest)
    {
        (double Length, double Direction, double Phase)[] waves =
        [
            .. Enumerable
                .Range(0, 200)
                .Select(_ =>
                    (shortest * Math.Pow(30, random.NextDouble()), 2 * random.NextDouble(), 2 * random.NextDouble())
                ),
        ];
        double norm = Math.Sqrt(waves.Sum(wave => wave.Length * wave.Length) / 2);
        return at =>
            waves.Sum(wave =>
                wave.Length
                / norm
                * double.SinPi(
                    wave.Phase
                        + 2
                            * (at.Easting * double.CosPi(wave.Direction) + at.Northing * double.SinPi(wave.Direction))
                            / wave.Length
                )
            );
    }

    /// <summary>The same with errors added to some of the points of the fit.</summary>
    public UnevenGround With(Dictionary<int, double> errors) =>
        this with
        {
            Fit = new(Fit.Locations, Fit.Values.Select((value, i) => value + errors.GetValueOrDefault(i))),
        };

    private static UnevenGround On(Random random, int count, Func<PlanarPosition, double> measure)
    {
        ScalarData Survey(int points)
        {
            PlanarPosition[] at = Simulate.Positions(random, points);
            return new(Locations.From(at), at.Select(measure));
        }
        return new(Survey(count), Survey(1000));
    }
}
