using Plumbline.Numerics;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Collocation;

/// <summary>Real check points, against what release 1 made of them with one covariance.</summary>
public class RealGroundTests : CommandTest
{
    [Theory]
    [InlineData("gravity", 6.443, 36.137)]
    [InlineData("park", 1.7422, 14.682)]
    [InlineData("amsterdam", 1.4195, 7.2817)]
    [InlineData("wus-north", 1.0129, 6.8954)]
    [InlineData("joker", 54.006, 445.32)]
    [InlineData("isprs52", 0.52785, 3.4125)]
    public void Following_the_ground_gives_better_intervals_and_no_worse_values(
        string name,
        double rms,
        double intervalScore
    )
    {
        Answer answer = Json(
            "surface",
            Outside.Data($"suite/{name}-fit.csv"),
            "--check",
            Outside.Data($"suite/{name}-check.csv")
        );
        double[] residuals = answer["check", "residual"];
        static double Score(double residual, double sigma) =>
            3.92 * sigma + 40 * Math.Max(0, Math.Abs(residual) - 1.96 * sigma);

        Assert.InRange(Vectors.Rms(residuals) / rms, 0.5, 1.03);
        Assert.InRange(residuals.Zip(answer["check", "sigma_observation"], Score).Average() / intervalScore, 0.3, 0.9);
        Assert.InRange(answer["check_coverage95"], 0.93, 0.98);
    }

    [Fact]
    public void With_neither_variation_nor_robustness_it_is_the_model_of_release_1()
    {
        string[] files = [Outside.Data("suite/park-fit.csv"), "--check", Outside.Data("suite/park-check.csv")];
        Answer answer = Json(["surface", .. files, "--variation", "none", "--robust", "none"]);

        Assert.Equal(1.7422, Vectors.Rms(answer["check", "residual"]), 1e-4);
    }
}
