using Plumbline.Formats.Models;
using Plumbline.Formats.Points;
using Plumbline.Geodesy;
using Plumbline.Heights;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Surfaces;

public class HybridGeoidTests : CommandTest
{
    /// <summary>It is large enough to be cut down when it is saved, and starts at the benchmarks' meridian.</summary>
    private static readonly GridGeometry Globe = new(0, -90, 0.25, 0.25, 1440, 721, IsGeographic: true);

    [Fact]
    public void Levelled_heights_are_those_of_the_command()
    {
        Answer answer = Json("heights", Benchmarks, "--at", GnssPoints);
        double[][] rows = Outside.Numbers(GnssPoints);
        double[] Column(int index) => [.. rows.Select(row => row[index])];

        HybridGeoid geoid = HybridGeoid.Fit(BenchmarkFile.Read(Benchmarks).Undulations);
        Predictions heights = geoid
            .LevelledHeights(new(new(Column(0), Column(1), false), Column(2), Column(3)))
            .Heights;

        Assert.Equal(answer["predictions", "orthometric"], heights.Values);
        Assert.Equal(answer["predictions", "sigma"], heights.Sigmas);
        Prediction first = geoid.LevelledHeight(new PlanarPosition(rows[0][0], rows[0][1]), rows[0][2], rows[0][3]);
        Assert.Equal(heights[0].Value, first.Value, 1e-12);
        Assert.Equal(heights[0].Sigma, first.Sigma, 1e-12);
    }

    [Fact]
    public void A_model_is_removed_and_restored()
    {
        GeoidModel model = WavyModel();
        var place = new GeographicPosition(-0.1, 51.2);

        HybridGeoid geoid = HybridGeoid.Fit(Above(model, offset: 0.4), model);

        Assert.Equal(0.4, geoid.Misfit.Mean, 1e-12);
        Assert.Equal(
            100 - model.Undulations(Locations.From([place]))[0] - 0.4,
            geoid.LevelledHeight(place, 100).Value,
            1e-9
        );
        Assert.Empty(geoid.Misfit.Notices);
        Assert.Contains(HybridGeoid.Fit(Above(model, offset: 40), model).Notices, n => n.Code == "large-geoid-offset");
    }

    [Fact]
    public void Benchmarks_that_the_model_cannot_serve_are_refused()
    {
        ScalarData benchmarks = Above(WavyModel(), offset: 0);
        GeoidModel elsewhere = GeoidModel.FromGrid(new(new(10, 10, 1, 1, 2, 2, IsGeographic: true), [1, 2, 3, 4]));
        string CodeFor(ScalarData data) =>
            Assert.Throws<PlumblineException>(() => HybridGeoid.Fit(data, elsewhere)).Notice.Code;

        Assert.Equal("outside-coverage", CodeFor(benchmarks));
        Assert.Equal("bad-model", CodeFor(BenchmarkFile.Read(Benchmarks).Undulations));
    }

    [Fact]
    public void A_global_model_is_saved_only_around_the_benchmarks_and_across_its_seam()
    {
        GeoidModel model = WavyModel();
        HybridGeoid geoid = HybridGeoid.Fit(Above(model, offset: 0.4), model);

        ModelFile.Save(In("geoid.json"), geoid);
        HybridGeoid loaded = ModelFile.LoadGeoid(In("geoid.json"));

        var near = new Locations([-3, 0, 3], [49, 51, 54], isGeographic: true);
        Close.All(geoid.Predict(near).Values, loaded.Predict(near).Values, 1e-9);
        Assert.True(double.IsNaN(loaded.At(new GeographicPosition(90, 0)).Value));
        Assert.InRange(new FileInfo(In("geoid.json")).Length, 1, 100_000);
    }

    private static GeoidModel WavyModel()
    {
        Locations nodes = Globe.Nodes(0, Globe.Rows);
        IEnumerable<double> values = nodes.East.Zip(nodes.North, (lon, lat) => double.SinPi(lon / 2) + lat / 2);
        return GeoidModel.FromGrid(new(Globe, values));
    }

    private static ScalarData Above(GeoidModel model, double offset)
    {
        var at = new Locations([-0.6, -0.2, 0.1, 0.5, 0.3], [51.0, 51.6, 50.9, 51.4, 51.1], isGeographic: true);
        return new(at, model.Undulations(at).Select(undulation => undulation + offset));
    }
}
