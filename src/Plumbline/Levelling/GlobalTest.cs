using Plumbline.Levelling.Solving;
using Plumbline.Numerics;

namespace Plumbline.Levelling;

/// <summary>
/// The two-sided test of whether the residuals as a whole fit the stated sigmas. If they do, vᵀP v follows the χ²
/// distribution.
/// </summary>
public sealed class GlobalTest
{
    internal GlobalTest(double sumOfSquares, int degreesOfFreedom, double alpha)
    {
        SumOfSquares = sumOfSquares;
        DegreesOfFreedom = degreesOfFreedom;
        Alpha = alpha;
    }

    /// <summary>vᵀP v: the sum of the squared residuals, each in units of its observation's sigma.</summary>
    public double SumOfSquares { get; }

    /// <summary>The number of observations less the number of heights that they determine.</summary>
    public int DegreesOfFreedom { get; }

    /// <summary>The chance of a false alarm, half of it on either side.</summary>
    public double Alpha { get; }

    /// <summary>The sigma found over the sigma stated; null without degrees of freedom.</summary>
    public double? SigmaRatio => VarianceFactor is { } factor ? Math.Sqrt(factor) : null;

    /// <summary>Whether the test passes; null without degrees of freedom.</summary>
    public bool? Passed
    {
        get
        {
            if (DegreesOfFreedom == 0)
                return null;
            double tail = Quantiles.ChiSquaredTail(SumOfSquares, DegreesOfFreedom);
            return tail >= Alpha / 2 && tail <= 1 - Alpha / 2;
        }
    }

    internal double? VarianceFactor => DegreesOfFreedom > 0 ? SumOfSquares / DegreesOfFreedom : null;

    /// <summary>Whether it fails because the residuals are too large.</summary>
    internal bool FailsHigh => Passed == false && VarianceFactor > 1;

    /// <summary>Whether it does so even at the level that so many tests share.</summary>
    internal bool FailsHighAmong(int tests) => new GlobalTest(SumOfSquares, DegreesOfFreedom, Alpha / tests).FailsHigh;

    internal static GlobalTest Of(Adjustment adjustment, double alpha) =>
        new(adjustment.SumOfSquares, adjustment.Freedom, alpha);

    /// <summary>The test of one or more independent adjustments together.</summary>
    internal static GlobalTest Pooled(IReadOnlyList<GlobalTest> tests) =>
        new(tests.Sum(test => test.SumOfSquares), tests.Sum(test => test.DegreesOfFreedom), tests[0].Alpha);
}
