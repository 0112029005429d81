using Plumbline.Collocation;
using Plumbline.Collocation.Scalar;
using Plumbline.Collocation.Signals;
using Plumbline.Collocation.Solvers;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Tests.Support;
using Point = Plumbline.Observation<Plumbline.PlanarPosition>;

namespace Plumbline.Tests.Collocation;

public class SignalCovarianceTests
{
    private const double NoiseSigma = 0.1;

    private static readonly Anisotropy Streaked = new(Ratio: 2, Azimuth: 30);
    private static readonly StationaryCovariance Fine = Term(CovarianceFamily.Exponential, 0.5, 60, Streaked);
    private static readonly StationaryCovariance Regional = Term(CovarianceFamily.Matern32, 2, 900, Streaked);
    private static readonly StationaryCovariance Smooth = Term(CovarianceFamily.Gaussian, 1, 250, new(3, 120));

    [Fact]
    public void A_term_is_longest_along_its_azimuth()
    {
        Assert.Equal(0.25, Fine.At(0, azimuth: 77));
        Assert.Equal(0.25 * Math.Exp(-1), Fine.At(60, azimuth: 30), 1e-15);
        Assert.Equal(0.25 * Math.Exp(-1), Fine.At(60, azimuth: 210), 1e-15);
        Assert.Equal(0.25 * Math.Exp(-2), Fine.At(60, azimuth: 120), 1e-15);
        Assert.Equal(60 * Math.Log(2), Fine.HalfCorrelationDistance, 1e-12);
    }

    [Fact]
    public void A_sum_has_one_form_however_it_was_put_together()
    {
        SignalCovariance flat = SignalCovariance.Sum(Fine, Regional, Smooth);
        SignalCovariance nested = SignalCovariance.Sum(
            Fine,
            SignalCovariance.None,
            SignalCovariance.Sum(Regional, Smooth)
        );

        Assert.Equal(flat, nested);
        Assert.Equal(flat.GetHashCode(), nested.GetHashCode());
        Assert.Equal([Fine, Regional, Smooth], Assert.IsType<SumCovariance>(nested).Terms);
        Assert.NotEqual(flat, SignalCovariance.Sum(Fine, Regional));
        Assert.Equal(Fine, SignalCovariance.Sum(SignalCovariance.None, Fine));
        Assert.Equal(SignalCovariance.None, SignalCovariance.Sum());
        Assert.Equal(5.25, flat.Variance);
    }

    [Theory]
    [InlineData(CovarianceFamily.None, 1, 1, 1)]
    [InlineData((CovarianceFamily)99, 1, 1, 1)]
    [InlineData(CovarianceFamily.Gaussian, -1, 1, 1)]
    [InlineData(CovarianceFamily.Gaussian, double.NaN, 1, 1)]
    [InlineData(CovarianceFamily.Gaussian, 1, 0, 1)]
    [InlineData(CovarianceFamily.Gaussian, 1, double.PositiveInfinity, 1)]
    [InlineData(CovarianceFamily.Gaussian, 1, 1, 0.5)]
    public void An_impossible_term_is_refused(CovarianceFamily family, double sigma, double length, double ratio)
    {
        Assert.Throws<ArgumentException>(() => Term(family, sigma, length, new(ratio, Azimuth: 0)));
    }

    [Fact]
    public void The_parameters_spell_out_a_local_and_a_regional_term()
    {
        var parameters = CovarianceParameters.Create(SignalCovariance.Sum(Fine, Regional), NoiseSigma);

        Assert.Equal(CovarianceFamily.Exponential, parameters.Family);
        Assert.Equal(Streaked, parameters.Anisotropy);
        Assert.Equal([0.5, 60], [parameters.SignalSigma, parameters.Length.Value]);
        Assert.Equal([2.0, 900], [parameters.RegionalSigma, parameters.RegionalLength.Value]);
        Assert.IsType<StationarySignal>(parameters.ToModel().Signal);
        Assert.Throws<ArgumentException>(() => CovarianceParameters.Create(Fine, double.NaN));
    }

    [Fact]
    public void Fitted_parameters_can_be_built_again_from_their_numbers()
    {
        CancellationToken token = TestContext.Current.CancellationToken;
        CovarianceParameters fitted = Collocator.Fit(Simulate.Observations(1, 40), cancellationToken: token).Covariance;

        StationaryCovariance signal = Term(fitted.Family, fitted.SignalSigma, fitted.Length.Value, fitted.Anisotropy);

        Assert.Equal(fitted, CovarianceParameters.Create(signal, fitted.NoiseSigma));
    }

    [Fact]
    public void A_solvers_model_is_described_whole_or_not_at_all()
    {
        var given = CovarianceParameters.Create(SignalCovariance.Sum(Fine, Regional, Smooth), NoiseSigma);
        var unknown = new CovarianceModel(new TimedSignal(length: 1, duration: 1), SignalVariance: 1, NoiseFactor: 1);

        SignalCovariance described = CovarianceParameters.From(given.ToModel()).Signal;

        Assert.Equal(3, Assert.IsType<SumCovariance>(described).Terms.Count);
        Assert.Equal(given.Signal.At(70, azimuth: 10), described.At(70, azimuth: 10), 1e-14);
        Assert.Throws<NotSupportedException>(() => CovarianceParameters.From(unknown));
    }

    [Theory]
    [InlineData(2, Solver.Exact)]
    [InlineData(2, Solver.Neighbours)]
    [InlineData(3, Solver.Exact)]
    [InlineData(3, Solver.Neighbours)]
    public void A_sum_gives_the_answer_of_plain_matrix_algebra(int terms, Solver solver)
    {
        SignalCovariance signal = SignalCovariance.Sum(new[] { Fine, Regional, Smooth }[..terms]);
        Point[] data = Simulate.Observations(2, 53);
        PlanarPosition[] targets = Simulate.Positions(new(3), 29);
        PlanarPosition[] places = [.. data.Select(o => o.Position), .. targets];
        var plain = new PlainKriging(
            data.Select(o => o.Value),
            signal: (i, j) => Between(signal, places[i], places[j]),
            noiseVariance: _ => NoiseSigma * NoiseSigma,
            trendRow: i => [1, places[i].Easting, places[i].Northing]
        );

        // With every point as a neighbour, the approximation is exact.
        int? neighbours = solver == Solver.Neighbours ? data.Length : null;
        plain.AssertAgrees(Predict(data, signal, solver, neighbours, targets), 1e-7);
    }

    [Fact]
    public void With_few_neighbours_a_sum_stays_close_to_the_exact_answer()
    {
        SignalCovariance signal = SignalCovariance.Sum(Regional, Smooth, Fine);
        var random = new Random(4);
        PlanarPosition[] at = Simulate.Positions(random, 700);
        double[] field = Simulate.Correlated(random, at.Length, (i, j) => Between(signal, at[i], at[j]));
        Point[] data = Vectors.Build(at.Length, i => new Point(at[i], field[i] + NoiseSigma * random.Gauss()));
        PlanarPosition[] targets = Simulate.Positions(random, 100);

        Predictions exact = Predict(data, signal, Solver.Exact, neighbours: null, targets);
        Predictions near = Predict(data, signal, Solver.Neighbours, neighbours: null, targets);

        Assert.InRange(Vectors.Rms(exact.Zip(near, (e, n) => (n.Value - e.Value) / e.Sigma)), 1e-9, 0.1);
        Assert.All(exact.Zip(near, (e, n) => n.Sigma / e.Sigma), ratio => Assert.InRange(ratio, 0.99, 1.03));
    }

    [Fact]
    public void A_model_can_be_restored_with_any_sum()
    {
        SignalCovariance signal = SignalCovariance.Sum(Smooth, Fine, Regional);
        Point[] data = Simulate.Observations(5, 30);
        PlanarPosition[] targets = Simulate.Positions(new(6), 5);
        var covariance = CovarianceParameters.Create(signal, NoiseSigma);
        CancellationToken token = TestContext.Current.CancellationToken;

        var model = CollocationModel.Restore(
            new(ScalarData.From(data), Trend.Plane, covariance),
            progress: null,
            token
        );

        Assert.Equal(covariance, model.Define().Covariance);
        Assert.Equal(
            Predict(data, signal, Solver.Exact, neighbours: null, targets),
            model.Predict(Locations.From(targets), progress: null, token)
        );
    }

    private static StationaryCovariance Term(
        CovarianceFamily family,
        double sigma,
        double length,
        Anisotropy anisotropy
    ) => StationaryCovariance.Create(family, sigma, length, anisotropy);

    private static double Between(SignalCovariance signal, PlanarPosition a, PlanarPosition b)
    {
        double azimuth = double.RadiansToDegrees(Math.Atan2(b.Easting - a.Easting, b.Northing - a.Northing));
        return signal.At(Simulate.Distance(a, b), azimuth);
    }

    private static Predictions Predict(
        Point[] data,
        SignalCovariance signal,
        Solver solver,
        int? neighbours,
        PlanarPosition[] targets
    )
    {
        ScalarField field = ScalarField.Pose(ScalarData.From(data), new());
        var estimate = new CovarianceEstimate(CovarianceParameters.Create(signal, NoiseSigma));
        ScalarModel model = ScalarModel.Solve(field, estimate, solver.For(field.Problem, neighbours), default);
        return model.Predict(Locations.From(targets), default);
    }
}
