using Plumbline.Deformation;
using Plumbline.Jobs.Levelling;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Deformation;

/// <summary>Compares epochs of a levelling network.</summary>
internal sealed class DeformJob()
    : Job(
        "deform",
        "Which marks moved?",
        "EPOCHS",
        "One levelling file for each epoch, the reference first; or one table with an epoch column.",
        "plumbline deform 2021.csv 2024.csv --points marks.csv --sigma-km 0.5mm --method collocation --grid 5 "
            + "-o report.html"
    )
{
    public override bool TakesManyInputs => true;

    public override IReadOnlyList<OptionSpec> Options => DeformSettings.Options;

    protected override Result Execute(Request request, RunControl control)
    {
        DeformSettings settings = DeformSettings.From(request);
        var log = new InputLog();
        DeformInput input = DeformInput.Read(request, settings, log);

        DeformationAnalysis analysis = Compare(input, settings, control);
        var run = new DeformRun(request, settings, input, analysis, control);
        DeformAnswer answer = settings.Method switch
        {
            DeformMethod.Collocation => SettlementAnswer.Compute(run),
            DeformMethod.Total => TotalAnswer.Compute(run),
            _ => new CongruenceAnswer(run),
        };
        SimulationAnswer? simulation = settings.SimulationRuns is { } runs ? answer.Simulate(runs) : null;

        var result = new ResultBuilder(this, log, input.Levelling.Space);
        answer.AddTo(result);
        simulation?.AddTo(result);
        return result.Build();
    }

    private static DeformationAnalysis Compare(DeformInput input, DeformSettings settings, RunControl control)
    {
        try
        {
            var options = new DeformationOptions { Datum = input.Datum, Levelling = settings.Levelling.Options };
            return DeformationAnalysis.Compare(input.Epochs, options, control.Progress, control.Cancellation);
        }
        catch (PlumblineException e)
        {
            OptionSpec naming =
                settings.ReferenceIds.Length > 0 ? DeformSettings.Reference : settings.Levelling.DatumOption;
            throw LevelAdvice.Reworded(e, naming, input.Epochs.SelectMany(epoch => epoch.Survey.Lines));
        }
    }
}
