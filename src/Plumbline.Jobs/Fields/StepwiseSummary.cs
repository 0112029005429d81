using Plumbline.Formats.Tables;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces.Polynomials;

namespace Plumbline.Jobs.Fields;

/// <summary>Presents a stepwise polynomial, with the paper's five requirements as checks.</summary>
internal static class StepwiseSummary
{
    /// <summary>Adds its summary, its two tables, its verdict and its warnings.</summary>
    public static void AddTo(ResultBuilder result, Stepwise model, string? unit)
    {
        result.AddSummary(Entries(model, unit));
        result.AddShownTable(RequirementsTable(model.Requirements));
        result.AddTable(OrdersTable(model.Trials));
        result.AddLead(Verdict(model));
        result.AddNotices(model.Notices.Select(notice => Reworded(notice, model, unit)));
    }

    private static Entry[] Entries(Stepwise model, string? unit)
    {
        OrderTrial final = model.Final;
        return
        [
            Entry.Of("order", "Order", final.Order).AsHeadline(),
            new("parameters", "Significant terms", final.Parameters, $"{final.Parameters} of {final.TermsOfOrder}"),
            Entry.Of("noise_sigma", "Noise sigma", model.NoiseSigma, unit),
            Entry.Of("sigma0_ratio", "Sigma found / stated", final.SigmaRatio, unit: null),
            Entry.Of("outliers", "Outliers dropped", final.Outliers).AsHeadline(),
            Entry.Hidden("polynomial_fits", model.Fits),
        ];
    }

    private static OutputTable RequirementsTable(IReadOnlyList<StepwiseRequirement> checks)
    {
        Column[] columns =
        [
            new TextColumn("check", i => checks[i].Name),
            new FlagColumn("passed", i => checks[i].IsMet),
            new TextColumn("finding", i => checks[i].Finding),
        ];
        return new("checks", "The five requirements", checks.Count, columns) { IsNotable = i => !checks[i].IsMet };
    }

    private static OutputTable OrdersTable(IReadOnlyList<OrderTrial> trials)
    {
        Column[] columns =
        [
            new NumberColumn("order", i => trials[i].Order, Decimals: 0),
            new NumberColumn("parameters", i => trials[i].Parameters, Decimals: 0),
            new NumberColumn("outliers", i => trials[i].Outliers, Decimals: 0),
            new NumberColumn("sigma0_ratio", i => trials[i].SigmaRatio, Decimals: 2),
            new FlagColumn("systematic", i => trials[i].HasSystematicOutliers),
            new FlagColumn("passed", i => trials[i].Passes),
        ];
        return new("orders", "The orders tried", trials.Count, columns);
    }

    private static string Verdict(Stepwise model)
    {
        OrderTrial final = model.Final;
        if (!model.AnyOrderPasses)
            return $"No polynomial fits these data; order {final.Order} is only the least bad.";

        string terms = Wording.Count(final.Parameters, "significant term");
        string outliers = Wording.Count(final.Outliers, "outlier");
        if (!model.Fits)
            return $"A polynomial of order {final.Order} with {terms} passes the tests, but misses the shape.";
        return $"A polynomial of order {final.Order} with {terms} fits, after {outliers}.";
    }

    /// <summary>The library knows neither the unit of the noise nor the option that gives it.</summary>
    private static Notice Reworded(Notice notice, Stepwise model, string? unit)
    {
        string noise = Entry.Amount(model.NoiseSigma, unit, Field.ErrorDigits);
        return notice.Code switch
        {
            "stepwise-noise-estimated" => notice with
            {
                Message =
                    $"The polynomial is tested against a noise of {noise}, which a collocation finds in the data.",
                Remedy = "Give the true precision with --noise-sigma.",
            },
            "no-polynomial-fits" => notice with
            {
                Message =
                    $"No polynomial up to order {model.Trials[^1].Order} fits: the data have local detail that it "
                    + $"cannot follow, or more noise than {noise}. Its sigmas do not hold.",
            },
            _ => ShapeAdvice.Reworded(notice),
        };
    }
}
