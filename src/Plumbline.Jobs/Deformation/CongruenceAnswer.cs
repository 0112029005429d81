using Plumbline.Deformation;
using Plumbline.Formats.Tables;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using static Plumbline.Jobs.Levelling.LevelUnits;

namespace Plumbline.Jobs.Deformation;

/// <summary><c>deform --method congruence</c>: the displacements and the rates of the marks.</summary>
internal class CongruenceAnswer(DeformRun run) : DeformAnswer(run)
{
    protected override IReadOnlyList<ShownDisplacement> Shown { get; } =
    [.. run.Analysis.Displacements.Select(found => ShownDisplacement.Of(found))];

    protected override double? TypicalDetectable => Analysis.TypicalDetectable;

    protected override void AddOpening(ResultBuilder result)
    {
        result.AddTable(DisplacementTable(Analysis.Displacements));
        if (Analysis.Rates.Count > 0)
            result.AddTable(RateTable(Analysis.Rates));
    }

    protected override void AddClosing(ResultBuilder result)
    {
        if (!Run.Request.Has(CommonOptions.At))
            return;

        const string Message = "With --method congruence, the points of --at only take part in the simulation.";
        result.AddNotices(
            new Notice("points-not-predicted", Message) { Remedy = "--method collocation predicts them." }
        );
    }

    private OutputTable DisplacementTable(IReadOnlyList<MarkDisplacement> rows)
    {
        OutputTable table = Run.Files.TableOfMarks(
            "displacements",
            "Displacements; up is positive",
            [.. rows.Select(row => row.Id)],
            new TextColumn("epoch", i => Run.NameOf(rows[i].Epoch)),
            new TextColumn("since", i => Run.NameOf(rows[i].Since)),
            Metres("displacement", i => rows[i].Value),
            Metres("sigma", i => rows[i].Sigma),
            Metres("sigma_scaled", i => rows[i].ScaledSigma),
            Metres("detectable", i => rows[i].Detectable),
            new FlagColumn("moved", i => rows[i].HasMoved),
            new FlagColumn("datum", i => rows[i].IsInDatum)
        );
        return table with { IsNotable = i => rows[i].HasMoved && rows[i].Epoch == rows[^1].Epoch };
    }

    private OutputTable RateTable(IReadOnlyList<MarkRate> rates) =>
        Run.Files.TableOfMarks(
            "rates",
            "Rates",
            [.. rates.Select(rate => rate.Id)],
            Number("epochs", i => rates[i].EpochCount, unit: null, decimals: 0),
            Number("rate", i => 1000 * rates[i].Value, "mm/yr", decimals: 2),
            Number("sigma", i => 1000 * rates[i].Sigma, "mm/yr", decimals: 2),
            Number("sigma_scaled", i => 1000 * rates[i].ScaledSigma, "mm/yr", decimals: 2),
            new FlagColumn("moving", i => rates[i].IsMoving)
        );
}
