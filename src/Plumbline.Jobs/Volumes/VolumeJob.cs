using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces.Volumes;

namespace Plumbline.Jobs.Volumes;

/// <summary>Spot heights to the volumes above and below a base, with their sigmas.</summary>
internal sealed class VolumeJob()
    : Job(
        "volume",
        "Volumes, with their sigmas",
        "POINTS",
        "A table of positions and heights, with sigmas if they are known.",
        "plumbline volume survey.csv --boundary toe.dxf --base boundary -o report.html"
    )
{
    /// <summary>A fit to so many points takes a quarter of a gigabyte.</summary>
    private const int ManyPoints = 200_000;

    public override IReadOnlyList<OptionSpec> Options =>
        [.. BaseInput.Options, .. FieldSettings.Options.Except([FieldSettings.Compare])];

    public override IReadOnlyList<string> Keys => FieldSettings.Keys;

    protected override Result Execute(Request request, RunControl control)
    {
        var log = new InputLog();
        return PointScreening.NamingRemotePoints(log, () => Execute(request, log, control));
    }

    private Result Execute(Request request, InputLog log, RunControl control)
    {
        FieldSettings settings = FieldSettings.From(request);
        BaseInput.Require(request);

        FieldInput input = FieldInput.Read(request, settings, FieldTerms.Values, log);
        if (input.Site.Covariates is [{ } column, ..])
            throw CovariateInput.NeedsGrid("A volume", column);
        FieldExtent given = FieldExtent.Read(request, log, input.Site, keepsToHull: false);
        BaseInput under = BaseInput.Read(request, input, log);
        FieldExtent extent = given.Polygons.Count > 0 ? given : under.SharedExtent(input.Site, log);
        FieldTargets targets = FieldTargets.Read(request, log, input.Site, extent);
        CheckPoints? check = CheckPoints.Read(request, input, log);
        VolumeUnits units = VolumeUnits.Of(input.Space, input.Unit, log);

        Surface ground = input.Estimator.Fit(input.Observations, control.Progress, control.Cancellation);
        Field field = input.FieldOf(ground);
        FieldPresenter presenter = FieldPresenter.Assess(field, input, check, settings, control);
        ReturnMemoryOfFit(input);
        FittedBase fitted = under.Fit(control);
        ReturnMemoryOfFit(input);
        var works = Earthworks.Measure(
            ground,
            fitted.Base,
            [.. extent.Polygons.Select(polygon => polygon.Boundary)],
            control.Progress,
            control.Cancellation
        );
        var volumes = new VolumePresenter(works, extent.Polygons, fitted, units);
        Field depths = field with { Surface = works.Depth, Terms = FieldTerms.Depths };
        FieldAnswer answer = (targets with { Marks = volumes.Marks(field.Space) }).Predict(depths, control);

        var result = new ResultBuilder(this, log, input.Space);
        volumes.AddTo(result, isMain: !request.Has(CommonOptions.At) && !request.Has(CommonOptions.Grid));
        presenter.AddTo(result, answer, rankings: null);
        result.SetMesh(FieldMesh.Of(field, given.Given, isDrawn: false));
        return result.Build();
    }

    /// <summary>Left to itself, the collector lets the remains of one large fit lie while the next takes as much again.</summary>
    private static void ReturnMemoryOfFit(FieldInput input)
    {
        if (input.Points.Count >= ManyPoints)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }
}
