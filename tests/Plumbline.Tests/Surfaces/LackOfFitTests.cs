using Plumbline.Surfaces.Polynomials;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Surfaces;

/// <summary>Polynomials on ground that is none.</summary>
public class LackOfFitTests : CommandTest
{
    private static readonly string[] Warnings =
    [
        "polynomial-misses-shape",
        "no-polynomial-fits",
        "residuals-exceed-noise",
    ];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void In_a_trough_of_Knothe_the_sigma_holds_or_a_warning_says_that_it_does_not()
    {
        string at = Write("at.csv", "easting,northing\n400,-200\n");
        Answer answer = Json(
            "surface",
            Outside.Decision("bowl-knothe.csv"),
            "--method",
            "stepwise",
            "--noise-sigma",
            "1mm",
            "--at",
            at
        );

        Assert.Contains("polynomial-misses-shape", answer.Codes);
        Assert.False((bool)answer.Summary["polynomial_fits"]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void On_troughs_the_intervals_hold_or_the_polynomial_is_doubted(bool isStepwise) =>
        Honesty.Mostly(runs: 200, random =>
        {
            SimulatedGround ground = SimulatedGround.Bowl(random.Next(), random.Next(25, 300));
            Surface surface = Fit(ground, isStepwise, Trend.Quadratic);
            return surface.Notices.Has(Warnings) || ground.CoverageOf(surface) >= 0.85;
        });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_true_polynomial_is_not_doubted(bool isStepwise) => Honesty.Mostly(runs: 200, random =>
        {
            SimulatedGround ground = SimulatedGround.Polynomial(random.Next(), random.Next(25, 300), random.Next(1, 4));
            return !Fit(ground, isStepwise, Trend.Cubic).Notices.Has(Warnings);
        });

    [Fact]
    public void Blunders_are_not_taken_for_a_shape() => Honesty.Mostly(runs: 100, random =>
        {
            SimulatedGround ground = SimulatedGround
                .Polynomial(random.Next(), 150, order: 3)
                .WithBlunders(25, random.Next());
            return !Fit(ground, isStepwise: true, Trend.Cubic).Notices.Has("polynomial-misses-shape");
        });

    [Fact]
    public void Patches_that_are_too_few_for_a_trough_say_so()
    {
        Answer Patches(string count) =>
            Json("surface", Outside.Decision("bowl-knothe.csv"), "--method", "patch", "--patches", count);

        Assert.Contains("polynomial-misses-shape", Patches("1").Codes);
        Assert.DoesNotContain("polynomial-misses-shape", Patches("8").Codes);
    }

    private static Surface Fit(SimulatedGround ground, bool isStepwise, Trend trend) =>
        isStepwise
            ? Stepwise.Fit(ground.Data, new() { NoiseSigma = 1 }, cancellationToken: Cancellation)
            : CollocationModel.Fit(
                ground.Data,
                new() { Trend = trend, Covariance = CovarianceFamily.None },
                cancellationToken: Cancellation
            );
}
