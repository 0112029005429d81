using Plumbline.Jobs.Points;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces.Comparison;

namespace Plumbline.Jobs.Fields;

/// <summary>Scattered values of any kind to values anywhere.</summary>
internal sealed class SurfaceJob()
    : Job(
        "surface",
        "Spot values to a surface",
        "POINTS",
        "A table of positions and values, with sigmas if they are known.",
        "plumbline surface spots.csv --grid 2 --contours 0.5 -o terrain.tif -o contours.dxf -o report.html"
    )
{
    public override IReadOnlyList<OptionSpec> Options => FieldSettings.Options;

    public override IReadOnlyList<string> Keys => FieldSettings.Keys;

    protected override Result Execute(Request request, RunControl control)
    {
        var log = new InputLog();
        return PointScreening.NamingRemotePoints(log, () => Execute(request, log, control));
    }

    private Result Execute(Request request, InputLog log, RunControl control)
    {
        FieldSettings settings = FieldSettings.From(request);

        FieldInput input = FieldInput.Read(request, settings, FieldTerms.Values, log);
        FieldExtent extent = FieldExtent.Read(request, log, input.Site, keepsToHull: true);
        FieldTargets targets = FieldTargets.Read(request, log, input.Site, extent);
        CheckPoints? check = CheckPoints.Read(request, input, log);

        Surface surface = input.Estimator.Fit(input.Observations, control.Progress, control.Cancellation);

        Field field = input.FieldOf(surface);
        FieldPresenter presenter = FieldPresenter.Assess(field, input, check, settings, control);
        FieldRankings? rankings = settings.Compares
            ? Compare(surface, input, FieldRankings.OptionsFor(request, input, check), control)
            : null;
        FieldAnswer answer = targets.Predict(field, control);

        var result = new ResultBuilder(this, log, input.Space);
        presenter.AddTo(result, answer, rankings);
        return result.Build();
    }

    private static FieldRankings Compare(
        Surface surface,
        FieldInput input,
        ComparisonOptions options,
        RunControl control
    )
    {
        (IProgress<ProgressReport>? progress, CancellationToken cancellation) = control;
        EstimatorComparison? estimators = null;
        if (input.SuitsEstimatorComparison)
        {
            ScalarData kept = ((CollocationModel)surface).KeptData;
            CollocationOptions? given = input.Estimator.CollocationOptions;
            estimators = EstimatorComparison.Run(kept, given, options.Known, progress, cancellation);
        }

        MethodComparison methods = MethodComparison.Run(input.Observations, options, progress, cancellation);
        return new(estimators, methods);
    }
}
