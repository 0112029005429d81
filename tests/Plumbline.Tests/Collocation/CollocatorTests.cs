using MathNet.Numerics.LinearAlgebra;
using Plumbline.Collocation;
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

    [Fact]
    public void Everything_equals_the_matrix_formulas()
    {
        Point[] data = [.. Simulate.Observations(1, 41).Select((o, i) => o with { Sigma = 0.05 * (1 + i % 3) })];
        int n = data.Length;
        double Covariance(PlanarPosition a, PlanarPosition b) =>
            CovarianceFamily.Matern32.At(Simulate.Distance(a, b) / 150);
        var css = Matrix<double>.Build.Dense(n, n, (i, j) => Covariance(data[i].Position, data[j].Position));
        var cnn = Matrix<double>.Build.DenseDiagonal(n, n, i => Math.Pow(data[i].Sigma.Value, 2));
        var a = Matrix<double>.Build.DenseOfRows(
            data.Select(o => new[] { 1, o.Position.Easting, o.Position.Northing })
        );
        var l = Vector<double>.Build.DenseOfEnumerable(data.Select(o => o.Value));
        Matrix<double> inverse = (css + cnn).Inverse(),
            normal = (a.Transpose() * inverse * a).Inverse(),
            w = inverse - inverse * a * normal * a.Transpose() * inverse;
        Vector<double> x = normal * a.Transpose() * inverse * l,
            c = Vector<double>.Build.Dense(n, i => Covariance(data[i].Position, Target));
        Vector<double> row = Vector<double>.Build.Dense([1, Target.Easting, Target.Northing]),
            g = row - a.Transpose() * inverse * c;

        CollocationModel<PlanarPosition> model = Fit(data, Fixed);

        Assert.Equal(row * x + c * w * l, model.Predict(Target).Value, 1e-9);
        Assert.Equal(Math.Sqrt(1 - c * inverse * c + g * normal * g), model.Predict(Target).Sigma, 1e-9);
        Close.All(a * x, model.Points.Select(p => p.Trend), 1e-9);
        Close.All(css * w * l, model.Points.Select(p => p.Signal), 1e-9);
        Close.All(cnn * w * l, model.Points.Select(p => p.Noise), 1e-9);
        Close.All(
            (css * w * css).ToRowMajorArray(),
            model.SignalEstimateCovariance(TestContext.Current.CancellationToken).Cast<double>(),
            1e-9
        );
        Close.All(
            (cnn * w * cnn).ToRowMajorArray(),
            model.NoiseEstimateCovariance(TestContext.Current.CancellationToken).Cast<double>(),
            1e-9
        );
    }

    [Fact]
    public void Leave_one_out_equals_refitting()
    {
        Point[] data = Simulate.Observations(2, 25);
        Close.All(
            data.Select((o, i) => o.Value - Fit([.. data[..i], .. data[(i + 1)..]], Fixed).Predict(o.Position).Value),
            Fit(data, Fixed).Points.Select(p => p.LeaveOneOutResidual.Value),
            1e-9
        );
    }

    [Theory]
    [
        InlineData(Estimator.Reml, 12),
        InlineData(Estimator.Reml, 120),
        InlineData(Estimator.Reml, 800),
        InlineData(Estimator.Empirical, 60)
    ]
    [InlineData(Estimator.ScaleFactor, 60), InlineData(Estimator.Helmert, 60), InlineData(Estimator.Adaptive, 60)]
    public void Unit_origin_and_row_order_change_nothing(Estimator estimator, int count)
    {
        static PlanarPosition Moved(PlanarPosition p) => new(p.Easting / 0.3048 + 2e6, p.Northing / 0.3048 + 7e6);
        Point[] data = Simulate.Observations(3, count);
        Prediction plain = Fit(data, new() { Estimator = estimator }).Predict(Target);
        Prediction moved = Fit(
                [.. data.Reverse().Select(o => o with { Position = Moved(o.Position) })],
                new() { Estimator = estimator }
            )
            .Predict(Moved(Target));
        Close.All([plain.Value, plain.Sigma], [moved.Value, moved.Sigma], 1e-6);
    }

    [Fact]
    public void The_date_line_and_the_pole_are_ordinary_places()
    {
        Point[] data = Simulate.Observations(4, 40);
        Prediction About(double longitude, double latitude) =>
            Collocator
                .Fit(
                    data.Select(o => new Observation<GeographicPosition>(
                        new(
                            Longitudes.Unwrap(longitude + o.Position.Easting / 100 - 5, 0),
                            latitude + o.Position.Northing / 500
                        ),
                        o.Value
                    )),
                    null,
                    null,
                    TestContext.Current.CancellationToken
                )
                .Predict(new GeographicPosition(longitude, latitude + 1));
        foreach (double latitude in new[] { -20.0, 88 })
            Close.All(
                [About(10, latitude).Value, About(10, latitude).Sigma],
                [About(180, latitude).Value, About(180, latitude).Sigma],
                1e-6
            );
    }

    [Fact]
    public void Reml_recovers_the_parameters_and_an_anisotropy_only_where_there_is_one()
    {
        Point[] data = Simulate.Observations(5, 600, CovarianceFamily.Matern32, 40, 0.2);
        CovarianceParameters round = Fit(data).Covariance,
            stretched =
                Fit([
                    .. data.Select(o => o with { Position = new(3 * o.Position.Easting, o.Position.Northing) }),
                ]).Covariance;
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
        (CovarianceParameters reml, CovarianceParameters helmert) = (
            Fit(data, options).Covariance,
            Fit(data, options with { Estimator = Estimator.Helmert }).Covariance
        );
        Close.All([1, 1], [helmert.SignalSigma / reml.SignalSigma, helmert.NoiseSigma / reml.NoiseSigma], 2e-3);
    }

    [Fact]
    public void A_blunder_is_flagged_and_dropped_only_on_request()
    {
        Point[] data = Simulate.Observations(7, 150);
        data[17] = data[17] with { Value = data[17].Value + 3 };
        Assert.Equal(
            [(17, false)],
            Fit(data).Points.Index().Where(p => p.Item.IsOutlier).Select(p => (p.Index, p.Item.IsRejected))
        );
        CollocationModel<PlanarPosition> cleaned = Fit(data, new() { RejectOutliers = true });
        Assert.True(cleaned.Points[17].IsRejected);
        Assert.Equal(Fit([.. data[..17], .. data[18..]]).Predict(Target), cleaned.Predict(Target));
    }

    [Fact]
    public void Coincident_points_constant_data_and_zero_noise_work()
    {
        Point[] data = Simulate.Observations(8, 30);
        Assert.Equal(new Prediction(7, 0), Fit([.. data.Select(o => o with { Value = 7 })]).Predict(Target));
        Point[] repeated = [.. data, data[0] with { Value = data[0].Value + 0.2 }];
        Assert.InRange(Fit(repeated).Predict(Target).Sigma, 0.01, 2);
        foreach (CovarianceFamily family in Correlation.Families)
        {
            CollocationModel<PlanarPosition> exact = Fit(repeated, new() { NoiseSigma = 0, Covariance = family });
            Close.All(
                [data[0].Value + 0.1, data[5].Value, 0],
                [
                    exact.Predict(data[0].Position).Value,
                    exact.Predict(data[5].Position).Value,
                    exact.Predict(data[5].Position).Sigma,
                ],
                1e-4
            );
        }
    }

    [Theory]
    [
        InlineData(Trend.Plane, 1, 0),
        InlineData(Trend.Bilinear, 1, 1),
        InlineData(Trend.Quadratic, 0, 2),
        InlineData(Trend.Biquadratic, 2, 2)
    ]
    [
        InlineData(Trend.Cubic, 2, 1),
        InlineData(Trend.Bicubic, 3, 3),
        InlineData(Trend.Quartic, 1, 3),
        InlineData(Trend.Quintic, 5, 0)
    ]
    public void A_trend_reproduces_its_highest_term_on_raw_map_coordinates(Trend trend, int east, int north)
    {
        double Term(PlanarPosition p) => Math.Pow(p.Easting / 1000, east) * Math.Pow(p.Northing / 1000, north);
        static PlanarPosition Utm(PlanarPosition p) => new(p.Easting + 5e5, p.Northing + 6e6);
        Point[] data = [.. Simulate.Positions(new(9), 50).Select(p => new Point(Utm(p), Term(p)))];
        Assert.Equal(
            Term(Target),
            Fit(data, new() { Trend = trend, Covariance = CovarianceFamily.None }).Predict(Utm(Target)).Value,
            1e-9
        );
    }

    [Fact]
    public void The_datum_trend_reproduces_a_datum_shift()
    {
        static double Shift(GeographicPosition p) => 3 + Grs80.Normal(p.Longitude, p.Latitude).Dot(new(120, -80, 45));
        var data = Simulate
            .Positions(new(10), 20, 4)
            .Select(p => new GeographicPosition(30 + p.Easting, 14 + p.Northing))
            .Select(p => new Observation<GeographicPosition>(p, Shift(p)));
        Assert.Equal(
            Shift(new(31, 15)),
            Collocator
                .Fit(data, new() { Trend = Trend.Datum }, null, TestContext.Current.CancellationToken)
                .Predict(new GeographicPosition(31, 15))
                .Value,
            1e-8
        );
    }

    [Fact]
    public void Unusable_data_gets_its_cause()
    {
        Point[] data = Simulate.Observations(11, 10);
        static string Message(Point[] points) => Assert.Throws<PlumblineException>(() => Fit(points)).Message;
        Assert.Contains("Too few points", Message(data[..3]));
        Assert.Contains(
            "collinear",
            Message([.. data.Select(o => o with { Position = new(o.Position.Easting, 2 * o.Position.Easting) })])
        );
        Assert.Contains("observation 11", Message([.. data, new(Target, double.NaN)]));
        Assert.ThrowsAny<OperationCanceledException>(() => Collocator.Fit(data, null, null, new(canceled: true)));
    }

    private static CollocationModel<PlanarPosition> Fit(Point[] data, CollocationOptions options = null) =>
        Collocator.Fit(data, options, null, TestContext.Current.CancellationToken);
}
