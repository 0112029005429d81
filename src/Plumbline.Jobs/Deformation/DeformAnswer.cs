using Plumbline.Deformation;
using Plumbline.Formats.Tables;
using Plumbline.Jobs.Levelling;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Levelling;

namespace Plumbline.Jobs.Deformation;

/// <summary>
/// What one method of <c>deform</c> found. This presents all that the methods have in common, and each adds its own
/// parts before and after that.
/// </summary>
internal abstract class DeformAnswer(DeformRun run)
{
    // So many items keep each of these lists to a line or two.
    private const int MostMovedListed = 5;
    private const int MostDatumMarksListed = 8;
    private const int MostEpochsListed = 12;

    protected DeformRun Run => run;

    protected DeformationAnalysis Analysis => run.Analysis;

    /// <summary>The displacements that the figures show, epoch by epoch.</summary>
    protected abstract IReadOnlyList<ShownDisplacement> Shown { get; }

    /// <summary>What the method can detect at a typical mark, if it tells.</summary>
    protected virtual double? TypicalDetectable => null;

    /// <summary>Runs the Monte Carlo study that goes with this answer.</summary>
    public virtual SimulationAnswer Simulate(int runs)
    {
        SurfaceSetup setup = SurfaceSetup.Read(run);
        return SimulationAnswer.Compute(run, setup.Surface, runs) with { Setup = setup };
    }

    public void AddTo(ResultBuilder result)
    {
        NamedNetwork[] networks = [.. Analysis.Epochs.Select(epoch => new NamedNetwork(epoch.Name, epoch.Network))];
        var checks = new NetworkChecks(networks, Analysis.GlobalTest, run.Files, run.Settings.Levelling.Options);

        AddVerdict(result);
        result.AddSummary(checks.Summary());
        result.AddSummary(Entry.Hidden("epochs_failed", checks.FailingEpochs().Length));
        result.AddAssumption(checks.Weights());
        result.AddAssumption(
            Entry.Of("epochs", "Epochs", Wording.List(Analysis.Epochs.Select(Describe), MostEpochsListed))
        );
        result.AddAssumption(TestedWith());
        result.AddAssumption(Entry.Of("datum", "Datum", DescribeDatum()));
        result.AddNotices(Notices().Select(LevelAdvice.Reworded));

        AddOpening(result);
        checks.AddTablesTo(result);
        AddClosing(result);
        result.AddTable(EpochTable(Analysis.Epochs));
        result.AddFigures(() => [.. MovementFigures.Of(Shown, networks, run), .. OwnFigures()]);
    }

    /// <summary>Adds the method's main tables, and whatever else comes before the checks of the lines.</summary>
    protected abstract void AddOpening(ResultBuilder result);

    /// <summary>Adds the rest.</summary>
    protected abstract void AddClosing(ResultBuilder result);

    /// <summary>The figures that only this method has.</summary>
    protected virtual IEnumerable<Figure> OwnFigures() => [];

    private static OutputTable EpochTable(IReadOnlyList<ComparedEpoch> epochs)
    {
        GlobalTest Test(int k) => epochs[k].Network.GlobalTest;
        Column[] columns =
        [
            new TextColumn("epoch", k => epochs[k].Name),
            LevelUnits.Number("dof", k => Test(k).DegreesOfFreedom, unit: null, decimals: 0),
            LevelUnits.Number("sigma0_ratio", k => Test(k).SigmaRatio, unit: null, decimals: 2),
            new FlagColumn("global_test_passed", k => Test(k).Passed),
            new FlagColumn("own_variance", k => epochs[k].HasOwnVariance),
        ];
        return new("epochs", "Each epoch on its own", epochs.Count, columns)
        {
            IsNotable = k => epochs[k].HasOwnVariance,
        };
    }

    private static string Describe(ComparedEpoch epoch) =>
        epoch.Year is { } year && $"{year}" != epoch.Name ? $"{epoch.Name} ({year:0.00})" : epoch.Name;

    private void AddVerdict(ResultBuilder result)
    {
        ShownDisplacement[] latest = [.. Shown.GroupBy(shown => shown.Id).Select(ofMark => ofMark.Last())];
        ShownDisplacement[] moved = [.. latest.Where(shown => shown.HasMoved)];
        result.AddSummary(
            Entry.Of("method", "Method", OptionSpec.Spell(run.Settings.Method)),
            new Entry("congruent", "All marks congruent", Analysis.IsCongruent, Analysis.IsCongruent ? "yes" : "no"),
            new Entry("moved", "Marks moved", moved.Length, $"{moved.Length:N0} of {latest.Length:N0}").AsHeadline()
        );

        result.AddLead(Lead(moved, latest.Length));

        // Among many epochs some marks pass the limit by chance, but then the marks as a whole are congruent.
        string[] earlier =
        [
            .. Shown.Where(shown => shown.HasMoved).Select(shown => shown.Id).Except(moved.Select(shown => shown.Id)),
        ];
        if (earlier.Length > 0 && !Analysis.IsCongruent)
            result.AddLead($"Moved in an earlier epoch only: {Wording.List(earlier, MostMovedListed)}.");
        if (TypicalDetectable is { } typical)
        {
            string size = LevelUnits.Millimetres(typical);
            result.AddLead($"At a typical mark, a displacement of {size} would be found four times in five.");
        }
    }

    private string Lead(ShownDisplacement[] moved, int marks)
    {
        string span = $"from {run.NameOf(0)} to {run.NameOf(Shown[^1].Epoch)}";
        if (moved.Length == 0)
            return $"No mark can be shown to have moved {span}.";

        bool shareTheSpan = moved.All(shown => shown.Since == 0 && shown.Epoch == Shown[^1].Epoch);
        IEnumerable<string> largestFirst = moved.OrderByDescending(shown => Math.Abs(shown.Value)).Select(Describe);
        string listed = Wording.List(largestFirst, MostMovedListed);
        string when = shareTheSpan ? span : $"up to {run.NameOf(Shown[^1].Epoch)}";
        return $"{moved.Length:N0} of {Wording.Count(marks, "mark")} moved {when}: {listed}.";

        string Describe(ShownDisplacement shown)
        {
            string text = $"{Wording.Shorten(shown.Id)} by {LevelUnits.Millimetres(shown.Value)}";
            if (shown.Epoch < Shown[^1].Epoch)
                return $"{text} from {run.NameOf(shown.Since)} to {run.NameOf(shown.Epoch)}";
            return shareTheSpan ? text : $"{text} since {run.NameOf(shown.Since)}";
        }
    }

    private Entry TestedWith()
    {
        const string Label = "Displacements tested with";
        string[] poor = [.. Analysis.Epochs.Where(epoch => epoch.HasOwnVariance).Select(epoch => epoch.Name)];
        string exception = poor.Length == 0 ? "" : $"; for {Wording.List(poor)} the epoch's own";
        if (!Analysis.UsesScaledSigmas)
            return new("tested_with", Label, "sigma", $"the stated sigmas{exception}");

        string degrees = Wording.Count(Analysis.ScaleDegreesOfFreedom, "degree");
        return new("tested_with", Label, "sigma_scaled", $"sigma_scaled, on {degrees} of freedom{exception}");
    }

    private string DescribeDatum()
    {
        string marks = Wording.List(Analysis.DatumMarks, MostDatumMarksListed);
        return run.Input.Datum.Kind switch
        {
            DisplacementDatumKind.All => "the mean of all common marks",
            DisplacementDatumKind.Stable => $"the mean of the stable marks {marks}",
            _ => $"the mean of {marks}",
        };
    }

    /// <summary>The doubts about the input come first: its weights, and then its dates.</summary>
    private IEnumerable<Notice> Notices()
    {
        IReadOnlyList<Notice> ofWeights = Analysis.Weighting.Notices;
        return
        [
            .. ofWeights,
            .. run.Input.DateNotices,
            .. Analysis.Notices.Where(notice => !ofWeights.Contains(notice)),
        ];
    }
}
