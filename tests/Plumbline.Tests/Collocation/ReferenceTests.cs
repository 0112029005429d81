using Plumbline.Collocation;
using Plumbline.Collocation.Estimation;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Collocation;

/// <summary>Values from other programs and from real surveys.</summary>
public class ReferenceTests : CommandTest
{
    private static string[] Istanbul =>
        [
            "heights",
            Outside.Data("heights/istanbul/controlpoints.txt"),
            "--columns",
            "id,lon,lat,orthometric,ellipsoidal",
            "--check",
            Outside.Data("heights/istanbul/testpoints.txt"),
        ];

    [Theory]
    [InlineData("exponential")]
    [InlineData("matern32")]
    [InlineData("gaussian")]
    public void Universal_kriging_equals_gstats(string family)
    {
        string input = Outside.Data("gravity/kriging-input.csv");
        string expected = Outside.Data("gravity/kriging-expected.csv");
        string[] header = File.ReadLines(expected).First().Replace("\"", "", StringComparison.Ordinal).Split(',');
        IEnumerable<double> Gstats(string column) =>
            Outside.Numbers(expected).Select(row => row[Array.IndexOf(header, $"{family}_{column}")]);
        string[] model = ["--covariance", family, "--signal-sigma", "25", "--length", "30km", "--noise-sigma", "2"];

        Answer answer = Json(["surface", input, .. model, "--at", expected]);

        Close.All(Gstats("value"), answer["predictions", "value"], 1e-8);
        Close.All(Gstats("sigma"), answer["predictions", "sigma"], 1e-8);
    }

    [Fact]
    public void The_empirical_covariance_equals_EMPCOVs()
    {
        double[][] rows = Outside.Numbers(Outside.Data("gravity/nmfa"));
        double[] anomalies = [.. rows.Select(row => row[4])];
        Vector3D[] unit = [.. rows.Select(row => Grs80.Normal(row[2], row[1]))];
        var sites = new Sites([.. unit.Select(p => p.X)], [.. unit.Select(p => p.Y)], [.. unit.Select(p => p.Z)]);

        // The classes are 10′ wide. One pair lies exactly on the edge at 15′, and EMPCOV has it in the lower class.
        static double Chord(double minutes) => 2 * Math.Sin(double.DegreesToRadians(minutes / 60) / 2);
        double[] edges = [Chord(5), Chord(15) + 1e-14, Chord(25), Chord(35)];
        CovarianceBin[] bins = DistanceClasses.Average(sites, edges, (i, j) => anomalies[i] * anomalies[j]);

        // EMPCOV also counts each point with itself in the first class.
        long pairs = bins[0].Pairs + rows.Length;
        double products = bins[0].Covariance * bins[0].Pairs + anomalies.Sum(value => value * value);
        bins[0] = new(Distance: 0, products / pairs, pairs);

        Assert.Equal([17_381, 107_436, 185_882, 245_795], bins.Select(bin => bin.Pairs));
        Close.All([856.1029, 585.9609, 387.0398, 230.8663], bins.Select(bin => bin.Covariance), 5e-5);
    }

    [Fact]
    public void Auvergne_with_its_geoid_model()
    {
        string benchmarks = Outside.Data("heights/auvergne/gnss.dat");
        string geoid = Outside.Data("heights/auvergne/model.xyz");

        Answer answer = Json("heights", benchmarks, "--columns", "lat,lon,undulation", "--geoid", geoid);

        Assert.Equal(-0.9230, answer["geoid_residual_mean"], 5e-5);
        Assert.Equal(0.0333, answer["geoid_residual_sd"], 5e-5);
        Assert.Equal(0.0265, answer["loo_rms"], 5e-5);
    }

    [Theory]
    [InlineData("plane", "none", 0.086, 5e-4)]
    [InlineData("cubic", "none", 0.014, 5e-4)]
    [InlineData("plane", "gaussian", 0.0011, 5e-5)]
    [InlineData("plane", "matern52", 0.0005, 5e-5)]
    public void Istanbul_by_each_model(string trend, string family, double rms, double rounding)
    {
        Answer answer = Json([.. Istanbul, "--trend", trend, "--covariance", family]);

        // The references score all 53 test points, though 11 of them are control points too.
        Assert.Equal(rms, Vectors.Rms(answer["check", "residual"]), rounding);
        Assert.Equal(42, answer["check_points"]);
    }

    [Fact]
    public void Istanbul_without_tuning_beats_gstat()
    {
        Answer answer = Json(Istanbul);
        Assert.InRange(answer["check_rms"], 0, 0.002);
        Assert.InRange(answer["check_coverage95"], 0.9, 1);
    }

    [Fact]
    public void The_comparison_ranks_every_estimator()
    {
        HashSet<string> estimators = ["reml", "empirical", "scale-factor", "helmert", "adaptive"];

        Answer answer = Json([.. Istanbul, "--compare"]);

        Assert.Superset(estimators, answer.Texts("comparison", "estimate").ToHashSet());
        Assert.Equal(answer["comparison", "loo_rms"].Order(), answer["comparison", "loo_rms"]);
    }
}
