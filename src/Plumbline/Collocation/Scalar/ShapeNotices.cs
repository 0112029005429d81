using Plumbline.Collocation.Solvers;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>The warnings of a polynomial, or of any trend without a signal, whose sigma does not hold.</summary>
internal static class ShapeNotices
{
    /// <summary>The level of the test of a stated noise.</summary>
    private const double NoiseLevel = 0.02;

    /// <summary>These decimals give a place to about ten metres.</summary>
    private const int DecimalsOfDegrees = 4;

    /// <summary>A planar place is given to so many digits of the extent of the data.</summary>
    private const int DigitsOfExtent = 3;

    /// <summary>Tests a model that was told to have no signal.</summary>
    public static IEnumerable<Notice> OfTrendAlone(ScalarModel model, CollocationOptions options)
    {
        if (!options.ExcludesSignal || model.IsExact)
            yield break;

        TrendFit fit = model.Solution.Trend;
        ShapeTest test = ShapeTest.Run(model.Field.Problem.Sites, fit.Qr.Q, fit.WhitenedResiduals);
        if (test.MissesShape)
            yield return MissesShape("The trend misses", test, model.Field.Sorted.Locations, "Its sigmas do not hold.");
        else if (options.NoiseSigma > 0 && ExceedsNoise(test))
            yield return AboveNoise(Math.Sqrt(test.SumOfSquares / test.Freedom));
    }

    /// <param name="opening">The subject and the verb.</param>
    /// <param name="test">The test that failed.</param>
    /// <param name="tested">The positions of its rows.</param>
    /// <param name="consequence">A sentence on what follows from it.</param>
    public static Notice MissesShape(string opening, ShapeTest test, Locations tested, string consequence) =>
        new(
            "polynomial-misses-shape",
            $"{opening} the shape of the data: neighbouring residuals lie to the same side, most of all around "
                + $"{Place(tested, test.WorstRow)}. {consequence}"
        )
        {
            Remedy = "Use collocation with a signal, which follows the shape.",
        };

    private static bool ExceedsNoise(ShapeTest test) =>
        test.Freedom > 0 && Quantiles.ChiSquaredTail(test.SumOfSquares, test.Freedom) < NoiseLevel;

    private static Notice AboveNoise(double ratio) =>
        new(
            "residuals-exceed-noise",
            $"The trend's residuals are {Wording.Number(ratio, digits: 2)} times the stated noise: it misses some "
                + "detail, the noise is larger, or there are blunders. Its sigmas do not hold."
        )
        {
            Remedy = "Let the noise be estimated, or use collocation with a signal.",
        };

    private static string Place(Locations at, int row)
    {
        Region box = at.Bounds();
        double extent = Math.Max(box.Width, box.Height);
        int decimals = at.IsGeographic ? DecimalsOfDegrees : Wording.Decimals(extent, DigitsOfExtent);
        return $"({Wording.Fixed(at.East[row], decimals)}, {Wording.Fixed(at.North[row], decimals)})";
    }
}
