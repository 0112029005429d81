using Plumbline.Collocation;
using Plumbline.Formats.Points;
using Plumbline.Geodesy;
using Plumbline.Surfaces;
using Plumbline.Surfaces.Comparison;
using Plumbline.Surfaces.Contouring;
using Plumbline.Surfaces.Gridding;
using Plumbline.Surfaces.Interpolation;
using Plumbline.Surfaces.Polynomials;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Surfaces;

/// <summary>What every surface offers, through the library alone.</summary>
public class SurfaceApiTests : CommandTest
{
    private static readonly string Spots = Outside.Example("terrain/spots.csv");

    public static TheoryData<SurfaceMethod> PointMethods =>
        [.. Enum.GetValues<SurfaceMethod>().Where(method => method != SurfaceMethod.SteepestSlope)];

    [Theory, MemberData(nameof(PointMethods))]
    public void Every_method_gives_what_the_command_does(SurfaceMethod method)
    {
        string name = method.ToString().ToLowerInvariant();
        Answer answer = Json("surface", Spots, "--method", name, "--grid", "25", "--contours", "2");

        ScalarData spots = PointFile.Read(Spots).Observations;
        Surface ground = new SurfaceEstimator { Method = method }.Fit(spots);
        SurfaceGrid grid = ground.Grid(GridLayout.Covering(spots.Locations, 25));

        Assert.Equal(answer["predictions", "value"], grid.Values.Values);
        Assert.Equal(answer["predictions", "sigma"], grid.Sigmas.Values);
        IReadOnlyList<Contour> contours = ground is Tin tin ? tin.Contours(2) : grid.Contours(2);
        Boundary hull = Boundary.HullOf(spots.Locations);
        IReadOnlyList<Contour> shown = ground.Supported(contours.SelectMany(line => line.Within(hull)), interval: 2);
        Assert.Equal(answer["contours", "level"], shown.Select(contour => contour.Level));
    }

    [Theory, MemberData(nameof(PointMethods))]
    public void Every_method_refuses_what_it_cannot_use(SurfaceMethod method)
    {
        var estimator = new SurfaceEstimator { Method = method };
        ScalarData data = Simulated(40);
        var spoilt = new ScalarData(data.Locations, data.Values.SetItem(3, double.NaN));
        Assert.Equal("bad-value", Assert.Throws<PlumblineException>(() => estimator.Fit(spoilt)).Notice.Code);
        Assert.Equal(
            "too-few-points",
            Assert.Throws<PlumblineException>(() => estimator.Fit(data.Take([]))).Notice.Code
        );
        Assert.Throws<OperationCanceledException>(() =>
            estimator.Fit(data, null, new CancellationToken(canceled: true))
        );

        Surface surface = estimator.Fit(data);
        Assert.Throws<ArgumentException>(() => surface.At(new GeographicPosition(9, 45)));
        Assert.Throws<PlumblineException>(() => surface.At(new PlanarPosition(double.NaN, 0)));
    }

    [Fact]
    public void Options_outside_their_ranges_are_refused()
    {
        ScalarData data = Simulated(40);
        Assert.Throws<ArgumentException>(() => InverseDistance.Fit(data, new() { Power = double.NaN }));
        Assert.Throws<ArgumentException>(() => Patchwork.Fit(data, new() { Trend = Trend.Datum }));
        Assert.Throws<ArgumentException>(() => Stepwise.Fit(data, new() { NoiseSigma = 0 }));
        Assert.Throws<ArgumentException>(() => new ScalarData(data.Locations, [1, 2]));
        Assert.Throws<ArgumentException>(() => data.WithLines([1, 2]));
        Assert.Throws<PlumblineException>(() => SteepestSlope.Fit(data));
    }

    [Fact]
    public void Columns_and_single_observations_give_one_model()
    {
        Observation<PlanarPosition>[] observations = Simulate.Observations(seed: 1, count: 50);
        var place = new PlanarPosition(400, 600);
        Assert.Equal(
            Collocator.Fit(observations).Predict(place),
            CollocationModel.Fit(ScalarData.From(observations)).At(place)
        );
    }

    [Fact]
    public void A_restored_model_has_the_same_predictions_and_points()
    {
        CollocationModel model = CollocationModel.Fit(Simulated(15));
        CollocationDefinition definition = model.Define();
        CollocationModel restored = CollocationModel.Restore(definition with { Data = model.Data });

        Locations targets = Simulated(20).Locations;
        Assert.Equal(model.Predict(targets), restored.Predict(targets));
        Assert.Equal(model.Points.Select(point => point.Noise), restored.Points.Select(point => point.Noise));
        Assert.Null(restored.LeaveOneOutRms);
        Assert.Throws<ArgumentException>(() => CollocationModel.Restore(definition with { Widening = 0.5 }));
    }

    [Fact]
    public void A_check_counts_only_the_points_that_the_surface_reaches()
    {
        var corners = new Locations([0, 10, 0], [0, 0, 10], isGeographic: false);
        Tin tin = Tin.Fit(new(corners, [0, 10, 20]));

        SurfaceCheck check = tin.Check(new(new([1, 2, 50], [1, 2, 50], isGeographic: false), [6, 2, 0]));

        Assert.Equal(2, check.Count);
        Assert.Equal(Math.Sqrt((9 + 16) / 2.0), check.Rms, 1e-12);
        Assert.Equal(-0.5, check.Mean, 1e-12);
        Assert.Equal(0, check.Coverage.Count);
        Assert.Equal("check-outside-model", Assert.Single(check.Notices).Code);
    }

    [Theory, InlineData(100, 87, false), InlineData(100, 86, true), InlineData(9, 0, false)]
    public void Coverage_falls_short_only_beyond_chance(int count, int covered, bool fallsShort)
    {
        double[] residuals = [.. Enumerable.Range(0, count).Select(i => i < covered ? -1.96 : 1.97), double.NaN];

        Coverage coverage = Coverage.Of(residuals, [.. residuals.Select(_ => 1.0)]);

        Assert.Equal((count, covered, fallsShort), (coverage.Count, coverage.Covered, coverage.FallsShort));
    }

    [Fact]
    public void The_comparisons_rank_as_the_command_does()
    {
        ScalarData data = Simulated(45);
        FormattableString Row(int i) => $"{data.Locations.East[i]},{data.Locations.North[i]},{data.Values[i]}";
        Answer answer = Json("surface", Write("spots.csv", "x,y,z", Enumerable.Range(0, 45).Select(Row)), "--compare");

        Assert.Equal(answer["methods", "rms"], MethodComparison.Run(data).Ranking.Select(score => score.Rms));
        Close.All(
            answer["comparison", "loo_rms"],
            EstimatorComparison.Run(data).Ranking.Select(score => score.LeaveOneOutRms.Value),
            1e-12
        );
    }

    [Fact]
    public void The_stepwise_polynomial_names_its_doubts_without_options()
    {
        Stepwise model = Stepwise.Fit(PointFile.Read(Spots).Observations, new() { MaxOrder = 2 });

        Assert.Equal(["stepwise-noise-estimated", "no-polynomial-fits"], model.Notices.Select(notice => notice.Code));
        Assert.All(model.Notices, notice => Assert.DoesNotContain("--", notice.ToString()));
        Assert.Equal(5, model.Requirements.Count);
    }

    private static ScalarData Simulated(int count) => ScalarData.From(Simulate.Observations(seed: count, count));
}
