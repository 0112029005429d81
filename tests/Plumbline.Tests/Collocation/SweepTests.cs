using Plumbline.Collocation;
using Plumbline.Collocation.Signals;
using Plumbline.Collocation.Solvers;
using Plumbline.Collocation.Solvers.Dense;
using Plumbline.Numerics;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Collocation;

/// <summary>
/// The exact solver's variances stop their substitution early, which must change nothing but the time.
/// </summary>
public class SweepTests
{
    private const int Count = 2000;
    private const int TargetCount = 100;

    private readonly CollocationProblem problem;
    private readonly Sites targets;
    private readonly double[][] design;

    /// <summary>
    /// A unit square sorted from the south, with noise correlated in pairs, and targets in and around it.
    /// </summary>
    public SweepTests()
    {
        var random = new Random(1);
        double[] variances = [.. Draw(Count).Select(x => 1 + x)];
        MatrixElement[] pairs = Vectors.Build(Count / 2, i => new MatrixElement(2 * i + 1, 2 * i, 0.6));
        var sites = new Sites(Draw(Count), [.. Draw(Count).Order()], new double[Count]);
        problem = new(sites, Draw(Count), [Draw(Count)], new NoiseCovariance(variances, pairs));
        targets = new(Draw(TargetCount, margin: 0.1), Draw(TargetCount, margin: 0.1), new double[TargetCount]);
        design = [Draw(TargetCount)];

        double[] Draw(int count, double margin = 0) =>
            Vectors.Build(count, _ => (1 + 2 * margin) * random.NextDouble() - margin);
    }

    [Theory]
    [InlineData(CovarianceFamily.Exponential, 0.3, 1e-2)]
    [InlineData(CovarianceFamily.Matern32, 0.03, 1e-2)]
    [InlineData(CovarianceFamily.Matern32, 0.05, 0)]
    [InlineData(CovarianceFamily.Matern52, 0.03, 1e-5)]
    [InlineData(CovarianceFamily.Gaussian, 0.04, 1e-2)]
    [InlineData(CovarianceFamily.Gaussian, 0.5, 1e-2)]
    public void Stopping_early_from_either_end_leaves_the_variances_as_they_are(
        CovarianceFamily family,
        double length,
        double noise
    )
    {
        var model = new CovarianceModel(new StationarySignal(family, length, Anisotropy.None), 2, noise);
        ISolution solution = new DenseSolver(problem).Solve(model, default);

        // The joint covariance takes every substitution to its end.
        double[][] whole = solution.ErrorCovariance(targets, design, default);
        double[] variances = solution.Predict(targets, design, default).Variances;
        Close.All(Vectors.Build(TargetCount, i => whole[i][i]), variances, 1e-11);

        // Not one bit depends on which other targets are asked for.
        int[] some = [3, 77, 20, 99];
        TargetEstimates alone = solution.Predict(targets.Take(some), [Vectors.Take(design[0], some)], default);
        Assert.Equal(Vectors.Take(variances, some), alone.Variances);
    }

    [Fact]
    public void Each_sweep_stops_soon_for_the_targets_at_its_own_end()
    {
        var signal = new StationarySignal(CovarianceFamily.Matern32, 0.03, Anisotropy.None);
        var covariance = new DenseCovariance(problem, new(signal, 1, 0.01), DenseSolver.NoiseFloor);
        var factor = new Cholesky(Count);
        Assert.True(covariance.TryFactorise(factor, default));
        Sweep fromSouth = Sweep.Forward(problem.Sites, factor);
        Sweep fromNorth = fromSouth.Backward(covariance, default);

        const int South = 0;
        const int North = 1;
        var block = new PanelBlock(Count, 2);
        covariance.FillTargets(new Sites([0.5, 0.5], [0.05, 0.95], [0, 0]), first: 0, block[0]);
        int[] forward = fromSouth.Ends(block, [1e-12, 1e-12]);
        int[] backward = fromNorth.Ends(block, [1e-12, 1e-12]);

        Assert.InRange(forward[South], Count / 20, Count / 2);
        Assert.InRange(backward[North], Count / 20, Count / 2);
        Assert.Equal(Count, forward[North]);
        Assert.Equal(int.MaxValue, backward[South]);
    }
}
