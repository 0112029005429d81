using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Tests.Support;
using Point = Plumbline.Observation<Plumbline.PlanarPosition>;

namespace Plumbline.Tests.Collocation;

public class CollocatorTests
{
    private static readonly CollocationOptions Fixed = new()
    {
        Covariance = CovarianceFamily.Matern32,
        SignalSigma = 1,
        Length = 150,
        NoiseSigma = 0.1,
    };

    private static readonly PlanarPosition Target = new(432, 567);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void Everything_equals_the_matrix_formulas()
    {
        Point[] data = [.. Simulate.Observations(1, 41).Select((o, i) => o with { Sigma = 0.05 * (1 + i % 3) })];
        PlanarPosition[] places = [.. data.Select(o => o.Position), Target];
        var plain = new PlainKriging(
            data.Select(o => o.Value),
            signal: (i, j) => CovarianceFamily.Matern32.At(Simulate.Distance(places[i], places[j]) / 150),
            noiseVariance: i => Math.Pow(data[i].Sigma.Value, 2),
            trendRow: i => [1, places[i].Easting, places[i].Northing]
        );

        CollocationModel<PlanarPosition> model = Fit(data, Fixed);

        plain.AssertAgrees([model.Predict(Target)], 1e-9);
        Close.All(plain.Trend, model.Points.Select(p => p.Trend), 1e-9);
        Close.All(plain.Signal, model.Points.Select(p => p.Signal), 1e-9);
        Close.All(plain.Noise, model.Points.Select(p => p.Noise), 1e-9);
        double[] ofSignal = (plain.Css * plain.W * plain.Css).ToRowMajorArray();
        double[] ofNoise = (plain.Cnn * plain.W * plain.Cnn).ToRowMajorArray();
        Close.All(ofSignal, model.SignalEstimateCovariance(Token).Cast<double>(), 1e-9);
        Close.All(ofNoise, model.NoiseEstimateCovariance(Token).Cast<double>(), 1e-9);
    }

    [Fact]
    public void Leave_one_out_equals_refitting()
    {
        Point[] data = Simulate.Observations(2, 25);
        double Refitted(Point point, int i) => point.Value - Fit(Without(data, i), Fixed).Predict(point.Position).Value;

        IReadOnlyList<FittedPoint> points = Fit(data, Fixed).Points;

        Close.All(data.Select(Refitted), points.Select(p => p.LeaveOneOutResidual.Value), 1e-9);
    }

    [Theory]
    [InlineData(Estimator.Reml, 12)]
    [InlineData(Estimator.Reml, 120)]
    [InlineData(Estimator.Reml, 800)]
    [InlineData(Estimator.Empirical, 60)]
    [InlineData(Estimator.ScaleFactor, 60)]
    [InlineData(Estimator.Helmert, 60)]
    [InlineData(Estimator.Adaptive, 60)]
    public void Unit_origin_and_row_order_change_nothing(Estimator estimator, int count)
    {
        static PlanarPosition InFeet(PlanarPosition p) => new(p.Easting / 0.3048 + 2e6, p.Northing / 0.3048 + 7e6);
        Point[] data = Simulate.Observations(3, count);
        Point[] moved = [.. data.Reverse().Select(o => o with { Position = InFeet(o.Position) })];
        var options = new CollocationOptions { Estimator = estimator };

        AssertClose(Fit(data, options).Predict(Target), Fit(moved, options).Predict(InFeet(Target)), 1e-6);
    }

    [Theory]
    [InlineData(-20)]
    [InlineData(88)]
    public void The_date_line_and_the_pole_are_ordinary_places(double latitude)
    {
        Point[] data = Simulate.Observations(4, 40);
        Prediction About(double longitude)
        {
            GeographicPosition Place(PlanarPosition p) =>
                new(Longitudes.Unwrap(longitude + p.Easting / 100 - 5, 0), latitude + p.Northing / 500);
            var onGlobe = data.Select(o => new Observation<GeographicPosition>(Place(o.Position), o.Value));
            return Fit(onGlobe).Predict(new GeographicPosition(longitude, latitude + 1));
        }

        AssertClose(About(10), About(180), 1e-6);
    }

    [Fact]
    public void Reml_recovers_the_parameters_and_an_anisotropy_only_where_there_is_one()
    {
        Point[] data = Simulate.Observations(5, 600, CovarianceFamily.Matern32, length: 40, noise: 0.2);
        static Point Stretch(Point o) => o with { Position = new(3 * o.Position.Easting, o.Position.Northing) };

        CovarianceParameters round = Fit(data).Covariance;
        CovarianceParameters stretched = Fit(data.Select(Stretch)).Covariance;

        Assert.Equal(1, round.Anisotropy.Ratio);
        Assert.InRange(round.NoiseSigma, 0.16, 0.25);
        Assert.InRange(round.HalfCorrelationDistance.Value, 50, 85);
        Assert.InRange(stretched.Anisotropy.Ratio, 2.4, 3.7);
        Assert.InRange(stretched.Anisotropy.Azimuth, 85, 95);
    }

    [Fact]
    public void Helmerts_components_are_those_of_reml_at_the_same_length()
    {
        Point[] data = Simulate.Observations(6, 150);
        var options = new CollocationOptions { Covariance = CovarianceFamily.Matern32, Length = 150 };

        CovarianceParameters reml = Fit(data, options).Covariance;
        CovarianceParameters helmert = Fit(data, options with { Estimator = Estimator.Helmert }).Covariance;

        Close.All([1, 1], [helmert.SignalSigma / reml.SignalSigma, helmert.NoiseSigma / reml.NoiseSigma], 2e-3);
    }

    [Fact]
    public void A_blunder_is_flagged_and_dropped_only_on_request()
    {
        const int Blunder = 17;
        Point[] data = Simulate.Observations(7, 150);
        data[Blunder] = data[Blunder] with { Value = data[Blunder].Value + 3 };

        IReadOnlyList<FittedPoint> flagged = Fit(data).Points;
        CollocationModel<PlanarPosition> cleaned = Fit(data, new() { RejectOutliers = true });

        Assert.Equal([Blunder], Vectors.Where(flagged.Count, i => flagged[i].IsOutlier));
        Assert.False(flagged[Blunder].IsRejected);
        Assert.True(cleaned.Points[Blunder].IsRejected);
        Assert.Equal(Fit(Without(data, Blunder)).Predict(Target), cleaned.Predict(Target));
    }

    [Fact]
    public void Constant_data_give_that_constant_without_error()
    {
        IEnumerable<Point> constant = Simulate.Observations(8, 30).Select(o => o with { Value = 7 });
        Assert.Equal(new Prediction(7, 0), Fit(constant).Predict(Target));
    }

    [Fact]
    public void Coincident_points_work_with_noise_and_are_averaged_without()
    {
        Point[] data = Simulate.Observations(8, 30);
        Point[] repeated = [.. data, data[0] with { Value = data[0].Value + 0.2 }];

        Assert.InRange(Fit(repeated).Predict(Target).Sigma, 0.01, 2);
        foreach (CovarianceFamily family in Correlation.Families)
        {
            CollocationModel<PlanarPosition> exact = Fit(repeated, new() { NoiseSigma = 0, Covariance = family });
            Assert.Equal(data[0].Value + 0.1, exact.Predict(data[0].Position).Value, 1e-4);
            AssertClose(new(data[5].Value, Sigma: 0), exact.Predict(data[5].Position), 1e-4);
        }
    }

    [Theory]
    [InlineData(Trend.Plane, 1, 0)]
    [InlineData(Trend.Bilinear, 1, 1)]
    [InlineData(Trend.Quadratic, 0, 2)]
    [InlineData(Trend.Biquadratic, 2, 2)]
    [InlineData(Trend.Cubic, 2, 1)]
    [InlineData(Trend.Bicubic, 3, 3)]
    [InlineData(Trend.Quartic, 1, 3)]
    [InlineData(Trend.Quintic, 5, 0)]
    public void A_trend_reproduces_its_highest_term_on_raw_map_coordinates(Trend trend, int east, int north)
    {
        double Term(PlanarPosition p) => Math.Pow(p.Easting / 1000, east) * Math.Pow(p.Northing / 1000, north);
        static PlanarPosition Utm(PlanarPosition p) => new(p.Easting + 5e5, p.Northing + 6e6);
        IEnumerable<Point> data = Simulate.Positions(new(9), 50).Select(p => new Point(Utm(p), Term(p)));

        CollocationModel<PlanarPosition> model = Fit(data, new() { Trend = trend, Covariance = CovarianceFamily.None });

        Assert.Equal(Term(Target), model.Predict(Utm(Target)).Value, 1e-9);
    }

    [Fact]
    public void The_datum_trend_reproduces_a_datum_shift()
    {
        static double Shift(GeographicPosition p) => 3 + Grs80.Normal(p.Longitude, p.Latitude).Dot(new(120, -80, 45));
        IEnumerable<Observation<GeographicPosition>> data = Simulate
            .Positions(new(10), 20, size: 4)
            .Select(p => new GeographicPosition(30 + p.Easting, 14 + p.Northing))
            .Select(p => new Observation<GeographicPosition>(p, Shift(p)));
        var target = new GeographicPosition(31, 15);

        Assert.Equal(Shift(target), Fit(data, new() { Trend = Trend.Datum }).Predict(target).Value, 1e-8);
    }

    [Fact]
    public void Unusable_data_gets_its_cause()
    {
        Point[] data = Simulate.Observations(11, 10);
        static Point OnLine(Point o) => o with { Position = new(o.Position.Easting, 2 * o.Position.Easting) };

        AssertRefused("too-few-points", "Too few points", data[..3]);
        AssertRefused("undetermined", "collinear", data.Select(OnLine));
        AssertRefused("bad-value", "observation 11", [.. data, new(Target, double.NaN)]);
    }

    [Fact]
    public void A_fit_can_be_cancelled()
    {
        Point[] data = Simulate.Observations(11, 10);
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Collocator.Fit(data, cancellationToken: new(canceled: true))
        );
    }

    private static CollocationModel<TPosition> Fit<TPosition>(
        IEnumerable<Observation<TPosition>> data,
        CollocationOptions options = null
    )
        where TPosition : struct, IPosition => Collocator.Fit(data, options, progress: null, Token);

    private static Point[] Without(Point[] data, int index) => [.. data[..index], .. data[(index + 1)..]];

    private static void AssertClose(Prediction expected, Prediction actual, double tolerance) =>
        Close.All([expected.Value, expected.Sigma], [actual.Value, actual.Sigma], tolerance);

    private static void AssertRefused(string code, string words, IEnumerable<Point> data)
    {
        PlumblineException error = Assert.Throws<PlumblineException>(() => Fit(data));
        Assert.Equal(code, error.Notice.Code);
        Assert.Contains(words, error.Message);
    }
}
