using System.Text.Json;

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
            CommonOptions.Tile,
            VelocitySettings.RemoveRotation,
            GeoidModel.Option,
            GeoidModel.ColumnsOption,
            CommonOptions.DecimalMark,
            CommonOptions.Encoding,
            CommonOptions.Seed,
        ];

    protected override void Run(Request request, ResultBuilder result, RunControl control)
    {
        if (!request.Has(CommonOptions.At) && !request.Has(CommonOptions.Grid) && !request.Has(CommonOptions.Contours))
            throw new UsageException("Say where to predict, with --at FILE, --grid STEP or --contours STEP.");
        InputFile file = request.Inputs[0];
        using JsonDocument document = JsonText.Read(file, "a saved model");
        switch (SavedModel.CommandOf(file, document))
        {
            case "surface" or "heights":
                SavedModel.Read<SavedField>(file, document).Predict(file, request, result, control);
                break;
            case "velocity":
                SavedModel.Read<SavedVelocities>(file, document).Predict(file, request, result, control);
                break;
            default:
                throw SavedModel.Damaged(file, "command");
        }
    }
}
