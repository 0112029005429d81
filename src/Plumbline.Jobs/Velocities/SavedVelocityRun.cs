using Plumbline.Formats;
using Plumbline.Formats.Models;
using Plumbline.Formats.Points;
using Plumbline.Geodesy;
using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Velocities;

namespace Plumbline.Jobs.Velocities;

/// <summary>What <c>predict</c> does with the saved model of <c>velocity</c>.</summary>
/// <param name="definition">The model, in the frame that is asked for.</param>
/// <param name="targets">Where to predict.</param>
/// <param name="log">What reading both had to tell.</param>
internal sealed class SavedVelocityRun(VelocityDefinition definition, VelocityTargets targets, InputLog log)
{
    public static SavedVelocityRun Read(SavedModel model, Request request)
    {
        InputFile file = model.File;
        SavedVelocities saved = model.Read<SavedVelocities>();
        request.Refuse(
            "on a model of velocities",
            [CommonOptions.Contours, CommonOptions.Smooth, GeoidInput.Option, .. FieldExtent.Options]
        );
        VelocityDefinition definition = saved.Unpack(file);
        if (request.Has(VelocitySettings.RemoveRotation))
            definition = definition with { Frame = VelocityFrame.RotationRemoved };

        CoordinateSpace space = saved.Coordinates.Restore(file, request.Crs());
        ReferenceSystem? measuredIn = saved.WasProjected ? space.Crs : null;
        if (saved.WasProjected && measuredIn is not { IsProjected: true })
            throw SavedModel.Damaged(file, "covariance");

        var log = new InputLog();
        string count = Wording.Count(definition.Stations.Count, "station");
        log.Assume("model", "Model", $"{file.Name}, saved by '{saved.Command}' from {count}");
        space.Describe(log);
        Locations stations = Locations.From(definition.Stations.Select(station => station.Position));
        return new(definition, VelocityTargets.Read(request, log, space, stations, measuredIn, likeColumns: null), log);
    }

    public Result Predict(Job job, RunControl control)
    {
        VelocityField field = VelocityField.Restore(definition, control.Progress, control.Cancellation);
        VelocityAnswer answer = targets.Answer(field, control);

        var result = new ResultBuilder(job, log, targets.Space);
        answer.AddOpening(result);
        VelocityModelSummary.AddTo(result, field);
        answer.AddClosing(result);
        return result.Build();
    }
}
