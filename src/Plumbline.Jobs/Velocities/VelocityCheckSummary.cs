using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Velocities;

namespace Plumbline.Jobs.Velocities;

/// <summary>Puts the errors at check stations into a result: those of the field, and those of all methods.</summary>
internal static class VelocityCheckSummary
{
    private static readonly VelocityBand[] CheckedBands =
    [
        VelocityBand.East,
        VelocityBand.North,
        VelocityBand.SigmaEast,
        VelocityBand.SigmaNorth,
        VelocityBand.Correlation,
    ];

    public static void AddCheck(ResultBuilder result, VelocityCheck check)
    {
        result.AddTable(CheckTable(check.Points));
        result.AddSummary(
            Entry.Of("check_points", "Check stations scored", check.Count),
            Entry.Of("check_rms_east", "Check RMS, east", check.Rms.East, VelocityBands.VelocityUnit),
            Entry.Of("check_rms_north", "Check RMS, north", check.Rms.North, VelocityBands.VelocityUnit),
            Entry.Share("check_coverage95", "Check values within 95%", check.Coverage.Share)
        );
        result.AddNotices(check.Notices);
        if (check.Count == 0)
            return;

        string stations = Wording.Count(check.Count, "check station");
        string error = VelocityPresenter.DescribeRms(check.Rms);
        double percent = 100 * check.Coverage.Share;
        result.AddLead($"At {stations} the error is {error}, with {percent:0}% within their 95% intervals.");
    }

    /// <param name="result">The result.</param>
    /// <param name="comparison">The comparison.</param>
    /// <param name="own">The estimator of the field itself.</param>
    public static void AddComparison(ResultBuilder result, VelocityComparison comparison, Estimator own)
    {
        result.AddShownTable(ComparisonTable(comparison.Methods));

        // A report shows one search for the scale factor: the field's own, or else that of the paper's method.
        if (own is Estimator.ScaleFactor or Estimator.Adaptive)
            return;
        ComparedVelocityMethod adaptive = comparison.Methods.Single(m => m.Options.Estimator == Estimator.Adaptive);
        result.AddFigures(() => StationFigures.OfTrace(adaptive.Trace));
    }

    private static OutputTable CheckTable(IReadOnlyList<CheckedStation> points)
    {
        VelocityPrediction Predicted(int row) => points[row].Predicted;

        Column[] columns =
        [
            VelocityBands.Rate("observed_east", i => points[i].Station.East),
            VelocityBands.Rate("observed_north", i => points[i].Station.North),
            .. CheckedBands.Select(band => VelocityBands.ColumnOf(band, Predicted)),
            .. VelocityBands.Pair("residual", i => points[i].Residual),
            .. VelocityBands.Pair("sigma_observation", i => points[i].ResidualSigma),
            new FlagColumn("copy", i => points[i].IsCopy),
        ];
        Locations positions = Locations.From(points.Select(point => point.Station.Position));
        OutputTable table = OutputTable.OfPoints(
            "check",
            "Check stations",
            i => points[i].Station.Id,
            positions,
            columns
        );
        return table with { IsNotable = i => points[i].IsOutside };
    }

    private static OutputTable ComparisonTable(IReadOnlyList<ComparedVelocityMethod> methods)
    {
        Column[] columns =
        [
            new TextColumn("method", i => NameOf(methods[i])),
            new TextColumn("estimate", i => OptionSpec.Spell(methods[i].Options.Estimator)),
            new TextColumn("paper", i => methods[i].NameInPaper),
            .. VelocityBands.Pair("fit_rms", i => methods[i].FitRms, unit: null),
            .. VelocityBands.Pair("check_rms", i => methods[i].Check.Rms, unit: null),
            new NumberColumn("check_coverage95", i => methods[i].Check.Coverage.Share, Decimals: 2),
        ];
        string stations = Wording.Count(methods[0].Check.Count, "check station");
        return new("comparison", $"Methods, best first at {stations}", methods.Count, columns);
    }

    private static string NameOf(ComparedVelocityMethod method) =>
        method.IsBaseline ? "rigid" : OptionSpec.Spell(method.Options.Method!);
}
