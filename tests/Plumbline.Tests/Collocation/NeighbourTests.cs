using Plumbline.Collocation;
using Plumbline.Collocation.Signals;
using Plumbline.Collocation.Solvers;
using Plumbline.Collocation.Solvers.Dense;
using Plumbline.Collocation.Solvers.Neighbours;
using Plumbline.Numerics;
using Plumbline.Numerics.Kernels;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Collocation;

/// <summary>The neighbours solver: how near it is to the exact one, and that its surface is sound.</summary>
public class NeighbourTests : CommandTest
{
    private const double Foot = 0.3048;

    private static readonly CollocationOptions Known = new()
    {
        Covariance = CovarianceFamily.Matern32,
        SignalSigma = 1,
        Length = 150,
        NoiseSigma = 0.1,
    };

    public enum Sampling
    {
        Scattered,
        OnLines,
    }

    [Theory, InlineData(0), InlineData(1), InlineData(2)]
    public void With_all_neighbours_it_is_the_exact_solver(int width)
    {
        const int Count = 62;
        const int Targets = 11;
        var random = new Random(1);
        MatrixElement[] pairs = Vectors.Build(Count / 2, i => new MatrixElement(2 * i + 1, 2 * i, 0.6));
        var noise = new NoiseCovariance([.. Draw(Count).Select(x => 1 + x)], pairs);
        var problem = new CollocationProblem(DrawSites(Count), Draw(Count), [Draw(Count), Draw(Count)], noise);
        Sites targets = DrawSites(Targets);
        double[][] design = [Draw(Targets), Draw(Targets)];

        foreach (CovarianceFamily family in Correlation.Families)
        {
            var signal = new StationarySignal(family, 0.3, new Anisotropy(2, 30), new RegionalPart(0.2, 2));
            var model = new CovarianceModel(signal, SignalVariance: 2, NoiseFactor: 0.01);
            var exact = new DenseSolver(problem);
            var near = new NeighbourSolver(problem, Count - 1) { Width = (VectorWidth)width };
            Close.All(Everything(exact.Solve(model, default)), Everything(near.Solve(model, default)), 1e-8);
        }

        double[] Draw(int count) => Vectors.Build(count, _ => random.NextDouble());

        Sites DrawSites(int count) => new(Draw(count), Draw(count), new double[count]);

        double[] Everything(ISolution solution)
        {
            DiagonalBlocks w = solution.WeightDiagonal(RowGrouping.InPairs, default);
            double[] weighted = solution.ApplyWeight([problem.Noise.Diagonal], default)[0];
            (double[] values, double[] variances) = solution.Predict(targets, design, default);
            double deviance = solution.Trend.Likelihood.Deviance;
            return [deviance, .. solution.Weights(), .. w.Diagonal, .. w.Pairs, .. weighted, .. values, .. variances];
        }
    }

    [Theory]
    [InlineData(0.02, Sampling.Scattered)]
    [InlineData(0.3, Sampling.Scattered)]
    [InlineData(0.05, Sampling.OnLines)]
    public void On_5000_points_the_defaults_are_within_a_tenth_of_sigma_of_the_exact_solver(
        double noise,
        Sampling sampling
    )
    {
        Observation<PlanarPosition>[] data = Waves(5000, noise, sampling);
        PlanarPosition[] at = Simulate.Positions(new Random(2), 500);

        var exact = Collocator.Fit(data, new() { Solver = Solver.Exact, Validate = false }).Predict(at);
        var near = Collocator.Fit(data, new() { Solver = Solver.Neighbours }).Predict(at);

        Assert.InRange(Vectors.Rms(exact.Zip(near, (a, b) => (a.Value - b.Value) / a.Sigma)), 0, 0.1);
        Assert.InRange(exact.Zip(near, (a, b) => b.Sigma / a.Sigma).Average(), 0.98, 1.03);
    }

    [Fact]
    public void The_surface_has_no_steps()
    {
        var model = Collocator.Fit(Waves(3000, 0.1, Sampling.OnLines), Known with { Neighbours = 24 });

        // With ten times the points on a profile, a continuous surface changes a tenth as much between them.
        Assert.InRange(LargestChange(50_000) / LargestChange(5000), 0, 0.15);

        double LargestChange(int count)
        {
            var profile = Vectors.Spaced(0, 1, count).Select(t => new PlanarPosition(300 + 90 * t, 200 + 170 * t));
            var predictions = model.Predict(profile);
            return predictions.Zip(predictions.Skip(1), (a, b) => Math.Abs(a.Value - b.Value)).Max();
        }
    }

    [Fact]
    public void Blunders_are_found_and_a_regular_grid_gives_one_result_in_any_unit_and_order()
    {
        const int Side = 60;
        var random = new Random(1);
        Observation<PlanarPosition>[] data = Vectors.Build(Side * Side, AtNode);
        var reversedInFeet = data.Reverse().Select(o => o with { Position = InFeet(o.Position) });

        var model = Collocator.Fit(data, Known with { Neighbours = 30 });
        var other = Collocator.Fit(reversedInFeet, Known with { Neighbours = 30, Length = 150 / Foot });

        Assert.Equal(Vectors.Where(data.Length, IsBlunder), Vectors.Where(data.Length, i => model.Points[i].IsOutlier));
        Close.All(model.Points.Select(LeftOut), other.Points.Reverse().Select(LeftOut), 1e-7);
        var target = new PlanarPosition(205, 305);
        Assert.Equal(model.Predict(target).Value, other.Predict(InFeet(target)).Value, 1e-7);

        Observation<PlanarPosition> AtNode(int i)
        {
            (int row, int column) = Math.DivRem(i, Side);
            double value = Math.Sin(column / 7.0) + Math.Cos(row / 5.0) + 0.1 * random.Gauss();
            return new(new PlanarPosition(10 * column, 10 * row), IsBlunder(i) ? value + 2 : value);
        }

        static bool IsBlunder(int i) => i % 500 == 7;

        static PlanarPosition InFeet(PlanarPosition p) => new(5e5 + p.Easting / Foot, p.Northing / Foot);
    }

    [Fact]
    public void Many_observations_at_one_place_just_work()
    {
        var random = new Random(1);
        var place = new PlanarPosition(500, 500);
        var repeats = Vectors.Build(300, _ => new Observation<PlanarPosition>(place, 0.1 * random.Gauss()));
        Observation<PlanarPosition>[] data = [.. Waves(1000, 0.1, Sampling.Scattered), .. repeats];

        var model = Collocator.Fit(data, Known with { Solver = Solver.Neighbours });

        Assert.Equal(0, model.Predict(place).Value, 0.1);
        Assert.All(model.Points, point => Assert.True(double.IsFinite(LeftOut(point))));
    }

    [Fact]
    public void MODIS_with_no_options()
    {
        string known = Outside.Data("large/modis-test.csv");

        Answer answer = Json("surface", Outside.Data("large/modis-train.csv"), "--check", known);

        Assert.Equal("neighbours", answer.Text("solver"));
        Assert.InRange(answer["check_rms"], 0, 1.50);
        Assert.InRange(answer["check_coverage95"], 0.92, 0.98);
    }

    [Theory, InlineData("exact"), InlineData("neighbours")]
    public void Tiles_by_GNU_parallel_on_one_thread_each_join_to_the_very_grid(string solver)
    {
        string data = Write("data.csv", "x,y,z", Waves(1500, 0.1, Sampling.Scattered).Select(AsRow));
        Json("surface", data, "--solver", solver, "--save", In("model.json"), "--grid", "12.5", "-o", In("whole.tif"));

        const string Arguments = "predict model.json --grid 12.5 --tile {}/3 -o part{}.tif";
        string command = $"DOTNET_PROCESSOR_COUNT=1 dotnet '{Tool}' {Arguments}";
        Outside.Run("parallel", ["--will-cite", command, ":::", "1", "2", "3"], folder: Folder);
        Outside.Run("gdalbuildvrt", ["joined.vrt", "part1.tif", "part2.tif", "part3.tif"], folder: Folder);

        Assert.Equal(RawBands("whole.tif"), RawBands("joined.vrt"));

        static FormattableString AsRow(Observation<PlanarPosition> o) =>
            $"{o.Position.Easting},{o.Position.Northing},{o.Value}";
    }

    private static double LeftOut(FittedPoint point) => point.LeaveOneOutResidual.Value;

    /// <summary>Noisy values of a sum of waves whose spectrum is near that of a Matérn field.</summary>
    private static Observation<PlanarPosition>[] Waves(int count, double noise, Sampling sampling)
    {
        const double LineSpacing = 50;
        var random = new Random(5);
        Wave[] waves = Vectors.Build(400, DrawWave);
        return [.. Simulate.Positions(random, count).Select(Observe)];

        Wave DrawWave(int k) =>
            new(
                Wavenumber: Math.Pow(1.012, k) / 200,
                Direction: Math.Tau * random.NextDouble(),
                Phase: Math.Tau * random.NextDouble(),
                Amplitude: 0.2 * Math.Pow(1.012, -1.2 * k)
            );

        Observation<PlanarPosition> Observe(PlanarPosition at)
        {
            if (sampling == Sampling.OnLines)
                at = at with { Northing = LineSpacing * Math.Round(at.Northing / LineSpacing) };
            return new(at, waves.Sum(wave => wave.At(at)) + noise * random.Gauss());
        }
    }

    /// <summary>The bytes of all the bands of a grid, as GDAL reads them.</summary>
    private byte[] RawBands(string name)
    {
        Outside.Run("gdal_translate", ["-of", "ENVI", "-co", "INTERLEAVE=BSQ", name, "raw.bin"], folder: Folder);
        return File.ReadAllBytes(In("raw.bin"));
    }

    private sealed record Wave(double Wavenumber, double Direction, double Phase, double Amplitude)
    {
        public double At(PlanarPosition p)
        {
            double along = p.Easting * Math.Cos(Direction) + p.Northing * Math.Sin(Direction);
            return Amplitude * Math.Sin(Wavenumber * along + Phase);
        }
    }
}
