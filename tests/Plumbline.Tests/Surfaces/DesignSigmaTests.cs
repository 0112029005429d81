using Plumbline.Tests.Support;

namespace Plumbline.Tests.Surfaces;

/// <summary>What a design takes the errors to be.</summary>
public class DesignSigmaTests : CommandTest
{
    private static readonly string Marks = Outside.Decision("design-15-marks.csv");

    [Fact]
    public void Fifteen_marks_have_the_sigma_that_their_surface_has()
    {
        Answer design = Json("design", Marks, "--method", "variance", "--target-sigma", "4mm");
        double ofSurface = Json("surface", Marks, "--at", Outside.Decision("design-15-at.csv"))["predictions", "sigma"]
            .Average();

        Assert.Equal(ofSurface, design["mean_sigma_before"], 0.3);
        Assert.Contains("add", design.Texts("points", "status"));
    }

    [Fact]
    public void New_marks_are_spread_out()
    {
        Answer design = Json("design", Marks, "--method", "variance", "--add", "6");
        PlanarPosition[] all =
        [
            .. design["points", "easting"]
                .Zip(design["points", "northing"], (east, north) => new PlanarPosition(east, north)),
        ];

        Assert.All(all[15..], added =>
            Assert.True(all.Where(other => other != added).Min(other => Simulate.Distance(added, other)) > 80)
        );
    }

    [Fact]
    public void A_design_for_few_terms_of_a_high_order_is_too_dense()
    {
        var random = new Random(1);
        static double Legendre(double x) => (63 * Math.Pow(x, 5) - 70 * Math.Pow(x, 3) + 15 * x) / 8;
        IEnumerable<FormattableString> rows =
            from x in Enumerable.Range(-15, 31)
            from y in Enumerable.Range(-7, 15)
            select (FormattableString)$"{60 * x},{60 * y},{30 * Legendre(x / 15.5) + random.Gauss()}";
        string file = Write("ridges.csv", "easting,northing,dz", rows);

        Assert.Contains("design-too-dense", Json("design", file, "--noise-sigma", "1").Codes);
        Assert.DoesNotContain(
            "design-too-dense",
            Json("design", Outside.Example("mine/subsidence.csv"), "--noise-sigma", "1").Codes
        );
    }

    [Fact]
    public void On_a_parabola_the_error_of_the_corners_grows_with_the_square_of_the_block()
    {
        IEnumerable<FormattableString> rows =
            from x in Enumerable.Range(0, 40)
            from y in Enumerable.Range(0, 16)
            select (FormattableString)$"{10 * x},{10 * y},{x * x}";
        Answer answer = Json(
            "design",
            Write("grid.csv", "easting,northing,value", rows),
            "--method",
            "control",
            "--covariance",
            "none"
        );

        // The chord over n steps misses x² by k (n − k) at step k. The four corners are not scored.
        static double Expected(int columns, int lines) =>
            Math.Sqrt(
                lines
                    * Enumerable.Range(0, columns).Sum(k => Math.Pow(k * (columns - 1 - k), 2))
                    / (columns * lines - 4)
            );
        Assert.Equal((16, "corners"), (answer["block_sizes", "blocks"][0], answer.Texts("block_sizes", "layout")[0]));
        Assert.Equal(Expected(10, 4), answer["block_sizes", "rms_trend"][0], 1e-6);
        Assert.Equal(Expected(40, 16), answer["block_sizes", "rms"][^4], 1e-6);
    }
}
