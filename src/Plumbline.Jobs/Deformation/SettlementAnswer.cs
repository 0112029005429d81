using Plumbline.Deformation;
using Plumbline.Formats;
using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Levelling;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Deformation;

/// <summary><c>deform --method collocation</c>: the marks as by congruence, and the settlement between them.</summary>
/// <param name="run">The comparison of the epochs.</param>
/// <param name="settlement">The settlement.</param>
/// <param name="targetLog">What reading the points of <c>--at</c> had to tell.</param>
/// <param name="predicted">The settlement at those points, on the grid and as contours.</param>
internal sealed class SettlementAnswer(DeformRun run, Settlement settlement, InputLog targetLog, FieldAnswer predicted)
    : CongruenceAnswer(run)
{
    public static SettlementAnswer Compute(DeformRun run)
    {
        Settlement settlement = Fit(run);
        var field = new Field(settlement.Surface, run.Space, new("displacement"), Unit.Metre, LevelUnits.Decimals);

        var log = new InputLog();
        FieldTargets targets = FieldTargets.Read(
            run.Request,
            log,
            new(run.Space, field.Data, Unit.Metre),
            FieldExtent.Everywhere
        );
        return new(run, settlement, log, targets.Predict(field, run.Control));
    }

    /// <summary>
    /// The points of <c>--at</c> are told of only once, and the simulation's set-up would tell of them too.
    /// </summary>
    public override SimulationAnswer Simulate(int runs)
    {
        SimulationAnswer simulation = base.Simulate(runs);
        return Run.Request.Has(CommonOptions.At) ? simulation with { Setup = null } : simulation;
    }

    protected override void AddOpening(ResultBuilder result)
    {
        predicted.AddOpening(result);
        base.AddOpening(result);
    }

    protected override void AddClosing(ResultBuilder result)
    {
        // What concerns the input comes before what concerns the model.
        static bool IsAboutInput(Notice notice) => notice.Code == "marks-without-position";
        result.AddNotices(settlement.Notices.Where(IsAboutInput));
        result.AddLog(targetLog);
        result.AddNotices(settlement.Notices.Where(notice => !IsAboutInput(notice)));

        CollocationSummary.AddModel(result, settlement.Surface, Run.Space, "m");
        predicted.AddClosing(result);
    }

    private static Settlement Fit(DeformRun run)
    {
        CollocationOptions given = CollocationSettings.Read(run.Request, run.Space, Unit.Metre);
        var options = new SettlementOptions
        {
            Epoch = run.Input.TargetEpoch,
            Trend = run.Request.Choice<Trend>(CollocationSettings.Trend),
            Covariance = given.Covariance,
            SignalSigma = given.SignalSigma,
            Length = given.Length,
        };
        try
        {
            RunControl control = run.Control;
            return run.Analysis.Settlement(run.Files.Positions, options, control.Progress, control.Cancellation);
        }
        catch (PlumblineException e) when (e.Notice.Code == "missing-column")
        {
            const string Remedy = "Give them with --points FILE (id, easting, northing).";
            throw new PlumblineException(e.Notice with { Remedy = Remedy }, e);
        }
    }
}
