using Plumbline.Deformation.RandomSurfaces;
using Plumbline.Formats.Tables;
using Plumbline.Jobs.Levelling;
using Plumbline.Jobs.Results;
using static Plumbline.Jobs.Levelling.LevelUnits;

namespace Plumbline.Jobs.Deformation;

/// <summary><c>deform --simulate</c>: what random displacements and vibration would do to this network.</summary>
/// <param name="Study">The study.</param>
/// <param name="Files">The files, for the positions of the marks.</param>
internal sealed record SimulationAnswer(DisturbanceStudy Study, LevelInput Files)
{
    /// <summary>The set-up of the study, if it is still to be told.</summary>
    public SurfaceSetup? Setup { get; init; }

    public static SimulationAnswer Compute(DeformRun run, RandomSurface surface, int runs) =>
        new(surface.Simulate(runs, run.Request.Seed, run.Control.Progress, run.Control.Cancellation), run.Files);

    public void AddTo(ResultBuilder result)
    {
        if (Setup is not null)
            result.AddLog(Setup.Log);

        string plain = Millimetres(Study.Undisturbed.MeanAbsoluteError);
        string disturbed = Millimetres(Study.Disturbed.MeanAbsoluteError);
        result.AddLead(
            $"In {Study.Runs:N0} simulations the mean error of a displacement is {plain}, and {disturbed} with the "
                + "random displacements and the vibration."
        );
        result.AddTable(CaseTable(Study.Cases));
        result.AddShownTable(DetectableTable(Study.Marks));
    }

    private OutputTable CaseTable(IReadOnlyList<DisturbanceCase> cases)
    {
        string displaced = Wording.Shorten(Study.Marks[0].Id);
        string title =
            $"Error of the least-squares displacements over {Study.Runs:N0} runs, with {displaced} displaced";
        Column[] columns =
        [
            Metres("signal_sigma", i => cases[i].SignalSigma),
            Metres("vibration_sigma", i => cases[i].VibrationSigma),
            Metres("displacement", i => cases[i].Displacement),
            Metres("mean_absolute_error", i => cases[i].MeanAbsoluteError),
            Metres("rms_error", i => cases[i].RmsError),
        ];
        return new("simulation", title, cases.Count, columns);
    }

    private OutputTable DetectableTable(IReadOnlyList<MarkSensitivity> marks) =>
        Files.TableOfMarks(
            "detectable",
            "The smallest displacement found four times in five",
            [.. marks.Select(mark => mark.Id)],
            Metres("sigma", i => marks[i].Sigma),
            Metres("detectable", i => marks[i].Detectable),
            Metres("sigma_disturbed", i => marks[i].DisturbedSigma),
            Metres("detectable_disturbed", i => marks[i].DisturbedDetectable)
        );
}
