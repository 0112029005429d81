using Plumbline.Collocation;

namespace Plumbline.Tests.Collocation;

public class NeighbourTests : CommandTest
{
    private static readonly CollocationOptions Known = new()
    {
        Covariance = CovarianceFamily.Matern32,
        SignalSigma = 1,
        Length = 150,
        NoiseSigma = 0.1,
    };

    [Theory, InlineData(0), InlineData(1), InlineData(2)]
    public void With_all_neighbours_it_is_the_exact_solver(int width)
    {
        var random = new Random(1);
        const int Count = 62;
        double[] Draw(int count) => Vectors.Build(count, _ => random.NextDouble());
        var noise = new NoiseCovariance(
            [.. Draw(Count).Select(x => 1 + x)],
            Vectors.Build(Count / 2, i => new MatrixElement(2 * i + 1, 2 * i, 0.6))
        );
        var problem = new CollocationProblem(
            new(Draw(Count), Draw(Count), new double[Count]),
            Draw(Count),
            [Draw(Count), Draw(Count)],
            noise
        );
        (Sites targets, double[][] design) = (new(Draw(11), Draw(11), new double[11]), [Draw(11), Draw(11)]);
        foreach (CovarianceFamily family in Correlation.Families)
        {
            var model = new CovarianceModel(new StationarySignal(family, 0.3, new(2, 30), new(0.2, 2)), 2, 0.01);
            (ISolution exact, ISolution near) = (
                new DenseSolver(problem).Solve(model, default),
                new NeighbourSolver(problem, Count - 1) { Width = (VectorWidth)width }.Solve(model, default)
            );
            double[] All(ISolution s) =>
                [
                    s.Trend.Likelihood.Deviance,
                    .. s.Weights(),
                    .. s.WeightDiagonal(RowGrouping.Singly, default).Diagonal,
                    .. s.ApplyWeight([design[0].Concat(new double[Count - 11]).ToArray()], default)[0],
                    .. s.Predict(targets, design, default).Values,
                    .. s.Predict(targets, design, default).Variances,
                ];
            Close.All(All(exact), All(near), 1e-8);
        }
    }

    [Theory, InlineData(0.02, false), InlineData(0.3, false), InlineData(0.05, true)]
    public void On_5000_points_the_defaults_are_within_a_tenth_of_sigma_of_the_exact_solver(double noise, bool onLines)
    {
        Observation<PlanarPosition>[] data = Waves(5000, noise, onLines);
        PlanarPosition[] at = Simulate.Positions(new(2), 500);
        (var exact, var near) = (
            Collocator.Fit(data, new() { Solver = Solver.Exact, Validate = false }).Predict(at),
            Collocator.Fit(data, new() { Solver = Solver.Neighbours }).Predict(at)
        );
        Assert.InRange(Vectors.Rms(exact.Zip(near, (a, b) => (a.Value - b.Value) / a.Sigma)), 0, 0.1);
        Assert.InRange(exact.Zip(near, (a, b) => b.Sigma / a.Sigma).Average(), 0.98, 1.03);
    }

    [Fact]
    public void The_surface_has_no_steps()
    {
        var model = Collocator.Fit(Waves(3000, 0.1, true), Known with { Neighbours = 24 });
        double Largest(int count) =>
            model.Predict(Vectors.Spaced(0, 1, count).Select(t => new PlanarPosition(300 + 90 * t, 200 + 170 * t)))
                is var p
                ? p.Zip(p.Skip(1), (a, b) => Math.Abs(a.Value - b.Value)).Max()
                : 0;
        Assert.InRange(Largest(50_000) / Largest(5000), 0, 0.15);
    }

    [Fact]
    public void Blunders_are_found_and_a_regular_grid_gives_one_result_in_any_unit_and_order()
    {
        var random = new Random(1);
        Observation<PlanarPosition>[] data = Vectors.Build(3600, i => new Observation<PlanarPosition>(
            new(i % 60 * 10, i / 60 * 10),
            Math.Sin(i % 60 / 7.0) + Math.Cos(i / 60 / 5.0) + 0.1 * random.Gauss() + (i % 500 == 7 ? 2 : 0)
        ));
        var model = Collocator.Fit(data, Known with { Neighbours = 30 });
        var other = Collocator.Fit(
            data.Reverse()
                .Select(o =>
                    o with
                    {
                        Position = new(5e5 + o.Position.Easting / 0.3048, o.Position.Northing / 0.3048),
                    }
                ),
            Known with
            {
                Neighbours = 30,
                Length = 150 / 0.3048,
            }
        );
        Assert.Equal(Vectors.Where(3600, i => i % 500 == 7), Vectors.Where(3600, i => model.Points[i].IsOutlier));
        Close.All(
            model.Points.Select(p => p.LeaveOneOutResidual.Value),
            other.Points.Reverse().Select(p => p.LeaveOneOutResidual.Value),
            1e-7
        );
        Assert.Equal(
            model.Predict(new PlanarPosition(205, 305)).Value,
            other.Predict(new PlanarPosition(5e5 + 205 / 0.3048, 305 / 0.3048)).Value,
            1e-7
        );
    }

    [Fact]
    public void Many_observations_at_one_place_just_work()
    {
        var random = new Random(1);
        var model = Collocator.Fit(
            [
                .. Waves(1000, 0.1, false),
                .. Vectors.Build(300, _ => new Observation<PlanarPosition>(new(500, 500), 0.1 * random.Gauss())),
            ],
            Known with
            {
                Solver = Solver.Neighbours,
            }
        );
        Assert.Equal(0, model.Predict(new PlanarPosition(500, 500)).Value, 0.1);
        Assert.All(model.Points, p => Assert.True(double.IsFinite(p.LeaveOneOutResidual.Value)));
    }

    [Fact]
    public void MODIS_with_no_options()
    {
        Answer answer = Json(
            "surface",
            Outside.Data("large/modis-train.csv"),
            "--check",
            Outside.Data("large/modis-test.csv")
        );
        Assert.Equal("neighbours", answer.Text("solver"));
        Assert.InRange(answer["check_rms"], 0, 1.50);
        Assert.InRange(answer["check_coverage95"], 0.92, 0.98);
    }

    [Theory, InlineData("exact"), InlineData("neighbours")]
    public void Tiles_by_GNU_parallel_on_one_thread_each_join_to_the_very_grid(string solver)
    {
        string data = Write(
            "data.csv",
            "x,y,z",
            Waves(1500, 0.1, false)
                .Select(o => (FormattableString)$"{o.Position.Easting},{o.Position.Northing},{o.Value}")
        );
        Json("surface", data, "--solver", solver, "--save", In("model.json"), "--grid", "12.5", "-o", In("whole.tif"));
        Outside.Run(
            "parallel",
            [
                "--will-cite",
                $"DOTNET_PROCESSOR_COUNT=1 dotnet '{Tool}' predict model.json --grid 12.5 --tile {{}}/3 -o part{{}}.tif",
                ":::",
                "1",
                "2",
                "3",
            ],
            folder: Folder
        );
        Outside.Run("gdalbuildvrt", ["joined.vrt", "part1.tif", "part2.tif", "part3.tif"], folder: Folder);
        byte[] Raw(string name) =>
            Outside.Run("gdal_translate", ["-of", "ENVI", "-co", "INTERLEAVE=BSQ", name, "raw.bin"], folder: Folder)
                is var _
                ? File.ReadAllBytes(In("raw.bin"))
                : null;
        Assert.Equal(Raw("whole.tif"), Raw("joined.vrt"));
    }

    // A sum of waves whose spectrum is near that of a Matérn field.
    private static Observation<PlanarPosition>[] Waves(int count, double noise, bool onLines)
    {
        var random = new Random(5);
        double[][] waves = Vectors.Build(400, k =>
            new[]
            {
                Math.Pow(1.012, k) / 200,
                Math.Tau * random.NextDouble(),
                Math.Tau * random.NextDouble(),
                0.2 * Math.Pow(1.012, -1.2 * k),
            }
        );
        return
        [
            .. Simulate
                .Positions(random, count)
                .Select(p => onLines ? p with { Northing = 50 * Math.Round(p.Northing / 50) } : p)
                .Select(p => new Observation<PlanarPosition>(
                    p,
                    waves.Sum(w =>
                        w[3] * Math.Sin(w[0] * (p.Easting * Math.Cos(w[1]) + p.Northing * Math.Sin(w[1])) + w[2])
                    )
                        + noise * random.Gauss()
                )),
        ];
    }
}
