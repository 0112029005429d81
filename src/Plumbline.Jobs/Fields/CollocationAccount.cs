using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces;

namespace Plumbline.Jobs.Fields;

/// <summary>The account of a fit by collocation.</summary>
/// <param name="model">The collocation.</param>
/// <param name="estimator">What it was asked to fit.</param>
/// <param name="field">The field that it is, or is a part of.</param>
/// <param name="points">The account of its observations.</param>
internal sealed class CollocationAccount(
    CollocationModel model,
    SurfaceEstimator estimator,
    Field field,
    PointsAccount points
) : IFitAccount
{
    public void AddTo(ResultBuilder result)
    {
        CollocationOptions options = estimator.CollocationOptions ?? new();
        result.AddSummary(
            Entry.Hidden("method", OptionSpec.Spell(estimator.Method)),
            new("estimate", "Method", OptionSpec.Spell(options.Estimator), DescribeMethod(options))
        );
        CollocationSummary.AddModel(result, model, field.Space, field.UnitName);
        result.AddNotices(model.Notices.Select(ShapeAdvice.Reworded));
        points.AddTo(result);
        AdaptationSummary.AddLead(result, model.Variation);
        CoefficientTables.AddTo(result, model.Coefficients, field.Space.IsGeographic);
        result.AddFigures(Figures);
        VarianceHistory.AddTo(result, field.UnitName, (null, model.VarianceRounds));
    }

    private string DescribeMethod(CollocationOptions options)
    {
        if (estimator.Method == SurfaceMethod.Polynomial)
            return "one polynomial, by least squares";
        if (options is { Covariance: not null, SignalSigma: not null, Length: not null, NoiseSigma: not null })
            return "collocation, with the covariance as given";

        string name = options.Estimator == Estimator.Reml ? "REML" : OptionSpec.Spell(options.Estimator);
        return $"collocation, with the covariance by {name}";
    }

    private IEnumerable<Figure> Figures() =>
        [
            .. CovarianceFigure.Draw(model, field),
            .. FieldFigures.ScaleFactorSearch(model.ScaleFactorSearch, field.UnitName),
        ];
}
