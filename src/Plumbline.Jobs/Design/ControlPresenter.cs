using Plumbline.Formats.Tables;
using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Results;
using Plumbline.NetworkDesign;

namespace Plumbline.Jobs.Design;

/// <summary>Presents the best control points that were found, beside the usual layouts.</summary>
internal sealed class ControlPresenter(
    ControlDesign design,
    IReadOnlyList<BlockTrial> blocks,
    CollocationModel survey,
    DesignInput input
) : DesignPresenter(design, input)
{
    private const string ErrorLabel = "RMS at the other points";

    protected override void AddFindings(ResultBuilder result)
    {
        CollocationSummary.AddModel(result, survey, Input.Space, Input.UnitName);
        result.AddSummary(Entry.Of("check_rms", ErrorLabel, design.Best.Rms, Input.UnitName).AsHeadline());
        result.AddLead(Finding());
        result.AddNotices(survey.Notices);
        result.AddShownTable(LayoutsTable());
        result.AddTable(BlockTable());
        result.AddFigures(() => [ErrorCurve(), BlockCurves()]);
    }

    protected override IEnumerable<Column> MarkColumns() =>
        [ValueColumn("check_residual", mark => design.Best.Residuals[mark])];

    private static string NameOf(ControlLayout layout) =>
        layout.Pattern is { } pattern ? NameOf(pattern) : $"best {layout.Points.Count}";

    private static string NameOf(ControlPattern pattern) =>
        pattern switch
        {
            ControlPattern.Corners => "corners",
            ControlPattern.CornersAndCentre => "corners and centre",
            ControlPattern.CornersNorthAndSouth => "corners, north and south",
            _ => "corners, east and west",
        };

    private static (double Count, double Error)[] Plot(IEnumerable<ControlLayout> layouts) =>
        [.. layouts.Select(layout => ((double)layout.Points.Count, layout.Rms ?? double.NaN))];

    private string Finding()
    {
        ControlLayout best = design.Best;
        ControlLayout corners = design.UsualLayouts.Single(layout => layout.Pattern == ControlPattern.Corners);
        string comparison = corners.Rms is { } rms ? $"; the four corners, to {Amount(rms)}" : "";
        return $"The best {best.Points.Count} control points found give back the others "
            + $"to {Amount(best.Rms ?? double.NaN)} RMS{comparison}. "
            + "They were chosen with the answers in view, so on other ground expect less of them.";
    }

    private OutputTable LayoutsTable()
    {
        ControlLayout[] layouts = [.. design.UsualLayouts, design.Best];
        Column[] columns =
        [
            new TextColumn("layout", row => NameOf(layouts[row])),
            new NumberColumn("count", row => layouts[row].Points.Count, Decimals: 0),
            ValueColumn("rms", row => layouts[row].Rms ?? double.NaN),
            ValueColumn("largest_error", row => layouts[row].LargestError ?? double.NaN),
            new TextColumn("ids", row => string.Join(' ', layouts[row].Points.Select(Input.IdOf))),
        ];
        return new("layouts", "Layouts, by the error at all other points", layouts.Length, columns);
    }

    private OutputTable BlockTable()
    {
        double metres = Input.Space.MetresPerUnit;
        Column[] columns =
        [
            new NumberColumn("width", row => metres * blocks[row].Width, Input.Space.LengthName, Decimals: 0),
            new NumberColumn("height", row => metres * blocks[row].Height, Input.Space.LengthName, Decimals: 0),
            new NumberColumn("blocks", row => blocks[row].Blocks, Decimals: 0),
            new TextColumn("layout", row => NameOf(blocks[row].Pattern)),
            ValueColumn("rms", row => blocks[row].Rms),
            ValueColumn("rms_trend", row => blocks[row].TrendRms),
        ];
        return new("block_sizes", "The usual layouts, by the size of the block", blocks.Count, columns);
    }

    private Figure BlockCurves()
    {
        (double X, double Y)[] Errors(ControlPattern pattern, Func<BlockTrial, double> error) =>
            [
                .. blocks
                    .Where(trial => trial.Pattern == pattern)
                    .Select(trial => (Input.Space.MetresPerUnit * Math.Sqrt(trial.Width * trial.Height), error(trial))),
            ];
        Layer[] layers =
        [
            new PointLayer(
                "Corners, trend alone",
                Errors(ControlPattern.Corners, trial => trial.TrendRms),
                Ink.Dark,
                Marker.Ring
            ),
            new PointLayer("Corners", Errors(ControlPattern.Corners, trial => trial.Rms), Ink.Main),
            new PointLayer(
                "Corners and centre",
                Errors(ControlPattern.CornersAndCentre, trial => trial.Rms),
                Ink.Alert,
                Marker.Triangle
            ),
        ];
        const string Caption = "The survey is tiled with blocks of each size, and each block gets its own control.";
        string side = Figure.Labelled("Root of the block's area", Input.Space.LengthName);
        return new("Error by block size", Caption, side, Figure.Labelled(ErrorLabel, Input.UnitName), layers);
    }

    private Figure ErrorCurve() =>
        ErrorByCount(
            ErrorLabel,
            "The best layout found for each number; a short search serves all but the one asked for.",
            Plot(design.SearchOtherCounts()),
            new PointLayer("Usual layouts", Plot(design.UsualLayouts), Ink.Alert, Marker.Triangle)
        );
}
