using System.Text.Json.Nodes;
using Plumbline.Collocation;
using Plumbline.Formats.Models;
using Plumbline.Formats.Points;
using Plumbline.Geodesy;
using Plumbline.Surfaces;
using Plumbline.Surfaces.Interpolation;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Formats;

public class ModelFileTests : CommandTest
{
    private static readonly string Spots = Outside.Example("terrain/spots.csv");

    [Theory]
    [InlineData(SurfaceMethod.Collocation), InlineData(SurfaceMethod.Stepwise), InlineData(SurfaceMethod.Patch)]
    [InlineData(SurfaceMethod.Idw), InlineData(SurfaceMethod.Tin)]
    public void The_library_saves_the_commands_bytes_and_loads_the_same_surface(SurfaceMethod method)
    {
        string name = method.ToString().ToLowerInvariant();
        Json("surface", Spots, "--method", name, "--crs", "EPSG:32632", "--save", In("command.json"));
        Surface ground = new SurfaceEstimator { Method = method }.Fit(PointFile.Read(Spots).Observations);

        var context = new ModelContext { CoordinateSystem = ReferenceSystem.FromCode(32632), ValueUnit = "m" };
        ModelFile.Save(In("library.json"), ground, context);

        Assert.Equal(File.ReadAllText(In("command.json")), File.ReadAllText(In("library.json")));
        var place = new PlanarPosition(2150, 6100);
        Assert.Equal(ground.At(place), ModelFile.LoadSurface(In("library.json")).At(place));
        Assert.Equal(context.CoordinateSystem.Wkt, ModelFile.LoadContext(In("library.json")).CoordinateSystem.Wkt);
    }

    [Theory, InlineData("heights"), InlineData("neighbours"), InlineData("patch"), InlineData("stepwise")]
    public void A_model_of_format_1_is_saved_again_as_it_was(string name)
    {
        string fixture = Path.Combine(Outside.Root, "tests", "fixtures", $"{name}-1.json");

        ModelFile.Save(In("again.json"), ModelFile.LoadSurface(fixture), ModelFile.LoadContext(fixture));

        // The first models were written before some keys had been added, with defaults, to the format.
        JsonObject before = JsonNode.Parse(File.ReadAllText(fixture)).AsObject();
        JsonNode after = JsonNode.Parse(File.ReadAllText(In("again.json")));
        foreach (
            string key in new[] { "command", "coordinates", "unit", "trend", "widening", "east", "values", "method" }
        )
            Assert.True(JsonNode.DeepEquals(before[key], after[key]), key);
    }

    [Fact]
    public void A_model_that_the_format_cannot_hold_is_refused()
    {
        ScalarData data = ScalarData.From(Simulate.Observations(seed: 1, count: 20));
        SignalCovariance twoGaussians = SignalCovariance.Sum(
            StationaryCovariance.Create(CovarianceFamily.Gaussian, sigma: 1, length: 50),
            StationaryCovariance.Create(CovarianceFamily.Gaussian, sigma: 2, length: 500)
        );
        var definition = new CollocationDefinition(data, Trend.Plane, CovarianceParameters.Create(twoGaussians, 0.1));
        var correlated = new ScalarData(data.Locations, data.Values) { Correlation = (_, _) => 0.2 };

        foreach (Surface model in new[] { CollocationModel.Restore(definition), CollocationModel.Fit(correlated) })
        {
            PlumblineException error = Assert.Throws<PlumblineException>(() => ModelFile.Save(In("m.json"), model));
            Assert.Contains("the format cannot hold", error.Message);
        }
        Assert.Empty(Directory.GetFiles(Folder));
    }

    [Fact]
    public void A_wrong_kind_of_model_or_context_is_refused()
    {
        Tin ground = Tin.Fit(PointFile.Read(Spots).Observations);
        ModelFile.Save(In("tin.json"), ground);

        Assert.Equal(
            "bad-model",
            Assert.Throws<PlumblineException>(() => ModelFile.LoadGeoid(In("tin.json"))).Notice.Code
        );
        Assert.Throws<ArgumentException>(() => ModelFile.Save(In("m.json"), ground, new() { ValueUnit = "cubit" }));
        Assert.Throws<ArgumentException>(() => ModelFile.Save(In("m.json"), ground, new() { CoordinateUnit = "deg" }));
    }

    [Fact]
    public void A_damaged_method_is_refused_or_still_works()
    {
        string fixture = Path.Combine(Outside.Root, "tests", "fixtures", "patch-1.json");
        SurvivesMutation(fixture, mutant => ["predict", mutant, "--grid", "100"]);
    }
}
