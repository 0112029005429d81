using Plumbline.Formats;
using Plumbline.Formats.Models;
using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Jobs.Velocities;

namespace Plumbline.Jobs;

/// <summary>Predicts from a saved model, as the command that saved it would have.</summary>
internal sealed class PredictJob()
    : Job(
        "predict",
        "Values from a saved model",
        "MODEL",
        "A model written by --save.",
        "plumbline predict site.json --at today.csv -o heights.csv"
    )
{
    public override IReadOnlyList<OptionSpec> Options =>
        [
            .. FieldTargets.Options,
            .. FieldExtent.Options,
            CommonOptions.Tile,
            VelocitySettings.RemoveRotation,
            GeoidInput.Option,
            GeoidInput.ColumnsOption,
            CommonOptions.Units,
            CommonOptions.DecimalMark,
            CommonOptions.Encoding,
            CommonOptions.Seed,
        ];

    protected override Result Execute(Request request, RunControl control)
    {
        if (!request.Has(CommonOptions.At) && !request.Has(CommonOptions.Grid) && !request.Has(CommonOptions.Contours))
            throw new UsageException("Say where to predict, with --at FILE, --grid STEP or --contours STEP.");

        using SavedModel model = SavedModel.Open(request.Inputs[0]);
        return model.Command switch
        {
            SavedField.SurfaceCommand => SavedFieldRun.Read(model, request).PredictSurface(this, request, control),
            SavedField.HeightsCommand => SavedFieldRun.Read(model, request).PredictHeights(this, request, control),
            SavedVelocities.VelocityCommand => SavedVelocityRun.Read(model, request).Predict(this, control),
            _ => throw SavedModel.Damaged(model.File, "command"),
        };
    }
}
