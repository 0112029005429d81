using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Surfaces;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Collocation;

/// <summary>Sigma and values that follow the ground, and lone blunders that lose their weight.</summary>
public class VariationTests : CommandTest
{
    private static readonly CollocationOptions Simple = new() { FollowsVariation = false, IsRobust = false };

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(Solver.Exact)]
    [InlineData(Solver.Neighbours)]
    public void Sigma_holds_on_the_calm_side_and_on_the_rough_side(Solver solver)
    {
        UnevenGround ground = UnevenGround.CalmAndRough(seed: 1);
        double ZOf(SurfaceCheck check, Func<double, bool> side) =>
            Vectors.Rms(
                Vectors
                    .Where(check.Count, i => side(ground.Check.Locations.East[i]))
                    .Select(i => check.Residuals[i] / check.ResidualSigmas[i])
            );

        SurfaceCheck local = Check(ground, new() { Solver = solver });
        Assert.InRange(ZOf(local, east => east < 300), 0.7, 1.2);
        Assert.InRange(ZOf(local, east => east > 700), 0.8, 1.2);
        Assert.InRange(ZOf(Check(ground, Simple), east => east < 300), 0, 0.35);
    }

    [Fact]
    public void Values_follow_ridges_that_turn()
    {
        UnevenGround ground = UnevenGround.TurningRidges(seed: 1);

        Assert.True(Fit(ground).Variation.FollowsShape);
        Assert.InRange(Check(ground).Rms / Check(ground, Simple).Rms, 0.3, 0.85);
    }

    [Fact]
    public void Values_and_sigma_have_no_steps()
    {
        CollocationModel model = Fit(UnevenGround.TurningRidges(seed: 2));
        double Steepest(Func<Predictions, IReadOnlyList<double>> column, int count)
        {
            Locations line = Locations.From(
                Vectors.Spaced(300, 700, count).Select(east => new PlanarPosition(east, 0.7 * east))
            );
            IReadOnlyList<double> values = column(model.Predict(line, cancellationToken: Cancellation));
            return count * values.Zip(values.Skip(1), (a, b) => Math.Abs(b - a)).Max();
        }

        // A step would seem ten times as steep where the line is sampled ten times as finely.
        Assert.InRange(Steepest(found => found.Values, 40_000) / Steepest(found => found.Values, 4000), 0.9, 2);
        Assert.InRange(Steepest(found => found.Sigmas, 40_000) / Steepest(found => found.Sigmas, 4000), 0.9, 2);
    }

    [Fact]
    public void Homogeneous_ground_keeps_the_simple_model() => Honesty.Mostly(runs: 40, random =>
        {
            CollocationModel model = Fit(UnevenGround.Homogeneous(random.Next(), random.Next(60, 400)));
            return model.Variation is null && model.Points.All(point => point.Weight == 1);
        });

    [Fact]
    public void A_covariance_in_full_and_the_papers_estimators_keep_it_too()
    {
        UnevenGround ground = UnevenGround.CalmAndRough(seed: 1, count: 200).With(new() { [5] = 100 });
        CollocationOptions given = new()
        {
            Covariance = CovarianceFamily.Matern32,
            SignalSigma = 5,
            Length = 100,
            NoiseSigma = 0.1,
        };

        foreach (
            CollocationOptions options in new[]
            {
                given,
                new() { Estimator = Estimator.Helmert },
                Simple,
            }
        )
        {
            CollocationModel model = Fit(ground, options);
            Assert.Null(model.Variation);
            Assert.Equal(1, model.Points[5].Weight);
        }
    }

    [Theory]
    [InlineData(Solver.Exact)]
    [InlineData(Solver.Neighbours)]
    public void Lone_blunders_lose_their_weight_and_are_listed_worst_first(Solver solver)
    {
        UnevenGround clean = UnevenGround.Homogeneous(seed: 1);
        UnevenGround spoilt = clean.With(
            new()
            {
                [10] = 3,
                [20] = -3000,
                [30] = 30,
            }
        );
        CollocationModel model = Fit(spoilt, new() { Solver = solver });

        Assert.Equal([20, 30, 10], model.Outliers);
        Assert.All(model.Outliers, i => Assert.InRange(model.Points[i].Weight, 0, 0.01));
        Assert.InRange(model.Check(clean.Check, cancellationToken: Cancellation).Rms / Check(clean).Rms, 0.97, 1.03);
    }

    [Fact]
    public void A_peak_that_a_neighbour_bears_out_keeps_its_weight()
    {
        ScalarData ground = UnevenGround.Homogeneous(seed: 1).Fit;
        PlanarPosition[] places =
        [
            .. ground.Locations.East.Zip(ground.Locations.North, (east, north) => new PlanarPosition(east, north)),
        ];
        PlanarPosition beside = places[10] with { Easting = places[10].Easting + 3 };
        double[] values = [.. ground.Values, ground.Values[10] + 2];
        values[10] += 3;
        CollocationModel model = CollocationModel.Fit(
            new ScalarData(Locations.From([.. places, beside]), values),
            cancellationToken: Cancellation
        );

        Assert.Equal((1, 1), (model.Points[10].Weight, model.Points[^1].Weight));
    }

    [Fact]
    public void A_blunder_on_a_perfect_plane_is_found()
    {
        ScalarData ground = UnevenGround.Homogeneous(seed: 1, count: 100).Fit;
        var plane = new ScalarData(
            ground.Locations,
            ground.Locations.East.Select((east, i) => east / 100 + (i == 7 ? 1 : 0))
        );
        CollocationModel model = CollocationModel.Fit(plane, cancellationToken: Cancellation);

        Assert.Equal([7], model.Outliers);
        Assert.Equal(
            5,
            model.Predict(Locations.From([new PlanarPosition(500, 500)]), cancellationToken: Cancellation)[0].Value,
            1e-6
        );
    }

    [Fact]
    public void The_direction_of_survey_lines_is_not_taken_for_that_of_the_ground()
    {
        UnevenGround[] grounds = Vectors.Build(6, UnevenGround.OnLines);
        UnevenGround[] fooled = Array.FindAll(grounds, ground => Fit(ground, Simple).Covariance.Anisotropy.Ratio > 1);

        Assert.NotEmpty(fooled);
        Assert.All(fooled, ground => Assert.Equal(1, Fit(ground).Covariance.Anisotropy.Ratio));
        Assert.All(fooled, ground => Assert.True(Check(ground).Rms < Check(ground, Simple).Rms));
    }

    [Fact]
    public void Joint_errors_saved_models_and_the_points_agree_with_the_predictions()
    {
        UnevenGround ground = UnevenGround.TurningRidges(seed: 1).With(new() { [5] = 50 });
        CollocationModel model = Fit(ground);
        Locations at = ground.Check.Locations.Take([0, 1, 2]);
        Predictions predicted = model.Predict(at, cancellationToken: Cancellation);

        double[,] covariance = model.ErrorCovariance(at, cancellationToken: Cancellation);
        Close.All(predicted.Sigmas, Vectors.Build(3, i => Math.Sqrt(covariance[i, i])), 1e-9);
        Prediction second = model.PredictSum(at, [0, 1, 0], cancellationToken: Cancellation);
        Close.All([predicted.Values[1], predicted.Sigmas[1]], [second.Value, second.Sigma], 1e-9);

        Predictions restored = CollocationModel
            .Restore(model.Define(), cancellationToken: Cancellation)
            .Predict(at, cancellationToken: Cancellation);
        Close.All([.. predicted.Values, .. predicted.Sigmas], [.. restored.Values, .. restored.Sigmas], 1e-9);
        Close.All(
            model.Predict(ground.Fit.Locations, cancellationToken: Cancellation).Values,
            model.Points.Select(point => point.Trend + point.Signal),
            1e-6
        );
    }

    [Fact]
    public void Sigma_stays_above_the_noise_on_the_plain_around_a_hill()
    {
        static double Hill(double east, double north) =>
            100 + 10 * Math.Exp(-(Math.Pow(east - 500, 2) + Math.Pow(north - 500, 2)) / (2 * 80 * 80));

        Answer fitted = Json("surface", Spots(Hill, noise: 0.001));

        Assert.InRange(fitted["loo_coverage95"], 0.92, 0.99);
    }

    [Fact]
    public void The_edge_of_a_cliff_keeps_its_weight()
    {
        static double Cliff(double east, double north) => Math.Sin(east / 130) + (east + 0.3 * north > 600 ? 10 : 0);

        Assert.All([1, 2, 3, 4], seed => Assert.Equal(0, Json("surface", Spots(Cliff, noise: 0.02, seed))["blunders"]));
    }

    [Fact]
    public void Two_heights_that_were_swapped_do_not_hide_each_other()
    {
        string file = Spots((east, north) => 3 * Math.Sin(east / 130) * Math.Cos(north / 170), noise: 0.02);
        File.AppendAllText(file, "408,500,5\n408,520,-5\n");

        Assert.Equal(2, Json("surface", file)["blunders"]);
    }

    [Fact]
    public void Terraces_from_rounding_are_named_and_rounded_noise_is_not()
    {
        var random = new Random(1);
        string terraces = Spots((east, _) => Math.Round(east / 400), noise: 0);
        Assert.Contains("terraced-values", Json("surface", terraces).Codes);

        string floor = Spots((_, _) => random.Next(-2, 3) / 1000.0, noise: 0);
        Assert.DoesNotContain("terraced-values", Json("surface", floor).Codes);
    }

    [Fact]
    public void The_command_says_what_it_did_and_saves_it()
    {
        ScalarData data = UnevenGround.CalmAndRough(seed: 1, count: 300).With(new() { [5] = 500 }).Fit;
        string file = Write(
            "ground.csv",
            "easting,northing,z",
            data.Values.Select((z, i) => (FormattableString)$"{data.Locations.East[i]},{data.Locations.North[i]},{z}")
        );
        string at = Write("at.csv", "easting,northing\n100,500\n900,500\n");
        Answer fitted = Json("surface", file, "--at", at, "--save", In("model.json"));
        Answer saved = Json("predict", In("model.json"), "--at", at);
        Answer simple = Json("surface", file, "--variation", "none", "--robust", "none");

        Assert.NotEqual("none", fitted.Text("variation"));
        Assert.Contains("lone-blunders", fitted.Codes);
        Close.All(fitted["predictions", "value"], saved["predictions", "value"], 1e-9);
        Close.All(fitted["predictions", "sigma"], saved["predictions", "sigma"], 1e-9);
        Assert.Equal(("none", 0), (simple.Text("variation"), simple["blunders"]));
    }

    [Fact]
    public void A_design_adds_its_marks_where_the_ground_is_rough()
    {
        CollocationModel model = Fit(UnevenGround.CalmAndRough(seed: 1, count: 300));
        Locations added = NetworkDesign
            .NetworkDesigner.AddMarks(model, count: 10, cancellationToken: Cancellation)
            .Added;

        Assert.All(added.East, east => Assert.InRange(east, 400, 1000));
    }

    private static CollocationModel Fit(UnevenGround ground, CollocationOptions options = null) =>
        CollocationModel.Fit(ground.Fit, options, cancellationToken: Cancellation);

    private static SurfaceCheck Check(UnevenGround ground, CollocationOptions options = null) =>
        Fit(ground, options).Check(ground.Check, cancellationToken: Cancellation);

    private string Spots(Func<double, double, double> ground, double noise, int seed = 1)
    {
        var random = new Random(seed);
        FormattableString Row(int _)
        {
            double east = 1000 * random.NextDouble();
            double north = 1000 * random.NextDouble();
            return $"{east},{north},{ground(east, north) + noise * random.Gauss()}";
        }
        return Write("spots.csv", "easting,northing,z", Enumerable.Range(0, 400).Select(Row));
    }
}
