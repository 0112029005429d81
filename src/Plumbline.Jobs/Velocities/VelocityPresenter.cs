using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Velocities;

namespace Plumbline.Jobs.Velocities;

/// <summary>Puts the fit of a velocity field into a result: its model, its stations and their validation.</summary>
internal sealed class VelocityPresenter(VelocityField field, VelocityInput input, CoordinateSpace space)
{
    private const string RateUnit = VelocityBands.VelocityUnit;

    public void AddTo(ResultBuilder result)
    {
        result.AddSummary(
            Entry.Of("stations", "Stations", field.Stations.Count).AsHeadline(),
            Entry.Of("method", "Method", OptionSpec.Spell(field.Method)),
            Entry.Of("estimate", "Covariance by", OptionSpec.Spell(input.Options.Estimator))
        );
        result.AddTable(StationTable());
        VelocityModelSummary.AddTo(result, field);
        result.AddSummary(CollocationSummary.AnisotropyEntries(field.Covariance.Anisotropy));
        AddValidation(result);
        result.AddSummary(AdaptationSummary.Entries(field.Covariance.Variation, field.Define().Weights));
        AdaptationSummary.AddLead(result, field.Covariance.Variation);
        if (field.Vertical is { } vertical)
            result.AddSummary(VerticalEntries(vertical));
        result.AddNotices(field.Notices.Select(NamingOptions));
        result.AddFigures(new StationFigures(field, space).Draw);
        VarianceHistory.AddTo(result, RateUnit, ("east", field.Trace.EastRounds), ("north", field.Trace.NorthRounds));
    }

    /// <summary>An error's size east and north, as the lead tells it.</summary>
    public static string DescribeRms(HorizontalVelocity rms) =>
        $"{Wording.Number(rms.East, digits: 2)} mm/yr RMS east and {Wording.Number(rms.North, digits: 2)} north";

    private static Notice NamingOptions(Notice notice) =>
        notice.Code switch
        {
            "no-deformation" => notice with
            {
                Remedy = "A small strain is not ruled out; --covariance matern52 estimates it all the same.",
            },
            "lone-blunders" => notice with
            {
                Remedy = "Check them. Beside a fault see --blocks; --robust none gives every station its weight.",
            },
            "outliers-kept" => notice with
            {
                Remedy =
                    "Beside a creeping fault or a plate boundary they may be right: see --blocks. "
                    + "Else --reject-outliers drops them.",
            },
            _ => notice,
        };

    private static Entry[] VerticalEntries(CollocationModel vertical)
    {
        int count = vertical.Data.Count;
        string text = $"{Wording.Count(count, "station")}; {DescribeSignal(vertical.Covariance)}";
        return
        [
            new("vertical_stations", "Vertical field", count, text),
            Entry.Of("loo_rms_up", "Leave-one-out RMS, up", vertical.LeaveOneOutRms, RateUnit),
        ];
    }

    private static string DescribeSignal(CovarianceParameters covariance)
    {
        if (covariance.Length is not { } length)
            return "no signal, so their mean";

        string sigma = Entry.Amount(covariance.SignalSigma, RateUnit);
        return $"{OptionSpec.Spell(covariance.Family)}, {sigma}, {VelocityModelSummary.Kilometres(length)}";
    }

    private void AddValidation(ResultBuilder result)
    {
        VelocityValidation? validation = field.Validation;
        result.AddSummary(
            Entry.Of("loo_rms_east", "Leave-one-out RMS, east", validation?.Rms.East, RateUnit).AsHeadline(),
            Entry.Of("loo_rms_north", "Leave-one-out RMS, north", validation?.Rms.North, RateUnit).AsHeadline(),
            Entry.Share("loo_coverage95", "Left out within 95%", validation?.Coverage.Share ?? double.NaN)
        );
        if (validation is null)
        {
            result.AddSummary(Entry.Hidden("outliers", value: null));
            return;
        }

        result.AddSummary(Entry.Of("outliers", "Outlying stations", validation.Outliers.Count).AsHeadline());
        result.AddLead($"Each station, left out in turn, is predicted by the others to {DescribeRms(validation.Rms)}.");
    }

    private OutputTable StationTable()
    {
        StationSet stations = field.Stations;
        IReadOnlyList<FittedStation> points = field.Points;
        Column[] columns =
        [
            VelocityBands.Rate("ve", i => points[i].ObservedIn(field.Frame).East),
            VelocityBands.Rate("vn", i => points[i].ObservedIn(field.Frame).North),
            VelocityBands.Rate("se", i => stations[i].Sigma.East),
            VelocityBands.Rate("sn", i => stations[i].Sigma.North),
            new NumberColumn("corr", i => stations[i].Correlation, Decimals: VelocityBands.Decimals),
            VelocityBands.Rate("vu", i => stations[i].Up ?? double.NaN),
            .. VelocityBands.Pair("rigid", i => points[i].Rigid),
            .. VelocityBands.Pair("noise", i => points[i].Noise),
            .. VelocityBands.Pair("loo_residual", i => points[i].LeaveOneOutResidual),
            new FlagColumn("outlier", i => field.Validation is null ? null : points[i].IsOutlier),
            new TextColumn("block", i => field.Blocks.Count == 0 ? null : points[i].Block),
            new NumberColumn("weight", i => points[i].Weight, Decimals: 3),
        ];

        string title = field.Frame == VelocityFrame.Input ? "Stations" : "Stations, with the rotation removed";
        OutputTable table = OutputTable.OfPoints("points", title, i => stations[i].Id, stations.Positions, columns);
        return table with
        {
            IsNotable = i => points[i].IsOutlier,
            Source = i => input.File.Points.Source(stations.SourceIndexOf(i)),
        };
    }
}
