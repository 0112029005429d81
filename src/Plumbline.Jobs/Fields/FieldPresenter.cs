using Plumbline.Formats.Models;
using Plumbline.Heights;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces;

namespace Plumbline.Jobs.Fields;

/// <summary>Presents the result of <c>surface</c> or <c>heights</c>.</summary>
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
        List<IFitAccount> accounts = [];
        if (field.Surface is HybridGeoid { Misfit: { } misfit })
            accounts.Add(new MisfitAccount(misfit));
        accounts.Add(MethodAccount(field, input, settings, control));
        if (checkPoints is not null)
        {
            SurfaceCheck check = field.Surface.Check(checkPoints.Known, control.Progress, control.Cancellation);
            accounts.Add(new CheckAccount(check, field, checkPoints.Points));
        }
        return new(field, accounts, settings.SavePath is { } path ? Packed(field, path) : null);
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

    private static IFitAccount MethodAccount(Field field, FieldInput input, FieldSettings settings, RunControl control)
    {
        var geoid = field.Surface as HybridGeoid;
        Surface fitted = geoid?.Correction ?? field.Surface;
        if (fitted is CollocationModel model)
            return new CollocationAccount(model, input.Estimator, field, input.Points, geoid?.Misfit?.Modelled);

        var plain = (PlainSurface)fitted;
        Predictions atData = field.Surface.Predict(input.At, control.Progress, control.Cancellation);
        CrossValidation? validation = settings.Validates
            ? plain.CrossValidate(control.Progress, control.Cancellation)
            : null;
        return new PlainAccount(plain, field, input.Points, atData, validation);
    }

    private static Attachment Packed(Field field, string path)
    {
        SavedField record = SavedField.Of(field.Surface, SavedSpace.Of(field.Space), field.Unit, field.Decimals);
        return new(path, record.Write);
    }
}
