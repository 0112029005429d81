using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Trajectories;

namespace Plumbline.Jobs.Trajectories;

/// <summary>Presents a trajectory: its positions at the wanted times, its covariances and its gross errors.</summary>
/// <param name="trajectory">The fit.</param>
/// <param name="motion">The fit at the wanted times.</param>
/// <param name="carriedRows">The rows that those times come from, whose other columns are passed on.</param>
internal sealed class TrajectoryPresenter(Trajectory trajectory, TrackMotion motion, Records? carriedRows)
{
    /// <summary>As the decimals of a column, this asks for three significant digits.</summary>
    private const int ThreeDigits = -3;

    private static readonly Enu<string> VelocityNames = new("ve", "vn", "vu");

    private LocalTrack Track => trajectory.Track;

    public void AddTo(ResultBuilder result)
    {
        string extent = $"{Track.Count:N0} in {Entry.Amount(Track.Duration, "s", digits: 4)}";
        result.AddSummary(
            new Entry("epochs", "Epochs", Track.Count, extent).AsHeadline(),
            Entry.Of("method", "Method", OptionSpec.Spell(trajectory.Method))
        );
        result.AddLead(Lead());
        result.AddTable(Predictions());
        result.AddNotices(Warnings().Select(InTermsOfTables));
        if (trajectory.Model is not { } model)
            return;

        AddModel(result, model);
        if (model.Validation is { } validation)
            AddOutliers(result, validation.Outliers);
        result.AddTable(PartsTable(model));
    }

    private static void AddModel(ResultBuilder result, TrajectoryModel model)
    {
        IReadOnlyList<EnuAxis> axes = TrackWording.Axes;
        CovarianceParameters[] covariances = [.. axes.Select(axis => model.Covariances[axis])];
        string[] families = [.. covariances.Select(covariance => OptionSpec.Spell(covariance.Family))];
        bool areAlike = families.Distinct().Count() == 1;
        result.AddSummary(
            Entry.Of("trend", "Trend", OptionSpec.Spell(model.Trend)),
            Entry.Of("covariance", "Covariance", areAlike ? families[0] : string.Join(", ", families))
        );

        Column[] columns =
        [
            new TextColumn("component", row => TrackWording.Names[axes[row]]),
            new TextColumn("covariance", row => families[row]),
            new NumberColumn("signal_sigma", row => covariances[row].SignalSigma, "m", ThreeDigits),
            new NumberColumn("length", row => covariances[row].Length ?? double.NaN, "s", ThreeDigits),
            new NumberColumn("noise_sigma", row => covariances[row].NoiseSigma, "m", ThreeDigits),
            new NumberColumn("loo_rms", row => model.Validation?.Rms[axes[row]] ?? double.NaN, "m", ThreeDigits),
        ];
        result.AddShownTable(new("components", "The covariance of each component", axes.Count, columns));
    }

    private string Lead()
    {
        string positions = $"Positions at {Wording.Count(motion.Count, "time")}";
        double sigma = motion.MedianHorizontalSigma();
        if (double.IsNaN(sigma))
            return $"{positions}. Straight lines give no sigma.";

        string lead =
            $"{positions}, with a horizontal sigma of typically {Entry.Amount(sigma, "m", digits: 2)}. "
            + "That leaves out the correlated GNSS error, which lasts from epoch to epoch";
        if (trajectory.Scanner?.CorrelatedSigmas is not { } correlated)
            return $"{lead} and cannot be told from motion.";

        double total = double.Hypot(sigma, double.Hypot(correlated.East, correlated.North));
        return $"{lead}; with it, the sigma is {Entry.Amount(total, "m", digits: 2)}.";
    }

    /// <summary>The parts are computed only if the table is written, as they cost as much as a prediction.</summary>
    private OutputTable PartsTable(TrajectoryModel model)
    {
        var parts = new Lazy<TrackParts>(() => model.Split());
        Column[] columns =
        [
            .. PositionTable.AxisColumns("trend_", (axis, row) => parts.Value.Trend[axis][row]),
            .. PositionTable.AxisColumns("signal_", (axis, row) => parts.Value.Signal[axis][row]),
            .. PositionTable.AxisColumns("noise_", (axis, row) => parts.Value.Noise[axis][row]),
        ];
        var rows = new PositionTable(Track, Track.Count, row => Track.Times[row], Track.PositionOf);
        return rows.Build("points", "Trend, signal and noise of each epoch", columns) with { IsInReport = false };
    }

    private OutputTable Predictions()
    {
        Column[] further =
        [
            .. PositionTable.AxisColumns("sigma_", (axis, row) => motion.Sigmas[axis][row]),
            .. TrackWording.Axes.Select(VelocityColumn),
            new NumberColumn("heading", motion.HeadingOf, "deg", Decimals: 1),
            new FlagColumn("outside", row => motion.IsOutside(row)),
            new FlagColumn("in_gap", row => motion.IsInGap(row)),
            .. trajectory.Scanner is null ? [] : PositionTable.AxisColumns("sigma_total_", motion.TotalSigmaOf),
        ];
        OutputTable table = PositionTable.Of(Track, motion).Build("predictions", "Positions", further);
        if (carriedRows is not null)
            table = TargetPoints.Carrying(table, carriedRows);
        return table with { IsNotable = motion.IsOutside };
    }

    private NumberColumn VelocityColumn(EnuAxis axis) =>
        new(VelocityNames[axis], row => motion.Velocities[axis][row], "m/s", Decimals: 3);

    private void AddOutliers(ResultBuilder result, IReadOnlyList<TrackOutlier> outliers)
    {
        var rows = new PositionTable(Track, outliers.Count, row => outliers[row].Time, row => outliers[row].Position);
        IEnumerable<Column> residuals = PositionTable.AxisColumns("residual_", (axis, row) =>
            outliers[row].Residual[axis]
        );
        result.AddSummary(Entry.Of("outliers", "Gross errors", outliers.Count).AsHeadline());
        result.AddTable(rows.Build("outliers", "Gross errors", residuals));
    }

    /// <summary>
    /// In the order of what they are about: the method, the positions and the model. Those of the track itself were
    /// told as it was read.
    /// </summary>
    private IEnumerable<Notice> Warnings()
    {
        IEnumerable<Notice> ofFit = trajectory.Notices.Skip(Track.Notices.Count);
        return trajectory.Model is null ? ofFit.Concat(motion.Notices) : motion.Notices.Concat(ofFit);
    }

    /// <summary>Says where the tables show what a warning is about.</summary>
    private Notice InTermsOfTables(Notice notice) =>
        notice.Code switch
        {
            "times-outside" => notice with { Remedy = "They are marked 'outside'." },
            "times-in-gaps" => notice with { Remedy = "They are marked 'in_gap'." },
            "restless-standstill" => notice with
            {
                Remedy = "Look at those epochs. If the fix is at fault, give --standstills none.",
            },
            "gross-epochs" => notice with { Message = GrossErrorsMessage() },
            _ => notice,
        };

    private string GrossErrorsMessage()
    {
        string epochs = Wording.Count(trajectory.Model!.Validation!.Outliers.Count, "epoch");
        return $"{epochs} off by more than {TrackValidation.OutlierLimit} sigma, and so without weight; the table "
            + "'outliers' lists them. An error that lasts for many epochs cannot be told from motion, and is not in "
            + "sigma.";
    }
}
