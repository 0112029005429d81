using Plumbline.Collocation;
using Plumbline.NetworkDesign;
using Plumbline.Surfaces;

namespace Plumbline.Tests.Surfaces;

public class DesignTests : CommandTest
{
    [Fact]
    public void On_regions_like_Holsts_the_order_and_the_blunders_are_found_and_the_design_is_even()
    {
        const int Runs = 200;
        (int right, int found, int blunders, int inRange, double before, double after) = (0, 0, 0, 0, 0, 0);
        static double Variation(IEnumerable<double> h) =>
            h.Where(double.IsFinite).Average() is var mean ? Vectors.Rms(h.Select(x => x - mean)) / mean : 0;
        for (int run = 0; run < Runs; run++)
        {
            (ScalarData data, int[] bad) = Region(run, 4 + run % 3);
            var model = Stepwise.Fit(data, new() { NoiseSigma = 1 });
            Sites marks = model.Axes.ToPlane(data.Locations);
            Area hull = Area.HullOf(marks);
            var design = new SamplingDesign(model, marks, hull, new());
            Assert.All(design.Added, p => Assert.True(hull.Contains(p.X, p.Y)));
            (right, found, blunders) = (
                right + (model.Final.Order == 4 + run % 3 ? 1 : 0),
                found + bad.Count(i => !model.Final.Fit.IsKept[i]),
                blunders + bad.Length
            );
            inRange += 1 - design.ImpactsAfter.Where(double.IsFinite).Average() is >= 0.6 and <= 0.85 ? 1 : 0;
            (before, after) = (before + Variation(design.ImpactsBefore), after + Variation(design.ImpactsAfter));
        }
        Assert.True(
            right >= 0.78 * Runs && found >= 0.95 * blunders && inRange >= 0.9 * Runs && after < 0.8 * before,
            $"order {right}, blunders {found} of {blunders}, redundancy {inRange}, variation {before / Runs} to {after / Runs}"
        );
    }

    [Fact]
    public void Order_ten_is_stable_on_map_coordinates()
    {
        var random = new Random(1);
        PlanarPosition[] at = Simulate.Positions(random, 600, 2);
        var data = new ScalarData(
            new([.. at.Select(p => 5e5 + 3000 * p.Easting)], [.. at.Select(p => 5.7e6 + 2000 * p.Northing)], false),
            [.. at.Select(p => 50 * Math.Cos(10 * Math.Acos(p.Easting - 1)) + random.Gauss())],
            null
        );
        Assert.True(
            Stepwise.Fit(data, new() { NoiseSigma = 1 })
                is { Fits: true, Final: { Order: 10, SigmaRatio: > 0.85 and < 1.1 } }
        );
    }

    [Fact]
    public void Variance_beats_sampling_and_the_best_of_a_hundred_random_choices()
    {
        ScalarData data = Region(1, 5).Data;
        string path = Write(
            "marks.csv",
            "x,y,z",
            data.Values.Select((z, i) => (FormattableString)$"{data.Locations.East[i]},{data.Locations.North[i]},{z}")
        );
        static PlanarPosition[] Added(Answer a) =>
            [.. a["points", "easting"].Zip(a["points", "northing"], (x, y) => new PlanarPosition(x, y)).Skip(200)];
        PlanarPosition[] sampling = Added(Json("design", path, "--noise-sigma", "1", "-o", In("a.html")));
        PlanarPosition[] variance = Added(
            Json(
                "design",
                path,
                "--method",
                "variance",
                "--add",
                $"{sampling.Length}",
                "--covariance",
                "matern52",
                "--signal-sigma",
                "10",
                "--length",
                "600",
                "--noise-sigma",
                "1",
                "-o",
                In("b.html")
            )
        );
        Area hull = Area.HullOf(new([.. data.Locations.East], [.. data.Locations.North], new double[200]));
        PlanarPosition[] nodes = [.. hull.Nodes(500).Select(p => new PlanarPosition(p.X, p.Y))];
        double MeanSigma(IEnumerable<PlanarPosition> added) =>
            Collocator
                .Fit(
                    data.Locations.East.Zip(data.Locations.North, (x, y) => new PlanarPosition(x, y))
                        .Concat(added)
                        .Select(p => new Observation<PlanarPosition>(p, 0)),
                    new()
                    {
                        Covariance = CovarianceFamily.Matern52,
                        SignalSigma = 10,
                        Length = 600,
                        NoiseSigma = 1,
                        Validate = false,
                    }
                )
                .Predict(nodes)
                .Average(p => p.Sigma);
        Assert.Equal(sampling.Length, variance.Length);
        Assert.InRange(
            MeanSigma(variance),
            0,
            Enumerable
                .Range(0, 100)
                .Select(seed => MeanSigma(Vectors.Take(nodes, Vectors.Shuffled(nodes.Length, seed)[..sampling.Length])))
                .Append(MeanSigma(sampling))
                .Min()
        );
    }

    [Fact]
    public void A_boundary_twins_and_the_displacements_of_deform()
    {
        Json(
            "deform",
            Outside.Example("dam/levelling.csv"),
            "--sigma-km",
            "0.5mm",
            "--points",
            Outside.Example("dam/marks.csv"),
            "-o",
            In("moved.csv")
        );
        Assert.Equal(
            24 + 3,
            Json("design", In("moved.csv"), "--method", "variance", "--add", "3").Texts("points", "status").Length
        );
        string[] mine = ["design", Outside.Example("mine/subsidence.csv"), "--noise-sigma", "1mm"];
        Answer inside = Json([
            .. mine,
            "--boundary",
            Write("half.csv", "x,y\n400000,5700000\n403000,5700000\n400000,5704000\n"),
        ]);
        Assert.All(inside["points", "easting"].Zip(inside["points", "northing"]).Skip(200), p =>
            Assert.InRange((p.First - 400000) / 3000 + (p.Second - 5700000) / 4000, 0, 1)
        );
        (Answer plain, Answer firm) = (Json(mine), Json([.. mine, "--twins", "--keep-boundary"]));
        Assert.True(firm["kept"] > plain["kept"] && firm["impact_max_after"] <= 0.5 && plain["impact_max_after"] > 0.5);
    }

    [Fact]
    public void The_best_control_points_beat_the_usual_layouts()
    {
        double[] rms = Json(
            "design",
            Outside.Example("terrain/spots.csv"),
            "--method",
            "control",
            "--count",
            "6",
            "-o",
            In("report.html")
        )["layouts", "rms"];
        Assert.Equal(rms.Min(), rms[4]);
    }

    [Fact]
    public void Progressive_sampling_densifies_along_a_break_of_slope()
    {
        string grid = Write(
            "grid.csv",
            "x,y,z",
            from x in Enumerable.Range(0, 9)
            from y in Enumerable.Range(0, 3)
            select (FormattableString)$"{1000 + 10 * x},{2000 + 10 * y},{Math.Abs(x - 4)}"
        );
        Assert.Equal(
            [1035.0, 1040, 1045],
            Json("design", grid, "--method", "progressive", "--threshold", "1")["points", "easting"]
                .Skip(27)
                .Distinct()
                .Order()
        );
    }

    // 200 marks along streets and in villages, on a polynomial in millimetres, with 1 mm of noise and 5% blunders.
    private static (ScalarData Data, int[] Blunders) Region(int seed, int order)
    {
        var random = new Random(seed);
        PlanarPosition[] ends = Simulate.Positions(random, 30, 2);
        (double X, double Y)[] at = Vectors.Build(200, i =>
            random.NextDouble() is var t && i < 130
                ? (
                    double.Lerp(ends[i % 12].Easting, ends[12 + i % 12].Easting, t) - 1,
                    double.Lerp(ends[i % 12].Northing, ends[12 + i % 12].Northing, t) - 1
                )
                : (
                    0.9 * ends[24 + i % 6].Easting - 0.9 + 0.06 * random.Gauss(),
                    0.9 * ends[24 + i % 6].Northing - 0.9 + 0.06 * random.Gauss()
                )
        );
        (int A, int B, double C)[] terms =
        [
            .. from a in Enumerable.Range(0, order + 1)
            from b in Enumerable.Range(0, order + 1 - a)
            select (a, b, 3 * random.Gauss()),
        ];
        static double T(int k, double x) =>
            k == 0 ? 1
            : k == 1 ? x
            : 2 * x * T(k - 1, x) - T(k - 2, x);
        int[] bad = Vectors.Shuffled(200, seed)[..10];
        double[] values =
        [
            .. at.Select(
                (p, i) =>
                    terms.Sum(t => t.C * T(t.A, p.X) * T(t.B, p.Y))
                    + random.Gauss()
                    + (bad.Contains(i) ? (2 * random.Next(2) - 1) * (8 + 12 * random.NextDouble()) : 0)
            ),
        ];
        return (
            new(
                new([.. at.Select(p => 4e5 + 3000 * p.X)], [.. at.Select(p => 5.7e6 + 2000 * p.Y)], false),
                values,
                null
            ),
            bad
        );
    }
}
