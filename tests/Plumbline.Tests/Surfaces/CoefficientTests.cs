using Plumbline.Geodesy;
using Plumbline.Surfaces.Polynomials;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Surfaces;

/// <summary>The coefficients of a trend, and terms that are chosen one by one.</summary>
public class CoefficientTests : CommandTest
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("1", "1")]
    [InlineData("X^2 * y", "x2y")]
    [InlineData("yxx", "x2y")]
    [InlineData("y10", "y10")]
    [InlineData("x11", "")]
    [InlineData("z", "")]
    [InlineData("", "")]
    public void Terms_are_read_in_their_usual_spellings(string text, string expected) =>
        Assert.Equal(expected, PolynomialTerm.Read(text)?.ToString() ?? "");

    [Theory]
    [InlineData("bicubic")]
    [InlineData("terms")]
    [InlineData("stepwise")]
    public void The_coefficients_give_back_the_surface_and_their_covariance_its_sigma(string kind)
    {
        // This layout lies along streets, so its principal axes are turned.
        SimulatedGround ground = SimulatedGround.Polynomial(seed: 2, count: 150, order: 4);
        var options = new CollocationOptions
        {
            Trend = Trend.Bicubic,
            Terms = kind == "terms" ? [new(2, 0), new(1, 1), new(0, 3)] : null,
            Covariance = CovarianceFamily.None,
        };
        Surface surface =
            kind == "stepwise"
                ? Stepwise.Fit(ground.Data, new() { NoiseSigma = 1, HigherOrders = 0 }, cancellationToken: Cancellation)
                : CollocationModel.Fit(ground.Data, options, cancellationToken: Cancellation);
        TrendCoefficients trend = (surface as Stepwise)?.Coefficients ?? ((CollocationModel)surface).Coefficients;

        Predictions predicted = surface.Predict(ground.Targets, cancellationToken: Cancellation);
        for (int i = 0; i < 10; i++)
        {
            double x = ground.Targets.East[i] - trend.OriginEast;
            double y = ground.Targets.North[i] - trend.OriginNorth;
            double[] row =
            [
                .. trend
                    .Terms.Select(name => PolynomialTerm.Read(name).Value)
                    .Select(term => Math.Pow(x, term.EastPower) * Math.Pow(y, term.NorthPower)),
            ];
            double variance = row.Index()
                .Sum(a => row.Index().Sum(b => a.Item * b.Item * trend.Covariance(a.Index, b.Index)));
            Assert.Equal(predicted.Values[i], row.Zip(trend.Values, (a, b) => a * b).Sum(), 1e-7);
            Assert.Equal(predicted.Sigmas[i], Math.Sqrt(variance), 1e-7);
        }
    }

    [Fact]
    public void The_datum_shift_is_stated_in_its_usual_terms()
    {
        var random = new Random(1);
        GeographicPosition[] places =
        [
            .. Enumerable
                .Range(0, 30)
                .Select(_ => new GeographicPosition(10 + 5 * random.NextDouble(), 45 + 5 * random.NextDouble())),
        ];
        static double Shift(GeographicPosition at)
        {
            (double sinLat, double cosLat) = double.SinCosPi(at.Latitude / 180);
            (double sinLon, double cosLon) = double.SinCosPi(at.Longitude / 180);
            return 1 + 2 * cosLat * cosLon - 3 * cosLat * sinLon + 4 * sinLat;
        }
        var data = new ScalarData(Locations.From(places), places.Select(Shift));

        Close.All(
            [1, 2, -3, 4],
            CollocationModel
                .Fit(data, new() { Trend = Trend.Datum }, cancellationToken: Cancellation)
                .Coefficients.Values,
            1e-7
        );
    }

    [Fact]
    public void With_a_signal_they_are_those_of_generalised_least_squares_in_statsmodels()
    {
        const string Script = """
            import sys, numpy as np, statsmodels.api as sm
            d = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1)
            x, y = d[:, 0] - d[:, 0].mean(), d[:, 1] - d[:, 1].mean()
            c = 25 * np.exp(-np.hypot(x[:, None] - x, y[:, None] - y) / 300) + 4 * np.eye(len(x))
            fit = sm.GLS(d[:, 2], np.column_stack([x ** 0, x, y, x * y, x * x]), c).fit()
            print(*fit.params); print(*fit.normalized_cov_params.ravel())
            """;
        string file = Outside.Decision("design-15-marks.csv");
        double[][] expected = Outside.NumbersIn(Outside.Python("statsmodels", Script, file));
        Answer answer = Json(
            "surface",
            file,
            "--terms",
            "x,y,xy,x2",
            "--covariance",
            "exponential",
            "--signal-sigma",
            "5",
            "--length",
            "300m",
            "--noise-sigma",
            "2"
        );

        Assert.Equal(["1", "x", "y", "xy", "x2"], answer.Texts("coefficients", "term"));
        Assert.All(expected[0].Zip(answer["coefficients", "value"]), pair =>
            Assert.Equal(1, pair.Second / pair.First, 1e-7)
        );
        Assert.All(expected[1].Zip(answer["coefficient_covariance", "covariance"]), pair =>
            Assert.Equal(1, pair.Second / pair.First, 1e-7)
        );
    }

    [Fact]
    public void A_profile_can_have_a_curve_along_it()
    {
        string file = Write(
            "profile.csv",
            "easting,northing,value",
            Enumerable.Range(-4, 9).Select(x => (FormattableString)$"{500 + x},70,{3 + 2 * x * x}")
        );

        Close.All([3, 0, 2], Json("surface", file, "--terms", "x,x2")["coefficients", "value"], 1e-9);
        Assert.Contains("does not determine a trend of these terms", Fails(1, "surface", file, "--terms", "x,y2"));
        Assert.Contains("such as x,y,xy,x2", Fails(2, "surface", file, "--terms", "x,z"));
        Assert.Contains("--trend has no effect", Fails(2, "surface", file, "--terms", "x", "--trend", "plane"));
    }
}
