using Plumbline.Formats;
using Plumbline.Formats.Models;
using Plumbline.Formats.Points;
using Plumbline.Geodesy;
using Plumbline.Heights;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Jobs.Velocities;
using Plumbline.Surfaces;
using Plumbline.Surfaces.Breaklines;

namespace Plumbline.Jobs.Fields;

/// <summary>What <c>predict</c> does with the saved model of <c>surface</c> or <c>heights</c>.</summary>
/// <param name="file">The model's file.</param>
/// <param name="saved">What it holds.</param>
/// <param name="recipe">Its surface, not yet solved.</param>
/// <param name="space">Its coordinates.</param>
/// <param name="unit">The unit of its values, if it is known.</param>
/// <param name="log">What reading the inputs has to tell.</param>
internal sealed class SavedFieldRun(
    InputFile file,
    SavedField saved,
    SurfaceRecipe recipe,
    CoordinateSpace space,
    Unit? unit,
    InputLog log
)
{
    private Locations Data => recipe.Data.Locations;

    private FieldSite Site =>
        new(space, FieldSite.Spanning(Data, recipe.Breaklines), unit) { Covariates = saved.CovariateColumns(file) };

    public static SavedFieldRun Read(SavedModel model, Request request)
    {
        InputFile file = model.File;
        SavedField saved = model.Read<SavedField>();
        request.Refuse("on a model that is not of velocities", VelocitySettings.RemoveRotation);
        SurfaceRecipe recipe = saved.Unpack(file);
        Unit? unit = saved.Unit?.Restore(file);

        var log = new InputLog();
        string points = Wording.Count(recipe.Data.Count, "point");
        log.Assume("model", "Model", $"{file.Name}, saved by '{saved.Command}' from {points}");
        CoordinateSpace space = saved.Coordinates.Restore(file, request.Crs());
        space.Describe(log);
        return new(file, saved, recipe, space, unit, log);
    }

    public Result PredictSurface(Job job, Request request, RunControl control)
    {
        FieldExtent extent = FieldExtent.Read(request, log, Site, keepsToHull: true);
        FieldTargets targets = FieldTargets.Read(request, log, Site, extent);
        request.Refuse("on a model that was fitted without a geoid model", GeoidInput.Option);

        Surface surface = recipe.Solve(control);

        Field field = FieldOf(surface, FieldTerms.Values);
        return Present(job, field, targets.Predict(field, control));
    }

    public Result PredictHeights(Job job, Request request, RunControl control)
    {
        HeightTargets targets = HeightTargets.Read(request, log, Site);
        GeoidModel? model = GeoidInput.Reopen(request, log, space, Data, file, saved.Geoid);

        HybridGeoid geoid = HybridGeoid.FromCorrection(recipe.Solve(control), model);

        Field field = FieldOf(geoid, FieldTerms.Undulations);
        return Present(job, field, targets.Predict(geoid, field, control));
    }

    private Field FieldOf(Surface surface, FieldTerms terms) =>
        new(surface, space, terms, unit, saved.Decimals) { Breaklines = recipe.Breaklines };

    private Result Present(Job job, Field field, FieldAnswer answer)
    {
        var result = new ResultBuilder(job, log, space);
        answer.AddOpening(result);
        string? fittedUnit = field.AsFitted.UnitName;
        if (field.Core is CollocationModel collocation)
            CollocationSummary.AddModel(result, collocation, space, fittedUnit);
        else if (field.Core is BreaklineModel between)
            CollocationSummary.AddModel(result, between, space, fittedUnit);
        else
            PlainSummary.AddModel(result, (PlainSurface)field.Core, fittedUnit);
        answer.AddClosing(result);
        return result.Build();
    }
}
