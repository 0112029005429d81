using Plumbline.Heights;
using Plumbline.Surfaces;
using Plumbline.Surfaces.Breaklines;

namespace Plumbline.Jobs.Fields;

/// <summary>Computes what there is to tell of the fit of a field, by whatever method.</summary>
/// <param name="field">The fitted field.</param>
/// <param name="input">What it was fitted to.</param>
/// <param name="settings">What was asked.</param>
/// <param name="control">For progress and cancellation.</param>
internal sealed class FitAccounts(Field field, FieldInput input, FieldSettings settings, RunControl control)
{
    public IEnumerable<IFitAccount> Compute()
    {
        if (field.Surface is HybridGeoid { Misfit: { } misfit })
            yield return new MisfitAccount(misfit);
        yield return OfMethod();
        if (field.Breaklines.Count > 0)
            yield return new BreaklineAccount(field.Breaklines);
        if (field.Core is CollocationModel { Covariates.Count: > 0 } model)
        {
            CollocationOptions options = input.Estimator.CollocationOptions!;
            if (input.Estimator.Method == SurfaceMethod.Polynomial)
                options = options with { Covariance = CovarianceFamily.None };
            yield return new CovariateAccount(
                CovariateEffect.Of(model, options, control.Progress, control.Cancellation),
                field.AsFitted
            );
        }
    }

    private IFitAccount OfMethod() =>
        field.Core switch
        {
            CollocationModel model => new CollocationAccount(
                model,
                input.Estimator,
                field.AsFitted,
                OfPoints(new(model.Points, model.LeaveOneOutRms, model.LeaveOneOutCoverage))
            ),
            BreaklineModel model => new SidesAccount(
                model,
                field.AsFitted,
                OfPoints(new(model.Points, model.LeaveOneOutRms, model.LeaveOneOutCoverage))
            ),
            _ => OfPlain((PlainSurface)field.Core),
        };

    private PointsAccount OfPoints(FitScore score)
    {
        if (field.Logarithmic is { } log && score.Rms is not null)
            score = score with { Rms = log.RmsOfValues(score.Points) };
        return new(score, field, input.Points, (field.Surface as HybridGeoid)?.Misfit?.Modelled);
    }

    private PlainAccount OfPlain(PlainSurface plain)
    {
        Predictions atData = field.Surface.Predict(input.At, control.Progress, control.Cancellation);
        CrossValidation? validation = settings.Validates
            ? plain.CrossValidate(control.Progress, control.Cancellation)
            : null;
        return new(plain, field, input.Points, atData, validation);
    }
}
