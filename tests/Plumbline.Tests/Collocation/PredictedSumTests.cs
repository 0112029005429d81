using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Tests.Support;
using Point = Plumbline.Observation<Plumbline.PlanarPosition>;

namespace Plumbline.Tests.Collocation;

/// <summary>The joint errors of a fitted model, as its public methods give them.</summary>
public class PredictedSumTests
{
    private static readonly PlanarPosition[] Places = Simulate.Positions(new(1), 12, size: 400);
    private static readonly Locations Targets = Locations.From(Places);
    private static readonly double[] Weights = Vectors.Build(Places.Length, i => i - 3.5);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void A_given_covariance_gives_the_matrix_of_plain_algebra()
    {
        Point[] data = Simulate.Observations(2, 40);
        PlanarPosition[] all = [.. data.Select(o => o.Position), .. Places];
        var plain = new PlainKriging(
            data.Select(o => o.Value),
            signal: (i, j) => 4 * Math.Exp(-Simulate.Distance(all[i], all[j]) / 200),
            noiseVariance: _ => 0.01,
            trendRow: i => [1, all[i].Easting, all[i].Northing]
        );
        var options = new CollocationOptions
        {
            Covariance = CovarianceFamily.Exponential,
            SignalSigma = 2,
            Length = 200,
            NoiseSigma = 0.1,
        };

        double[,] covariance = Fit(data, options).ErrorCovariance(Targets, progress: null, Token);

        int m = Places.Length;
        Close.All(Vectors.Build(m * m, k => plain.ErrorCovariance(k / m, k % m)), covariance.Cast<double>(), 1e-9);
    }

    [Theory]
    [InlineData(12, Estimator.Reml, null, true)]
    [InlineData(90, Estimator.Reml, 20, true)]
    [InlineData(40, Estimator.Helmert, null, false)]
    [InlineData(200, Estimator.Empirical, 20, false)]
    public void The_matrix_and_the_sum_agree_with_the_predictions(
        int count,
        Estimator estimator,
        int? neighbours,
        bool hasPlausibleModels
    )
    {
        CollocationModel model = Fit(
            Simulate.Observations(3, count),
            new() { Estimator = estimator, Neighbours = neighbours }
        );
        Assert.Equal(hasPlausibleModels, model.Solved.Plausible.Count > 1);
        Assert.True(model.Solved.Estimate.Widening > 1);

        Predictions each = model.Predict(Targets, progress: null, Token);
        double[,] covariance = model.ErrorCovariance(Targets, progress: null, Token);
        Prediction sum = model.PredictSum(Targets, Weights, progress: null, Token);

        int m = Places.Length;
        double variance = covariance.Cast<double>().Select((c, k) => Weights[k / m] * c * Weights[k % m]).Sum();
        Close.All(each.Sigmas.Select(sigma => sigma * sigma), Vectors.Build(m, i => covariance[i, i]), 1e-10);
        Assert.Equal(each.Values.Zip(Weights, (value, weight) => value * weight).Sum(), sum.Value, 1e-9);
        Assert.Equal(Math.Sqrt(variance), sum.Sigma, 1e-8);
    }

    [Fact]
    public void The_mean_over_an_area_lies_within_its_interval_with_everything_estimated()
    {
        const int Runs = 150;
        const int Count = 20;
        var random = new Random(4);
        double[] toMean = Vectors.Build(Places.Length, _ => 1.0 / Places.Length);
        int covered = 0;
        for (int run = 0; run < Runs; run++)
        {
            PlanarPosition[] at = [.. Simulate.Positions(random, Count), .. Places];
            double[] truth = Simulate.Signal(random, at, CovarianceFamily.Matern32, 150);
            Point[] data = Vectors.Build(Count, i => new Point(at[i], truth[i] + 0.1 * random.Gauss()));
            Prediction mean = Fit(data, new() { Validate = false }).PredictSum(Targets, toMean, progress: null, Token);
            if (Math.Abs(mean.Value - truth[Count..].Average()) <= 1.96 * mean.Sigma)
                covered++;
        }

        Assert.InRange((double)covered / Runs, 0.90, 0.99);
    }

    [Fact]
    public void Exact_data_and_empty_sums_have_no_error()
    {
        Point[] data = Simulate.Observations(5, 20);
        CollocationModel exact = Fit([.. data.Select(o => o with { Value = 7 })], new());
        Locations none = Locations.From<PlanarPosition>([]);

        Assert.Equal(new Prediction(7 * Weights.Sum(), 0), exact.PredictSum(Targets, Weights, progress: null, Token));
        Assert.Equal(new Prediction(0, 0), Fit(data, new()).PredictSum(none, [], progress: null, Token));
        Assert.Empty(Fit(data, new()).ErrorCovariance(none, progress: null, Token));
    }

    [Fact]
    public void What_cannot_be_answered_is_refused()
    {
        CollocationModel model = Fit(Simulate.Observations(6, 20), new());
        var geographic = new Locations([10], [50], isGeographic: true);
        Locations many = Locations.From(Simulate.Positions(new(7), 50_000));
        double[] withNaN = [double.NaN, .. Weights[1..]];

        Assert.Throws<ArgumentException>(() => model.PredictSum(Targets, Weights[1..], progress: null, Token));
        Assert.Throws<ArgumentException>(() => model.PredictSum(Targets, withNaN, progress: null, Token));
        Assert.Throws<ArgumentException>(() => model.PredictSum(geographic, [1], progress: null, Token));
        Assert.Throws<ArgumentException>(() => model.ErrorCovariance(geographic, progress: null, Token));
        var tooLarge = Assert.Throws<PlumblineException>(() => model.ErrorCovariance(many, progress: null, Token));
        Assert.Equal("too-large", tooLarge.Notice.Code);
    }

    private static CollocationModel Fit(Point[] data, CollocationOptions options) =>
        CollocationModel.Fit(ScalarData.From(data), options, progress: null, Token);
}
