using Plumbline.Formats.Models;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Velocities;

namespace Plumbline.Jobs.Velocities;

/// <summary>Station velocities to an Euler pole, dense velocities and strain rate.</summary>
internal sealed class VelocityJob()
    : Job(
        "velocity",
        "Velocities, Euler pole and strain rate",
        "STATIONS",
        "Station velocities in mm/yr: a table, or a psvelo, GLOBK or PBO file.",
        "plumbline velocity stations.vel --grid 0.25 -o velocities.tif -o report.html"
    )
{
    public override IReadOnlyList<OptionSpec> Options => VelocitySettings.AllOptions;

    public override IReadOnlyList<string> Keys => ["check_rms_east", "check_rms_north", "check_coverage95"];

    protected override Result Execute(Request request, RunControl control)
    {
        VelocitySettings settings = VelocitySettings.From(request);
        var log = new InputLog();
        VelocityInput input = VelocityInput.Read(request, settings, log);

        VelocityField field = VelocityField.Fit(input.Stations, input.Options, control.Progress, control.Cancellation);
        VelocityCheck? check = Check(field, input, control);
        VelocityComparison? comparison = Compare(field, input, settings, control);
        VelocityAnswer answer = input.Targets.Answer(field, control);

        var result = new ResultBuilder(this, log, settings.Space);
        answer.AddOpening(result);
        new VelocityPresenter(field, input, settings.Space).AddTo(result);
        if (check is not null)
            VelocityCheckSummary.AddCheck(result, check);
        if (comparison is not null)
            VelocityCheckSummary.AddComparison(result, comparison, input.Options.Estimator);
        answer.AddClosing(result);
        if (settings.SavePath is { } path)
            result.Attach(path, Saved(field, input, settings).Write);
        return result.Build();
    }

    private static VelocityCheck? Check(VelocityField field, VelocityInput input, RunControl control) =>
        input.Known is { } known ? field.Check(known, control.Progress, control.Cancellation) : null;

    /// <summary>Compares the methods on the stations that the fit has kept, if that is asked for.</summary>
    private static VelocityComparison? Compare(
        VelocityField field,
        VelocityInput input,
        VelocitySettings settings,
        RunControl control
    )
    {
        if (settings.ComparisonSeed is not int seed)
            return null;

        StationSet kept = field.Stations;
        return VelocityComparison.Run(kept, input.Known, input.Options, seed, control.Progress, control.Cancellation);
    }

    private static SavedVelocities Saved(VelocityField field, VelocityInput input, VelocitySettings settings)
    {
        SavedVelocities saved = SavedVelocities.Of(field, SavedSpace.Of(settings.Space));
        return saved with { WasProjected = input.File.WasProjected };
    }
}
