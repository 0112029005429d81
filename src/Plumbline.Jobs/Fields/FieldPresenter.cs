namespace Plumbline.Jobs.Fields;

/// <summary>All that <c>surface</c> or <c>heights</c> found out about the fit of its field, ready to be presented.</summary>
internal sealed class FieldPresenter
{
    private readonly Field field;
    private readonly IFitAccount account;

    private FieldPresenter(Field field, IFitAccount account)
    {
        this.field = field;
        this.account = account;
    }

    private CheckPoints? CheckPoints { get; init; }

    private SurfaceCheck? Check { get; init; }

    private Attachment? Saved { get; init; }

    private GeoidMisfit? Misfit => (@field.Surface as HybridGeoid)?.Misfit;

    /// <summary>Tests a field on its own observations and on the check points, and packs it if it is to be saved.</summary>
    public static FieldPresenter Assess(
        Field field,
        FieldInput input,
        CheckPoints? checkPoints,
        FieldSettings settings,
        RunControl control
    ) =>
        new(field, AccountOf(field, input, settings, control))
        {
            CheckPoints = checkPoints,
            Check = checkPoints is null
                ? null
                : field.Surface.Check(checkPoints.Known, control.Progress, control.Cancellation),
            Saved = settings.SavePath is { } path ? new(path, Packed(field).Write) : null,
        };

    /// <summary>Adds the answer, with the account of the fit and the rankings between its two parts.</summary>
    public void AddTo(ResultBuilder result, FieldAnswer answer, FieldRankings? rankings)
    {
        answer.AddOpening(result);
        result.AddSummary(Entry.Of("points", field.Terms.PointsLabel, field.Data.Count).AsHeadline());
        if (Misfit is { } misfit)
            AddMisfit(result, misfit);
        account.AddTo(result);
        CheckPoints?.AddTo(result, Check!, field);
        rankings?.AddTo(result, field);
        answer.AddClosing(result);
        if (Saved is not null)
            result.Attach(Saved.Name, Saved.Write);
    }

    private static IFitAccount AccountOf(Field field, FieldInput input, FieldSettings settings, RunControl control)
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

    private static SavedField Packed(Field field) =>
        SavedField.Of(field.Surface, SavedSpace.Of(field.Space), field.Unit, field.Decimals);

    private static void AddMisfit(ResultBuilder result, GeoidMisfit misfit)
    {
        result.AddSummary(
            Entry.Of("geoid_residual_mean", "N less the model, mean", misfit.Mean, "m", digits: 4),
            Entry.Of("geoid_residual_sd", "N less the model, sd", misfit.StandardDeviation, "m")
        );
        result.AddNotices(misfit.Notices);
    }
}
