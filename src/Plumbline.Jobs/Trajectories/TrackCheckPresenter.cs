using Plumbline.Formats.Tables;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Trajectories;

namespace Plumbline.Jobs.Trajectories;

/// <summary>Presents how a trajectory does at epochs that took no part in its fit.</summary>
internal static class TrackCheckPresenter
{
    /// <summary>As the decimals of a column, this asks for three significant digits.</summary>
    private const int ThreeDigits = -3;

    public static void AddCheck(ResultBuilder result, LocalTrack track, TrackCheck check)
    {
        IEnumerable<Column> residuals = PositionTable.AxisColumns("residual_", (axis, row) =>
            check.Residuals[axis][row]
        );
        Column[] further = [.. residuals, new FlagColumn("in_fit", row => check.IsInFit[row])];
        result.AddTable(PositionTable.Of(track, check.Predicted).Build("check", "Check epochs", further));
        result.AddSummary(
            Entry.Of("check_points", "Check epochs scored", check.Count),
            Entry.Of("check_rms_horizontal", "Check RMS, horizontal", check.HorizontalRms, "m").AsHeadline(),
            Entry.Of("check_median_horizontal", "Check median, horizontal", check.HorizontalMedian, "m"),
            Entry.Of("check_rms_up", "Check RMS, up", check.UpRms, "m"),
            Entry.Share("check_coverage95", "Check values within 95%", check.Coverage.Share)
        );
        result.AddNotices(check.Notices);
        if (check.Count == 0)
            return;

        string epochs = Wording.Count(check.Count, "check epoch");
        result.AddLead($"At {epochs} the horizontal error is {Entry.Amount(check.HorizontalRms, "m", digits: 2)} RMS.");
    }

    public static void AddComparison(ResultBuilder result, TrajectoryComparison comparison)
    {
        IReadOnlyList<TrajectoryScore> scores = comparison.Ranking;
        Column[] columns =
        [
            new TextColumn("method", row => OptionSpec.Spell(scores[row].Method)),
            new TextColumn("estimate", row => scores[row].Estimator is { } used ? OptionSpec.Spell(used) : null),
            new NumberColumn("rms_horizontal", row => scores[row].HorizontalRms, "m", ThreeDigits),
            new NumberColumn("median_horizontal", row => scores[row].HorizontalMedian, "m", ThreeDigits),
            new NumberColumn("rms_up", row => scores[row].UpRms, "m", ThreeDigits),
        ];
        string title = $"Methods, best first at {Wording.Count(comparison.OmittedCount, "omitted epoch")}";
        result.AddShownTable(new("comparison", title, scores.Count, columns));
    }
}
