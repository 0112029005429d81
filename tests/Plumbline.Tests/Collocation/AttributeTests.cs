using Plumbline.Collocation;
using Plumbline.Collocation.Scalar;
using Plumbline.Collocation.Solvers;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Collocation;

/// <summary>Named numbers on the observations and the targets, as a column of the trend and in the kernel.</summary>
public class AttributeTests
{
    private const string Elevation = "elevation";
    private const int Count = 60;
    private const int TargetCount = 9;
    private const double NoiseSigma = 0.1;

    private static readonly CollocationOptions WithElevation = new()
    {
        Covariance = CovarianceFamily.Matern32,
        SignalSigma = 1,
        Length = 150,
        NoiseSigma = NoiseSigma,
        Covariates = [new(Elevation)],
    };

    // The observations come first in these, and then the targets.
    private readonly PlanarPosition[] places;
    private readonly double[] attribute;
    private readonly double[] values;

    public AttributeTests()
    {
        var random = new Random(1);
        places = Simulate.Positions(random, Count + TargetCount);
        attribute = Vectors.Build(places.Length, _ => 2000 + 300 * random.NextDouble());
        double[] signal = Simulate.Signal(random, places, CovarianceFamily.Matern32, 150);
        values = Vectors.Build(Count, i => 25 - 0.02 * attribute[i] + signal[i] + NoiseSigma * random.Gauss());
    }

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(Trend.Plane, null)]
    [InlineData(Trend.Plane, Count)]
    [InlineData(Trend.Constant, null)]
    [InlineData(Trend.None, null)]
    public void A_covariate_gives_universal_kriging_with_that_column(Trend trend, int? neighbours)
    {
        double[] Row(int i)
        {
            double[] plane = [1, places[i].Easting, places[i].Northing];
            return [.. plane[..TrendBasis.ParameterCount(new() { Trend = trend })], attribute[i]];
        }
        var plain = new PlainKriging(
            values,
            signal: (i, j) => CovarianceFamily.Matern32.At(Simulate.Distance(places[i], places[j]) / 150),
            noiseVariance: _ => NoiseSigma * NoiseSigma,
            Row
        );

        CollocationModel model = Fit(Data(Elevation), WithElevation with { Trend = trend, Neighbours = neighbours });

        plain.AssertAgrees(Predict(model, Targets(Elevation)), 1e-7);
        Close.All(plain.Trend, model.Points.Select(point => point.Trend), 1e-7);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(Count)]
    public void An_attribute_reaches_the_kernel(int? neighbours)
    {
        var signal = new TimedSignal(length: 400, duration: 200);
        var plain = new PlainKriging(
            values,
            signal: (i, j) => signal.At(Simulate.Distance(places[i], places[j]), attribute[i] - attribute[j]),
            noiseVariance: _ => NoiseSigma * NoiseSigma,
            trendRow: _ => [1]
        );
        ScalarField field = ScalarField.Pose(Data(TimedSignal.Time), new() { Trend = Trend.Constant });
        TargetRows targets = field.Targets(Targets(TimedSignal.Time));
        var model = new CovarianceModel(signal, SignalVariance: 1, NoiseSigma * NoiseSigma);

        ISolution solution = Solver.Auto.For(field.Problem, neighbours).Solve(model, default);
        TargetEstimates found = solution.Predict(targets.Sites, targets.Design, default);

        Prediction At(int i) => new(found.Values[i] + field.Offset, Math.Sqrt(found.Variances[i]));
        plain.AssertAgrees(Vectors.Build(TargetCount, At), 1e-7);
    }

    [Fact]
    public void A_covariate_follows_its_observation_through_estimation_and_rejection()
    {
        const int Blunder = 7;
        values[Blunder] += 5;
        var options = new CollocationOptions { Covariates = [new(Elevation)] };
        ScalarData sound = Data(Elevation).Take([.. Enumerable.Range(0, Count).Where(i => i != Blunder).Reverse()]);

        CollocationModel cleaned = Fit(Data(Elevation), options with { RejectOutliers = true });

        Assert.Equal([Blunder], Vectors.Where(Count, i => cleaned.Points[i].IsRejected));
        Assert.InRange(cleaned.Points[Blunder].Noise, 4, 6);
        Assert.Equal(Predict(Fit(sound, options), Targets(Elevation)), Predict(cleaned, Targets(Elevation)));
    }

    [Fact]
    public void Points_at_one_position_with_different_attributes_are_no_repeats()
    {
        places[1] = places[0];
        ScalarField field = ScalarField.Pose(Data(Elevation), WithElevation with { NoiseSigma = 0 });
        Assert.Empty(field.ExactRepeats);
    }

    [Fact]
    public void Attributes_survive_picking_slicing_and_another_coordinate_system()
    {
        Locations lonLat = new Locations([32.1, 32.2, 32.3], [15.1, 15.2, 15.3], isGeographic: true);
        Locations timed = lonLat.WithAttribute(TimedSignal.Time, [10, 20, 30]);

        Locations projected = ReferenceSystem.FromCode(32636).ToProjected(timed.Take([2, 0, 1]).Slice(0, 2));
        Sites sites = Sites.Of(projected, LocalFrame.Around(projected)).Take([1, 0]);

        Assert.Equal([10, 30], sites.Attributes[TimedSignal.Time]);
        Assert.Throws<ArgumentException>(() => timed.WithAttribute(TimedSignal.Time, [1, 2, 3]));
        Assert.Throws<ArgumentException>(() => lonLat.WithAttribute(Elevation, [1, 2]));
        Assert.Throws<ArgumentException>(() => lonLat.WithCoordinates([1], [2], isGeographic: false));
    }

    [Fact]
    public void Positions_that_lack_the_attribute_are_refused_by_its_name()
    {
        CollocationModel model = Fit(Data(Elevation), WithElevation);
        AssertRefused("missing-column", () => Predict(model, Targets("depth")));
        AssertRefused("missing-column", () => Fit(Data("depth"), WithElevation));

        attribute[^1] = double.NaN;
        AssertRefused("bad-value", () => Predict(model, Targets(Elevation)));
    }

    [Fact]
    public void A_covariate_that_the_trend_already_holds_is_refused_by_its_name()
    {
        for (int i = 0; i < places.Length; i++)
            attribute[i] = 5 + 2 * places[i].Easting;
        AssertRefused("undetermined", () => Fit(Data(Elevation), WithElevation));
    }

    private static CollocationModel Fit(ScalarData data, CollocationOptions options) =>
        CollocationModel.Fit(data, options, progress: null, Token);

    private static Predictions Predict(CollocationModel model, Locations targets) =>
        model.Predict(targets, progress: null, Token);

    private static void AssertRefused(string code, Func<object> call)
    {
        Notice notice = Assert.Throws<PlumblineException>(call).Notice;
        Assert.Equal(code, notice.Code);
        Assert.Contains($"'{Elevation}'", notice.Message);
    }

    private ScalarData Data(string name) =>
        new(Locations.From(places[..Count]).WithAttribute(name, attribute[..Count]), values);

    private Locations Targets(string name) => Locations.From(places[Count..]).WithAttribute(name, attribute[Count..]);
}
