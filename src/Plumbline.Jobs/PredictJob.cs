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
            GeoidInput.Option,
            GeoidInput.ColumnsOption,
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
            "velocity" => PredictVelocities(model, request, control),
            _ => throw SavedModel.Damaged(model.File, "command"),
        };
    }

    // TRANSITION
    private Result PredictVelocities(SavedModel model, Request request, RunControl control)
    {
        var result = new ResultBuilder(this, new());
        model.Read<SavedVelocities>().Predict(model.File, request, result, control);
        return result.Build();
    }
}
