using Plumbline.Formats.Models;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces;

namespace Plumbline.Jobs.Fields;

/// <summary>Presents the result of a job that fits a scalar field.</summary>
/// <param name="field">The fitted field.</param>
/// <param name="accounts">What there is to tell of its fit, in order.</param>
/// <param name="saved">The file of <c>--save</c>; null without one.</param>
internal sealed class FieldPresenter(Field field, IReadOnlyList<IFitAccount> accounts, Attachment? saved)
{
    /// <summary>Tests a field on its observations and the check points, and packs it if it is to be saved.</summary>
    public static FieldPresenter Assess(
        Field field,
        FieldInput input,
        CheckPoints? checkPoints,
        FieldSettings settings,
        RunControl control
    )
    {
        List<IFitAccount> accounts = [.. new FitAccounts(field, input, settings, control).Compute()];
        if (checkPoints is not null)
        {
            SurfaceCheck check = field.Surface.Check(checkPoints.Known, control.Progress, control.Cancellation);
            accounts.Add(new CheckAccount(check, field, checkPoints.Points));
        }
        return new(field, accounts, settings.SavePath is { } path ? Packed(field, input, path) : null);
    }

    /// <summary>Adds the answer, with the account of the fit and the rankings between its two parts.</summary>
    public void AddTo(ResultBuilder result, FieldAnswer answer, FieldRankings? rankings)
    {
        answer.AddOpening(result);
        result.AddSummary(Entry.Of("points", field.Terms.PointsLabel, field.Data.Count).AsHeadline());
        foreach (IFitAccount account in accounts)
            account.AddTo(result);
        rankings?.AddTo(result, field);
        answer.AddClosing(result);
        if (saved is not null)
            result.Attach(saved.Name, saved.Write);
    }

    private static Attachment Packed(Field field, FieldInput input, string path)
    {
        SavedField record = SavedField.Of(field.Surface, SavedSpace.Of(field.Space), field.Unit, field.Decimals);
        return new(path, record.WithUnitsOf(input.Site.Covariates).Write);
    }
}
