using Plumbline.Collocation;

namespace Plumbline.Tests.Collocation;

public class SweepTests
{
    private const int Count = 2000;

    [Theory]
    [
        InlineData(CovarianceFamily.Exponential, 0.3, 1e-2),
        InlineData(CovarianceFamily.Matern32, 0.03, 1e-2),
        InlineData(CovarianceFamily.Matern32, 0.05, 0)
    ]
    [
        InlineData(CovarianceFamily.Matern52, 0.03, 1e-5),
        InlineData(CovarianceFamily.Gaussian, 0.04, 1e-2),
        InlineData(CovarianceFamily.Gaussian, 0.5, 1e-2)
    ]
    public void Stopping_early_from_either_end_leaves_the_variances_as_they_are(
        CovarianceFamily family,
        double length,
        double noise
    )
    {
        (CollocationProblem problem, Sites targets, double[][] design) = Layout();
        var model = new CovarianceModel(new StationarySignal(family, length, Anisotropy.None), 2, noise);
        double[][] whole = new DenseSolver(problem).ErrorCovariance(model, targets, design, default);
        ISolution solution = new DenseSolver(problem).Solve(model, default);
        double[] variances = solution.Predict(targets, design, default).Variances;
        Close.All(Vectors.Build(targets.Count, i => whole[i][i]), variances, 1e-11);

        // Not one bit depends on which other targets are asked for.
        int[] some = [3, 77, 20, 99];
        Assert.Equal(
            Vectors.Take(variances, some),
            solution
                .Predict(targets.Take(some), [.. design.Select(column => Vectors.Take(column, some))], default)
                .Variances
        );
    }

    [Fact]
    public void Each_sweep_stops_soon_for_the_targets_at_its_own_end()
    {
        CollocationProblem problem = Layout().Problem;
        var model = new CovarianceModel(
            new StationarySignal(CovarianceFamily.Matern32, 0.03, Anisotropy.None),
            1,
            0.01
        );
        Cholesky Factorise(int[] rows) =>
            new Cholesky(rows.Length) is var c
            && DenseSolver.Factorise(c, problem.Take(rows), model, DenseSolver.NoiseFloor, default)
                ? c
                : null;
        var south = Sweep.Forward(problem.Sites, Factorise(Vectors.Build(Count, i => i)));
        var block = new PanelBlock(Count, 2);
        model.Signal.FillPanel(new([0.5, 0.5], [0.05, 0.95], [0, 0]), 0, problem.Sites, Count, 1, block[0]);
        (int[] forward, int[] backward) = (
            south.Ends(block, [1e-12, 1e-12]),
            south.Backward(Factorise, default).Ends(block, [1e-12, 1e-12])
        );
        Assert.All([forward[0], backward[1]], end => Assert.InRange(end, Count / 20, Count / 2));
        Assert.Equal([Count, int.MaxValue], [forward[1], backward[0]]);
    }

    // A unit square from the south, with noise that is correlated in pairs, and targets in and around it.
    private static (CollocationProblem Problem, Sites Targets, double[][] Design) Layout()
    {
        var random = new Random(1);
        double[] Draw(int count, double margin = 0) =>
            Vectors.Build(count, _ => (1 + 2 * margin) * random.NextDouble() - margin);
        var noise = new NoiseCovariance(
            [.. Draw(Count).Select(x => 1 + x)],
            Vectors.Build(Count / 2, i => new MatrixElement(2 * i + 1, 2 * i, 0.6))
        );
        return (
            new(new(Draw(Count), [.. Draw(Count).Order()], new double[Count]), Draw(Count), [Draw(Count)], noise),
            new(Draw(100, 0.1), Draw(100, 0.1), new double[100]),
            [Draw(100)]
        );
    }
}
