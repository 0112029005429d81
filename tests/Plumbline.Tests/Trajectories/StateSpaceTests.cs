using Plumbline.Collocation;
using Plumbline.Collocation.Signals;
using Plumbline.Collocation.Solvers;
using Plumbline.Collocation.Solvers.Dense;
using Plumbline.Collocation.Solvers.StateSpace;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Tests.Support;
using Plumbline.Trajectories;

namespace Plumbline.Tests.Trajectories;

/// <summary>The solver of time series.</summary>
public class StateSpaceTests
{
    private const int Epochs = 300;

    [Theory]
    [InlineData(CovarianceFamily.None)]
    [InlineData(CovarianceFamily.Exponential)]
    [InlineData(CovarianceFamily.Matern32)]
    [InlineData(CovarianceFamily.Matern52)]
    public void It_agrees_with_the_dense_solver(CovarianceFamily family)
    {
        var random = new Random(1);
        double[] times = UnevenTimes(random);
        double end = times[^1];
        double[] at = [times[9], -3, end + 2, times[0], end, .. Vectors.Build(60, _ => end * random.NextDouble())];
        double[] values = [.. times.Select(t => Math.Sin(t / 3) + 0.1 * random.Gauss())];
        var noise = NoiseCovariance.Independent(Vectors.Build(Epochs, _ => 0.3 + 3 * random.NextDouble()));
        var problem = new CollocationProblem(SitesOf(times), values, Design(times), noise);

        foreach (double length in new[] { 0.3, 5, 400 })
        {
            CovarianceModel model = ModelOf(family, length);
            ISolution dense = new DenseSolver(problem).Solve(model, default);
            ISolution recursive = new StateSpaceSolver(problem).Solve(model, default);
            Close.All(Everything(dense, at), Everything(recursive, at), 1e-8);
        }
    }

    [Theory]
    [InlineData(CovarianceFamily.Exponential)]
    [InlineData(CovarianceFamily.Matern32)]
    [InlineData(CovarianceFamily.Matern52)]
    public void The_velocity_is_the_derivative_of_the_position(CovarianceFamily family)
    {
        LocalTrack track = SimulatedScanner.Create(seed: 1, epochs: 200, rate: 9).Observed.ToLocal();
        Trajectory trajectory = Trajectory.Fit(track, new() { Trend = TrajectoryTrend.Line, Covariance = family });

        TrackMotion motion = trajectory.Predict([7.33, 7.33 - 1e-5, 7.33 + 1e-5]);

        double SlopeOf(EnuAxis axis) => (motion.Positions[axis][2] - motion.Positions[axis][1]) / 2e-5;
        Close.All(Enu.Axes.Select(SlopeOf), Enu.Axes.Select(axis => motion.Velocities[axis][0]), 1e-7);
    }

    /// <summary>Even steps and then random ones, with a long gap and some repeated times.</summary>
    private static double[] UnevenTimes(Random random)
    {
        var times = new double[Epochs];
        double now = 0;
        for (int i = 0; i < Epochs; i++)
        {
            now += i switch
            {
                150 => 40,
                _ when i % 50 == 7 => 0,
                < 60 => 0.25,
                _ => random.NextDouble(),
            };
            times[i] = now;
        }
        return times;
    }

    private static Sites SitesOf(double[] times) => new(times, new double[times.Length], new double[times.Length]);

    private static double[][] Design(double[] times) =>
        [Array.ConvertAll(times, _ => 1.0), Array.ConvertAll(times, t => t / 100)];

    private static CovarianceModel ModelOf(CovarianceFamily family, double length)
    {
        if (family == CovarianceFamily.None)
            return new(Signal: null, SignalVariance: 0, NoiseFactor: 0.01);
        return new(new StationarySignal(family, length, Anisotropy.None), SignalVariance: 2, NoiseFactor: 0.01);
    }

    private static double[] Everything(ISolution solution, double[] at)
    {
        (double[] values, double[] variances) = solution.Predict(SitesOf(at), Design(at), default);
        return
        [
            solution.Trend.Likelihood.Deviance,
            .. values,
            .. variances.Select(Math.Sqrt),
            .. LeaveOneOut.Compute(solution, default).Residuals,
            .. solution.ApplyWeight([Vectors.Unit(Epochs, 5)], default)[0],
        ];
    }
}
