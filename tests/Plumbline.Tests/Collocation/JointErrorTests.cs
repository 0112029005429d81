using MathNet.Numerics.LinearAlgebra;
using Plumbline.Collocation;
using Plumbline.Collocation.Signals;
using Plumbline.Collocation.Solvers;
using Plumbline.Collocation.Solvers.Dense;
using Plumbline.Collocation.Solvers.Neighbours;
using Plumbline.Collocation.Solvers.StateSpace;
using Plumbline.Numerics;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Collocation;

/// <summary>The joint error covariance of every solver, against plain matrix algebra by MathNet.</summary>
public class JointErrorTests
{
    private const double SignalVariance = 2;
    private const double NoiseFactor = 0.05;

    public static TheoryData<CovarianceFamily> MarkovFamilies =>
        [CovarianceFamily.None, CovarianceFamily.Exponential, CovarianceFamily.Matern32, CovarianceFamily.Matern52];

    [Theory]
    [InlineData(CovarianceFamily.None, 0)]
    [InlineData(CovarianceFamily.None, 0.6)]
    [InlineData(CovarianceFamily.Exponential, 0)]
    [InlineData(CovarianceFamily.Matern52, 0.6)]
    [InlineData(CovarianceFamily.Gaussian, 0)]
    public void In_space_the_exact_solver_and_all_neighbours_equal_the_formula(CovarianceFamily family, double inPairs)
    {
        Scene scene = InSpace(family, observations: 90, targets: 53, inPairs);
        Matrix<double> expected = scene.ErrorsOf(scene.BestWeights());

        AssertErrors(expected, scene, new DenseSolver(scene.Problem), 1e-9);
        AssertErrors(expected, scene, new NeighbourSolver(scene.Problem, neighbours: 89), 1e-9);
    }

    [Fact]
    public void The_exact_solver_equals_the_formula_for_more_sites_than_one_piece_holds()
    {
        Scene scene = InSpace(CovarianceFamily.Matern32, observations: 390, targets: 410);

        AssertErrors(scene.ErrorsOf(scene.BestWeights()), scene, new DenseSolver(scene.Problem), 1e-9);
    }

    [Theory, MemberData(nameof(MarkovFamilies))]
    public void In_time_every_solver_equals_the_formula(CovarianceFamily family)
    {
        foreach (double length in new[] { 0.05, 2, 90 })
        {
            Scene scene = InTime(family, length, series: 1);
            Matrix<double> expected = scene.ErrorsOf(scene.BestWeights());

            AssertErrors(expected, scene, new StateSpaceSolver(scene.Problem), 1e-9);
            AssertErrors(expected, scene, new DenseSolver(scene.Problem), 1e-9);
            AssertErrors(expected, scene, new NeighbourSolver(scene.Problem, scene.Problem.Count), 1e-8);
        }
    }

    [Fact]
    public void Two_series_covary_through_the_trend_that_they_share()
    {
        // The series are numbered by Y, and so many lengths apart that their signals are independent.
        Scene scene = InTime(CovarianceFamily.Matern32, length: 0.02, series: 2, duration: 0.5);
        ISolution solution = new StateSpaceSolver(scene.Problem).Solve([scene.Model, scene.Model]);

        AssertErrors(scene.ErrorsOf(scene.BestWeights()), scene, solution, 1e-9);
    }

    [Theory]
    [InlineData(CovarianceFamily.Exponential, 12, 0)]
    [InlineData(CovarianceFamily.Matern32, 32, 0.6)]
    public void Few_neighbours_give_the_true_correlations_of_their_own_predictor(
        CovarianceFamily family,
        int neighbours,
        double inPairs
    )
    {
        Scene scene = InSpace(family, observations: 120, targets: 30, inPairs);
        var solver = new NeighbourSolver(scene.Problem, neighbours);
        Matrix<double> actual = scene.ErrorsOf(scene.WeightsOf(solver));
        double[] stated = solver.Solve(scene.Model, default).Predict(scene.Targets, scene.Design, default).Variances;

        double[] scales = Vectors.Build(stated.Length, i => Math.Sqrt(stated[i] / actual[i, i]));
        Assert.All(scales, scale => Assert.InRange(scale, 0.97, 1.03));
        Matrix<double> expected = actual.MapIndexed((i, j, covariance) => scales[i] * scales[j] * covariance);
        AssertErrors(expected, scene, solver, 1e-9);
    }

    [Theory, InlineData(null), InlineData(24)]
    public void A_simulated_mean_over_an_area_errs_as_much_as_its_variance_says(int? neighbours)
    {
        const int Runs = 2000;
        Scene scene = InSpace(CovarianceFamily.Exponential, observations: 80, targets: 100);
        CollocationProblem problem = scene.Problem;
        ISolver solver = neighbours is null ? new DenseSolver(problem) : new NeighbourSolver(problem, neighbours);
        double[] w = Vectors.Build(scene.Targets.Count, _ => 1.0 / scene.Targets.Count);
        ISolution solution = solver.Solve(scene.Model, default);
        double sigma = Math.Sqrt(solution.VarianceOfSum(scene.Targets, scene.Design, w, default));

        // A prediction is linear in the values, so its weights spare a new solution for each run.
        Vector<double> weightsOfMean = Vector<double>.Build.Dense(w) * scene.WeightsOf(solver);
        var random = new Random(7);
        Matrix<double> root = scene.JointCovariance().Cholesky().Factor;
        var errors = new double[Runs];
        for (int run = 0; run < Runs; run++)
        {
            double[] drawn = [.. root * Vector<double>.Build.Dense(root.RowCount, _ => random.Gauss())];
            double predicted = Vectors.Dot([.. weightsOfMean], drawn);
            errors[run] = predicted - Vectors.Dot(w, drawn.AsSpan(problem.Count));
        }

        // The RMS of 2,000 errors is itself uncertain by 1.6%.
        Assert.InRange(Vectors.Rms(errors) / sigma, 0.95, 1.05);
        Assert.InRange(errors.Count(error => Math.Abs(error) < Quantiles.Z95 * sigma), 0.93 * Runs, 0.97 * Runs);
    }

    [Fact]
    public void No_targets_have_no_error()
    {
        Scene scene = InTime(CovarianceFamily.Matern32, length: 2, series: 1);
        CollocationProblem problem = scene.Problem;
        ISolver[] solvers = [new DenseSolver(problem), new NeighbourSolver(problem, 8), new StateSpaceSolver(problem)];
        Sites none = scene.Targets.Take([]);
        double[][] design = [.. scene.Design.Select(_ => Array.Empty<double>())];
        foreach (ISolution solution in solvers.Select(solver => solver.Solve(scene.Model, default)))
        {
            Assert.Empty(solution.ErrorCovariance(none, design, default));
            Assert.Equal(0, solution.VarianceOfSum(none, design, [], default));
        }
    }

    private static void AssertErrors(Matrix<double> expected, Scene scene, ISolver solver, double tolerance) =>
        AssertErrors(expected, scene, solver.Solve(scene.Model, default), tolerance);

    /// <summary>
    /// Checks the matrix, its diagonal against the predictions, and one sum with weights of both signs.
    /// </summary>
    private static void AssertErrors(Matrix<double> expected, Scene scene, ISolution solution, double tolerance)
    {
        double[][] rows = solution.ErrorCovariance(scene.Targets, scene.Design, default);
        Close.All(expected.ToRowMajorArray(), rows.SelectMany(row => row), tolerance);

        double[] variances = solution.Predict(scene.Targets, scene.Design, default).Variances;
        Close.All(variances, rows.Select((row, i) => row[i]), 1e-11);

        var w = Vector<double>.Build.Dense(rows.Length, i => 0.3 + Math.Sin(i));
        double ofSum = solution.VarianceOfSum(scene.Targets, scene.Design, [.. w], default);
        Assert.Equal(w * expected * w, ofSum, tolerance * rows.Length);
    }

    /// <summary>Observations on a unit square with a plane as trend, and targets in and around it.</summary>
    private static Scene InSpace(CovarianceFamily family, int observations, int targets, double inPairs = 0)
    {
        var random = new Random(1);
        var observed = new Sites(Draw(observations, 0, 1), Draw(observations, 0, 1), new double[observations]);
        var wanted = new Sites(Draw(targets, -0.1, 1.1), Draw(targets, -0.1, 1.1), new double[targets]);
        MatrixElement[] pairs = Vectors.Build(observations / 2, i => new MatrixElement(2 * i + 1, 2 * i, inPairs));
        var noise = new NoiseCovariance(Draw(observations, 1, 2), inPairs == 0 ? [] : pairs);
        var problem = new CollocationProblem(observed, Draw(observations, 0, 1), Plane(observed), noise);
        return new(problem, family, Length: 0.2, wanted, Plane(wanted));

        double[] Draw(int count, double low, double high) =>
            Vectors.Build(count, _ => low + (high - low) * random.NextDouble());

        static double[][] Plane(Sites sites) => [Vectors.Build(sites.Count, _ => 1.0), sites.X, sites.Y];
    }

    /// <summary>
    /// Series at uneven times with a line as trend. The targets are in no order. They lie before, after, between and on
    /// the epochs, and two coincide.
    /// </summary>
    private static Scene InTime(CovarianceFamily family, double length, int series, double duration = 30)
    {
        const int Epochs = 40;
        var random = new Random(2);
        double[] epochs = [.. Vectors.Build(Epochs, _ => duration * random.NextDouble()).Order()];
        epochs[11] = epochs[10];
        double[] scattered = Vectors.Build(45, _ => duration * (1.4 * random.NextDouble() - 0.2));
        double[] times = [epochs[^1], epochs[10], epochs[0], .. scattered, scattered[0]];

        Sites observed = Repeated(epochs);
        Sites wanted = Repeated(times);
        var noise = NoiseCovariance.Independent(Vectors.Build(observed.Count, _ => 1 + random.NextDouble()));
        var problem = new CollocationProblem(observed, [.. observed.X.Select(Math.Sin)], Line(observed), noise);
        return new(problem, family, length, wanted, Line(wanted));

        Sites Repeated(double[] t)
        {
            int count = series * t.Length;
            double[] numbers = Vectors.Build(count, i => (double)(i / t.Length));
            return new(Vectors.Build(count, i => t[i % t.Length]), numbers, new double[count]);
        }

        static double[][] Line(Sites sites) => [Vectors.Build(sites.Count, _ => 1.0), sites.X];
    }

    /// <summary>A problem with its covariance and targets, and the plain algebra of their errors.</summary>
    private sealed record Scene(
        CollocationProblem Problem,
        CovarianceFamily Family,
        double Length,
        Sites Targets,
        double[][] Design
    )
    {
        public CovarianceModel Model =>
            Family == CovarianceFamily.None
                ? new(null, 0, NoiseFactor)
                : new(new StationarySignal(Family, Length, Anisotropy.None), SignalVariance, NoiseFactor);

        /// <summary>The covariance of the observations, followed by the targets' signals.</summary>
        public Matrix<double> JointCovariance()
        {
            double[] x = [.. Problem.Sites.X, .. Targets.X];
            double[] y = [.. Problem.Sites.Y, .. Targets.Y];
            Matrix<double> joint = Matrix<double>.Build.Dense(x.Length, x.Length, Signal);
            for (int i = 0; i < Problem.Count; i++)
                joint[i, i] += NoiseFactor * Problem.Noise.Diagonal[i];
            foreach (MatrixElement element in Problem.Noise.Correlated)
            {
                joint[element.Row, element.Column] += NoiseFactor * element.Value;
                joint[element.Column, element.Row] += NoiseFactor * element.Value;
            }
            return joint;

            double Signal(int i, int j) => SignalVariance * Family.At(double.Hypot(x[i] - x[j], y[i] - y[j]) / Length);
        }

        /// <summary>Collocation's weights, a row for each target: cᵀC⁻¹ + gᵀ(AᵀC⁻¹A)⁻¹AᵀC⁻¹.</summary>
        public Matrix<double> BestWeights()
        {
            int n = Problem.Count;
            Matrix<double> joint = JointCovariance();
            Matrix<double> inverse = joint.SubMatrix(0, n, 0, n).Inverse();
            Matrix<double> a = Matrix<double>.Build.DenseOfColumnArrays(Problem.Design);
            Matrix<double> simple = joint.SubMatrix(n, Targets.Count, 0, n) * inverse;
            Matrix<double> g = Matrix<double>.Build.DenseOfColumnArrays(Design) - simple * a;
            return simple + g * (a.Transpose() * inverse * a).Inverse() * a.Transpose() * inverse;
        }

        /// <summary>
        /// The weights that a solver really uses, from its predictions for each unit vector of values.
        /// </summary>
        public Matrix<double> WeightsOf(ISolver solver)
        {
            double[][] columns = Vectors.Build(Problem.Count, i => Predict(solver, Vectors.Unit(Problem.Count, i)));
            return Matrix<double>.Build.DenseOfColumnArrays(columns);
        }

        private double[] Predict(ISolver solver, double[] values)
        {
            ISolution solution = solver.For(Problem with { Values = values }).Solve(Model, default);
            return solution.Predict(Targets, Design, default).Values;
        }

        /// <summary>The covariance of the errors Λ (s + n) − s of any unbiased weights Λ.</summary>
        public Matrix<double> ErrorsOf(Matrix<double> weights)
        {
            Matrix<double> errors = weights.Append(-Matrix<double>.Build.DenseIdentity(Targets.Count));
            return errors * JointCovariance() * errors.Transpose();
        }
    }
}
