using Plumbline.Formats.Tables;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces;

namespace Plumbline.Jobs.Fields;

/// <summary>The account of what each covariate does, and whether it helps.</summary>
/// <param name="effects">At least one.</param>
/// <param name="field">The field that they are a part of.</param>
internal sealed class CovariateAccount(IReadOnlyList<CovariateEffect> effects, Field field) : IFitAccount
{
    private const int SignificantDigits = -4;

    public void AddTo(ResultBuilder result)
    {
        Column[] columns =
        [
            new TextColumn("covariate", i => effects[i].Name),
            new NumberColumn("coefficient", i => effects[i].Coefficient.Value, Decimals: SignificantDigits),
            new NumberColumn("sigma", i => effects[i].Coefficient.Sigma, Decimals: SignificantDigits),
            field.Column("loo_rms", i => effects[i].RmsWith),
            field.Column("loo_rms_without", i => effects[i].RmsWithout),
            new FlagColumn("helps", i => effects[i].Helps),
        ];
        result.AddTable(new("covariates", "Covariates", effects.Count, columns));
        foreach (CovariateEffect effect in effects)
            result.AddLead(Lead(effect));
        result.AddNotices(effects.Where(effect => effect.Helps == false).Select(Useless));
    }

    private static Notice Useless(CovariateEffect effect) =>
        new("covariate-no-help", $"The covariate {Wording.Quote(effect.Name)} does not improve the predictions.")
        {
            Remedy = "Leave it out.",
        };

    private string Lead(CovariateEffect effect)
    {
        string size = $"{Wording.Number(effect.Coefficient.Value)} +/- {field.Amount(effect.Coefficient.Sigma)}";
        string lead = $"Each unit of {Wording.Quote(effect.Name)} adds {size} to the {field.Terms.ValueName}.";
        if (effect.Helps is not { } helps)
            return lead;

        string errors =
            $"the leave-one-out RMS is {Entry.Amount(effect.RmsWith, field.UnitName)} with it, and {Entry.Amount(effect.RmsWithout, field.UnitName)} without";
        return $"{lead} It {(helps ? "helps" : "does not help")}: {errors}.";
    }
}
