using Plumbline.Deformation;
using Plumbline.Deformation.RandomSurfaces;
using Plumbline.Formats;
using Plumbline.Formats.Tables;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Results;
using Plumbline.Levelling;
using static Plumbline.Jobs.Levelling.LevelUnits;

namespace Plumbline.Jobs.Deformation;

/// <summary><c>deform --method total</c>: the displacements in their deterministic and random parts.</summary>
internal sealed class TotalAnswer(DeformRun run, SurfaceSetup setup, TotalCollocation total) : DeformAnswer(run)
{
    /// <summary>
    /// The noise matrix has an element for every line and point, and a larger one would swamp the output.
    /// </summary>
    private const int MostNoiseElements = 200_000;

    /// <summary>The noise is far below a height's last digit, and needs two more.</summary>
    private const int NoiseDecimals = Decimals + 2;

    protected override IReadOnlyList<ShownDisplacement> Shown { get; } =
    [.. total.Displacements.Select(found => ShownDisplacement.Of(found, run.Input.TargetEpoch))];

    private LineChanges Changes => setup.Surface.Changes;

    public static TotalAnswer Compute(DeformRun run)
    {
        SurfaceSetup setup = SurfaceSetup.Read(run);
        return new(run, setup, setup.Surface.Collocate(run.Request.Seed));
    }

    /// <summary>The study is of this answer's own surface, whose set-up has been told already.</summary>
    public override SimulationAnswer Simulate(int runs) => SimulationAnswer.Compute(Run, setup.Surface, runs);

    protected override void AddOpening(ResultBuilder result)
    {
        result.AddLead(Lead());
        if (setup.Targets is { } targets)
            result.AddTable(PredictionTable(targets, total.Unlevelled));
        result.AddTable(DisplacementTable(total.Displacements));
    }

    protected override void AddClosing(ResultBuilder result)
    {
        result.AddSummary(
            Entry.Of("signal_norm2", "Squared norm of the signal", total.SquaredNorm, unit: null, digits: 6),
            Entry.Of("criterion", "Criterion", total.Criterion, unit: null, digits: 6),
            Entry.Of("random_spread", "Random part, sd over seeds", total.SpreadOverSeeds, "m", digits: 2),
            Entry.Hidden("seed", Run.Request.Seed)
        );
        result.AddLog(setup.Log);
        result.AddNotices(total.Notices.Except(setup.Surface.Notices));
        AddNoiseMatrix(result);
    }

    protected override IEnumerable<Figure> OwnFigures() =>
        new TotalFigures(total, PointIds(), Changes.Lines.Count).All();

    private static OutputTable PredictionTable(TargetPoints targets, IReadOnlyList<SplitDisplacement> points)
    {
        Column[] columns =
        [
            Metres("displacement", i => points[i].Value),
            Metres("deterministic", i => points[i].Deterministic),
            Metres("random", i => points[i].Random),
            Metres("sigma", _ => null),
        ];
        return targets.ToTable("Unlevelled points; this method gives them no sigma", columns);
    }

    /// <summary>The marks, and then the unlevelled points.</summary>
    private string[] PointIds() =>
        [.. Changes.Marks, .. Rows.Map(total.Unlevelled.Count, i => setup.Targets!.Points.Records.Id(i))];

    private string Lead()
    {
        if (total.SquaredNorm == 0)
        {
            return "The measuring errors explain the misclosures, so there is no random part and the displacements are "
                + "those of plain least squares.";
        }
        return "The data determine the total displacements up to a constant, and the size of the random part, but not "
            + "its pattern. The split into deterministic and random parts is one of many that fit equally well: "
            + $"another --seed changes it by {Millimetres(total.SpreadOverSeeds)} (sd). For settlement with a sigma, "
            + "use --method collocation.";
    }

    private OutputTable DisplacementTable(IReadOnlyList<TotalDisplacement> marks)
    {
        OutputTable table = Run.Files.TableOfMarks(
            "displacements",
            "Displacements; up is positive",
            Changes.Marks,
            new TextColumn("epoch", _ => Run.NameOf(Changes.Epoch)),
            Metres("displacement", i => marks[i].Value),
            Metres("deterministic", i => marks[i].Deterministic),
            Metres("random", i => marks[i].Random),
            Metres("least_squares", i => marks[i].LeastSquares),
            Metres("sigma", i => marks[i].Sigma),
            new FlagColumn("moved", i => marks[i].HasMoved)
        );
        return table with { IsNotable = i => marks[i].HasMoved };
    }

    /// <summary>
    /// The matrix as a table with a row for each element: line by line, and within a line point by point.
    /// </summary>
    private void AddNoiseMatrix(ResultBuilder result)
    {
        IReadOnlyList<LevelLine> lines = Changes.Lines;
        string[] ids = PointIds();
        if ((long)ids.Length * lines.Count > MostNoiseElements)
        {
            string message = $"The noise matrix has more than {MostNoiseElements:N0} elements, and is left out.";
            result.AddNotices(new Notice("noise-matrix-left-out", message));
            return;
        }

        Column[] columns =
        [
            new TextColumn("from", row => lines[row / ids.Length].From),
            new TextColumn("to", row => lines[row / ids.Length].To),
            new TextColumn("id", row => ids[row % ids.Length]),
            Number("noise", row => total.Noise(row / ids.Length, row % ids.Length), "m", NoiseDecimals),
        ];
        result.AddTable(new("noise", "The noise matrix", ids.Length * lines.Count, columns) { IsInReport = false });
    }
}
