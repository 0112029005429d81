using Plumbline.Heights;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces.Comparison;

namespace Plumbline.Jobs.Fields;

/// <summary>Benchmarks with both heights to levelled heights for GNSS points.</summary>
internal sealed class HeightsJob()
    : Job(
        "heights",
        "GNSS heights to levelled heights",
        "CONTROL",
        "A table of benchmarks: positions, and h and H or the undulation N = h - H.",
        "plumbline heights benchmarks.csv --at gnss-points.csv -o heights.csv -o report.html"
    )
{
    public override IReadOnlyList<OptionSpec> Options =>
        [GeoidInput.Option, GeoidInput.ColumnsOption, .. FieldSettings.Options];

    public override IReadOnlyList<string> Keys => FieldSettings.Keys;

    protected override Result Execute(Request request, RunControl control)
    {
        var log = new InputLog();
        return PointScreening.NamingRemotePoints(log, () => Execute(request, log, control));
    }

    private Result Execute(Request request, InputLog log, RunControl control)
    {
        FieldSettings settings = FieldSettings.From(request);

        FieldInput input = FieldInput.Read(request, settings, FieldTerms.Undulations, log);
        HeightTargets targets = HeightTargets.Read(request, log, input.Site);
        CheckPoints? check = CheckPoints.Read(request, input, log);
        GeoidModel? model = GeoidInput.OpenCovering(request, log, input.Space, input.Points);

        var geoid = HybridGeoid.Fit(input.Observations, model, input.Estimator, control.Progress, control.Cancellation);

        Field field = input.FieldOf(geoid);
        FieldPresenter presenter = FieldPresenter.Assess(field, input, check, settings, control);
        FieldRankings? rankings = settings.Compares
            ? Compare(geoid, input, FieldRankings.OptionsFor(request, input, check), control)
            : null;
        FieldAnswer answer = targets.Predict(geoid, field, control);

        var result = new ResultBuilder(this, log, input.Space);
        presenter.AddTo(result, answer, rankings);
        return result.Build();
    }

    private static FieldRankings Compare(
        HybridGeoid geoid,
        FieldInput input,
        ComparisonOptions options,
        RunControl control
    )
    {
        (IProgress<ProgressReport>? progress, CancellationToken cancellation) = control;
        EstimatorComparison? estimators = input.SuitsEstimatorComparison
            ? geoid.CompareEstimators(input.Estimator.CollocationOptions, options.Known, progress, cancellation)
            : null;
        MethodComparison methods = geoid.CompareMethods(options, progress, cancellation);
        return new(estimators, methods);
    }
}
