using Plumbline.Formats.Tables;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces.Comparison;

namespace Plumbline.Jobs.Fields;

/// <summary>The rankings of <c>--compare</c>, ready to be presented.</summary>
/// <param name="Estimators">That of a collocation's estimators; null where they are not compared.</param>
/// <param name="Methods">That of the methods.</param>
internal sealed record FieldRankings(EstimatorComparison? Estimators, MethodComparison Methods)
{
    public static ComparisonOptions OptionsFor(Request request, FieldInput input, CheckPoints? check) =>
        new()
        {
            Estimator = input.Estimator,
            Known = check?.Known,
            Seed = request.Seed,
        };

    public void AddTo(ResultBuilder result, Field field)
    {
        if (Estimators is not null)
        {
            result.AddNotices(Estimators.Notices);
            result.AddShownTable(EstimatorTable(Estimators.Ranking, field));
        }

        result.AddNotices(Methods.Notices);
        if (Methods.Ranking is not [MethodScore best, ..])
            return;
        result.AddShownTable(MethodTable(Methods.Ranking, field));
        result.AddSummary(
            Entry.Hidden("best_method", OptionSpec.Spell(best.Method)),
            Entry.Hidden("contour_interval", best.ContourInterval)
        );
        result.AddLead(Lead(best, field));
    }

    private static NumberColumn RankColumn() => new("rank", i => i + 1, Decimals: 0);

    private static NumberColumn ShareColumn(string name, Func<int, double> share) => new(name, share, Decimals: 2);

    private static OutputTable EstimatorTable(IReadOnlyList<EstimatorScore> scores, Field field)
    {
        string Name(int i) => scores[i].Estimator is { } estimator ? OptionSpec.Spell(estimator) : "trend alone";
        double Length(int i) => scores[i].Covariance.Length * field.Space.MetresPerUnit ?? double.NaN;

        Column[] columns =
        [
            RankColumn(),
            new TextColumn("estimate", Name),
            new TextColumn("covariance", i => OptionSpec.Spell(scores[i].Covariance.Family)),
            field.Column("signal_sigma", i => scores[i].Covariance.SignalSigma),
            new NumberColumn("length", Length, field.Space.LengthName, Decimals: -3),
            field.Column("noise_sigma", i => scores[i].Covariance.NoiseSigma),
            field.Column("loo_rms", i => scores[i].LeaveOneOutRms ?? double.NaN),
            ShareColumn("loo_coverage95", i => scores[i].LeaveOneOutCoverage.Share),
            field.Column("check_rms", i => scores[i].Check?.Rms ?? double.NaN),
            ShareColumn("check_coverage95", i => scores[i].Check?.Coverage.Share ?? double.NaN),
        ];
        return new("comparison", "Estimators, best first by leave-one-out", scores.Count, columns);
    }

    private OutputTable MethodTable(IReadOnlyList<MethodScore> scores, Field field)
    {
        Column[] columns =
        [
            RankColumn(),
            new TextColumn("method", i => OptionSpec.Spell(scores[i].Method)),
            field.Column("rms", i => scores[i].Rms),
            field.Column("largest_error", i => scores[i].LargestError),
            ShareColumn("coverage95", i => scores[i].Coverage.Share),
            new NumberColumn("contour_interval", i => scores[i].ContourInterval, field.UnitName, Decimals: -2),
        ];
        string points = Wording.Count(Methods.Count, Methods.UsesKnownValues ? "check point" : "held-out point");
        return new("methods", $"Methods, best first on the same {points}", scores.Count, columns);
    }

    private string Lead(MethodScore best, Field field)
    {
        string points =
            Methods.Count < Methods.HeldOut
                ? $"those {Methods.Count:N0} of the {Methods.HeldOut:N0} held-out points that every method reaches"
                : "held-out points";
        string lead =
            $"The best method on {points} is {OptionSpec.Spell(best.Method)}, at {field.Amount(best.Rms)} RMS.";
        if (double.IsNaN(best.ContourInterval))
            return lead;

        string interval = field.Amount(best.ContourInterval);
        return $"{lead} It supports contours every {interval}: nine errors in ten are within half of that.";
    }
}
