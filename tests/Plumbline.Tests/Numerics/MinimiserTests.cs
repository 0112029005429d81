using Plumbline.Numerics;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Numerics;

/// <summary>The minimiser on a function whose least value is known.</summary>
public class MinimiserTests
{
    private static readonly Interval Wide = new(-10, 10);

    [Fact]
    public void A_scan_and_its_refinement_find_the_bottom_of_a_slanting_valley()
    {
        Trial start = Minimiser.Scan(Valley, [Vectors.Spaced(-6, 6, 3), Vectors.Spaced(-6, 6, 3)]);
        Assert.Equal([0, 0], start.X);

        Trial best = Minimiser.Refine(Valley, start, [Wide, Wide], tolerance: 1e-10);
        Close.All([1, -2], best.X, 1e-4);
    }

    [Fact]
    public void A_minimum_beyond_a_bound_ends_on_that_bound()
    {
        var start = new Trial([0, 0], Valley([0, 0]));

        Trial best = Minimiser.Refine(Valley, start, [new(-1, 0.5), Wide], tolerance: 1e-10);

        Close.All([0.5, -1.5], best.X, 1e-4);
    }

    [Fact]
    public void A_start_beside_which_the_function_is_undefined_is_kept()
    {
        var start = new Trial([0], 1);

        Assert.Same(start, Minimiser.Refine(_ => double.PositiveInfinity, start, [Wide], tolerance: 1e-6));
    }

    /// <summary>Its floor is the line x + y = −1, and its lowest point is (1, −2).</summary>
    private static double Valley(double[] p) => Math.Cosh(p[0] - 1) + 5 * Math.Pow(p[0] + p[1] + 1, 2);
}
