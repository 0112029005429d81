using Plumbline.Collocation.Scalar;
using Plumbline.Numerics;
using static System.FormattableString;

namespace Plumbline.Surfaces.Polynomials;

/// <summary>What should be known before a <see cref="Stepwise"/> polynomial is trusted.</summary>
internal static class StepwiseNotices
{
    /// <summary>Dropping all beyond 2.58 sigma leaves this share of a normal variance.</summary>
    private const double VarianceAfterCut = 0.92;

    /// <summary>
    /// Residuals are too small if larger ones have this chance: the low side of a two-sided test at 5%.
    /// </summary>
    private const double TooSmallChance = 0.975;

    public static IEnumerable<Notice> Of(Stepwise model, NoiseLevel noise)
    {
        if (noise.IsEstimated)
            yield return NoiseEstimated(noise);
        if (!model.AnyOrderPasses)
        {
            yield return NoneFits(model.Trials[^1].Order, noise);
            yield break;
        }

        if (model.Shape.MissesShape)
        {
            const string Consequence = "Its sigmas do not hold, and its outliers may be true movement.";
            yield return ShapeNotices.MissesShape(
                "The polynomial misses",
                model.Shape,
                model.Data.Locations,
                Consequence
            );
        }

        string[] unmet = [.. model.Requirements.Where(check => !check.IsMet).Select(check => $"'{check.Name}'")];
        if (unmet.Length > 0)
            yield return Unmet(unmet);

        OrderTrial final = model.Final;
        if (Quantiles.ChiSquaredTail(final.Fit.SumOfSquares / VarianceAfterCut, final.Freedom) > TooSmallChance)
            yield return Pessimistic(final.SigmaRatio);
    }

    private static Notice NoiseEstimated(NoiseLevel noise) =>
        new(
            "stepwise-noise-estimated",
            $"The polynomial is tested against a noise of {Rough(noise.Sigma)}, which a collocation finds in the data."
        )
        {
            Remedy = "Give the true precision as the noise sigma.",
        };

    private static Notice NoneFits(int highestOrder, NoiseLevel noise) =>
        new(
            "no-polynomial-fits",
            Invariant($"No polynomial up to order {highestOrder} fits: the data have local detail that it cannot ")
                + $"follow, or more noise than {Rough(noise.Sigma)}. Its sigmas do not hold."
        )
        {
            Remedy = "Use collocation, which follows local detail.",
        };

    private static Notice Unmet(string[] names) =>
        new("polynomial-fails-check", $"The polynomial fails the check {Wording.List(names)}.")
        {
            Remedy = "Look at the residuals, and compare it with collocation.",
        };

    private static Notice Pessimistic(double sigmaRatio) =>
        new(
            "stepwise-noise-pessimistic",
            $"The residuals are only {Rough(sigmaRatio)} times the stated noise. That sigma is pessimistic, and may "
                + "hide a higher order."
        );

    private static string Rough(double value) => Wording.Number(value, digits: 2);
}
