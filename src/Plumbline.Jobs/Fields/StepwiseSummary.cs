using Plumbline.Surfaces;

namespace Plumbline.Jobs.Fields;

/// <summary>Puts a stepwise polynomial into a result, with the paper's five requirements as checks.</summary>
internal static class StepwiseSummary
{
    public static void AddTo(ResultBuilder result, Stepwise model, double noiseSigma, string? unit)
    {
        OrderTrial final = model.Final;
        int n = final.Fit.IsKept.Length;
        result.Summary.AddRange(
            Entry.Of("order", "Order", final.Order) with
            {
                IsHeadline = true,
            },
            new(
                "parameters",
                "Significant terms",
                final.Parameters,
                $"{final.Parameters} of {Stepwise.TermsOf(final.Order)}"
            ),
            Entry.Of("noise_sigma", "Noise sigma", noiseSigma, unit),
            Entry.Of("sigma0_ratio", "Sigma found / stated", final.SigmaRatio, null),
            Entry.Of("outliers", "Outliers dropped", final.Outliers) with
            {
                IsHeadline = true,
            },
            Entry.Hidden("polynomial_fits", model.Fits)
        );
        (string Name, bool Passed, string Finding)[] checks =
        [
            (
                "few outliers",
                !final.HasTooManyOutliers,
                final.HasTooManyOutliers ? "more than a tenth of the points" : $"{final.Outliers:N0} of {n:N0} points"
            ),
            (
                "few parameters",
                3 * final.Parameters <= final.Fit.KeptCount,
                $"{final.Parameters} for {final.Fit.KeptCount:N0} points; the limit is a third"
            ),
            ("outliers lie at random", !final.IsClustered, $"join count, p = {final.ClusterChance:0.###}"),
            (
                "residuals are normal",
                model.NormalChance >= 0.01,
                $"skewness and kurtosis, p = {model.NormalChance:0.###}"
            ),
            (
                "global test",
                final.GlobalChance >= 0.05,
                $"sigma found / stated = {Wording.Number(final.SigmaRatio)}, p = {final.GlobalChance:0.###}"
            ),
        ];
        result.Tables.Add(
            new(
                "checks",
                "The five requirements",
                checks.Length,
                [
                    new TextColumn("check", i => checks[i].Name),
                    new FlagColumn("passed", i => checks[i].Passed),
                    new TextColumn("finding", i => checks[i].Finding),
                ]
            )
            {
                IsNotable = i => !checks[i].Passed,
            }
        );
        result.ShownTables.Add("checks");
        List<OrderTrial> trials = model.Trials;
        result.Tables.Add(
            new(
                "orders",
                "The orders tried",
                trials.Count,
                [
                    new NumberColumn("order", i => trials[i].Order, null, 0),
                    new NumberColumn("parameters", i => trials[i].Parameters, null, 0),
                    new NumberColumn("outliers", i => trials[i].Outliers, null, 0),
                    new NumberColumn("sigma0_ratio", i => trials[i].SigmaRatio, null, 2),
                    new FlagColumn("systematic", i => trials[i].HasTooManyOutliers || trials[i].IsClustered),
                    new FlagColumn("passed", i => trials[i].Passes),
                ]
            )
        );

        if (!model.Fits)
        {
            result.Lead.Add($"No polynomial fits these data; order {final.Order} is only the least bad.");
            result.Warnings.Add(
                $"No polynomial up to order {trials[^1].Order} fits: the data have local detail that it cannot follow, or more noise than {Entry.Amount(noiseSigma, unit, 2)}. Its sigmas do not hold. Use collocation, which follows local detail."
            );
            return;
        }
        result.Lead.Add(
            $"A polynomial of order {final.Order} with {Wording.Count(final.Parameters, "significant term")} fits, after {Wording.Count(final.Outliers, "outlier")}."
        );
        if (checks.Where(check => !check.Passed).Select(check => $"'{check.Name}'").ToArray() is [_, ..] failed)
            result.Warnings.Add(
                $"The polynomial fails the check {Wording.List(failed)}. Look at the residuals, and compare it with collocation."
            );

        // Dropping all beyond 2.58 sigma leaves 92% of the variance.
        if (Quantiles.ChiSquaredTail(final.Fit.SumOfSquares / 0.92, final.Freedom) > 0.975)
            result.Warnings.Add(
                $"The residuals are only {Wording.Number(final.SigmaRatio, 2)} times the stated noise. That sigma is pessimistic, and may hide a higher order."
            );
    }
}
