using Plumbline.Collocation;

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

    [Theory, InlineData("exponential"), InlineData("matern32"), InlineData("gaussian")]
    public void Universal_kriging_equals_gstats(string family)
    {
        string expected = Outside.Data("gravity/kriging-expected.csv");
        string[] header = File.ReadLines(expected).First().Replace("\"", "", StringComparison.Ordinal).Split(',');
        Answer answer = Json(
            "surface",
            Outside.Data("gravity/kriging-input.csv"),
            "--covariance",
            family,
            "--signal-sigma",
            "25",
            "--length",
            "30km",
            "--noise-sigma",
            "2",
            "--at",
            expected
        );
        foreach (string column in new[] { "value", "sigma" })
            Close.All(
                Outside.Numbers(expected).Select(row => row[Array.IndexOf(header, $"{family}_{column}")]),
                answer["predictions", column],
                1e-8
            );
    }

    [Fact]
    public void The_empirical_covariance_equals_EMPCOVs()
    {
        double[][] rows = Outside.Numbers(Outside.Data("gravity/nmfa"));
        Vector3D[] unit = [.. rows.Select(row => Grs80.Normal(row[2], row[1]))];
        var sites = new Sites([.. unit.Select(p => p.X)], [.. unit.Select(p => p.Y)], [.. unit.Select(p => p.Z)]);

        // One pair lies exactly 15′ apart, on the edge between two classes, and EMPCOV has it in the lower one.
        CovarianceBin[] bins = DistanceClasses.Average(
            sites,
            Vectors.Build(4, k => 2 * Math.Sin(double.DegreesToRadians((k + 0.5) / 6) / 2) + (k == 1 ? 1e-14 : 0)),
            (i, j) => rows[i][4] * rows[j][4]
        );

        // EMPCOV also counts each point with itself in the first class.
        long pairs = bins[0].Pairs + rows.Length;
        bins[0] = new(0, (bins[0].Covariance * bins[0].Pairs + rows.Sum(row => row[4] * row[4])) / pairs, pairs);
        Assert.Equal([17_381, 107_436, 185_882, 245_795], bins.Select(bin => bin.Pairs));
        Close.All([856.1029, 585.9609, 387.0398, 230.8663], bins.Select(bin => bin.Covariance), 5e-5);
    }

    [Fact]
    public void Auvergne_with_its_geoid_model()
    {
        Answer answer = Json(
            "heights",
            Outside.Data("heights/auvergne/gnss.dat"),
            "--columns",
            "lat,lon,undulation",
            "--geoid",
            Outside.Data("heights/auvergne/model.xyz")
        );
        Close.All(
            [-0.9230, 0.0333, 0.0265],
            [answer["geoid_residual_mean"], answer["geoid_residual_sd"], answer["loo_rms"]],
            5e-5
        );
    }

    [Theory]
    [
        InlineData("plane", "none", 0.086, 5e-4),
        InlineData("cubic", "none", 0.014, 5e-4),
        InlineData("plane", "gaussian", 0.0011, 5e-5),
        InlineData("plane", "matern52", 0.0005, 5e-5)
    ]
    public void Istanbul_by_each_model(string trend, string family, double rms, double rounding) =>
        Assert.Equal(rms, Json([.. Istanbul, "--trend", trend, "--covariance", family])["check_rms"], rounding);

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
        Answer answer = Json([.. Istanbul, "--compare"]);
        Assert.Superset(
            new HashSet<string> { "reml", "empirical", "scale-factor", "helmert", "adaptive" },
            answer.Texts("comparison", "estimate").ToHashSet()
        );
        Assert.Equal(answer["comparison", "loo_rms"].Order(), answer["comparison", "loo_rms"]);
    }
}
