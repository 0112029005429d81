using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Jobs.Results;

namespace Plumbline.Jobs.Fields;

/// <summary>The account of the observations of a collocation: their validation, their outliers and their table.</summary>
/// <param name="score">How the collocation did on them.</param>
/// <param name="field">The field that it is, or is a part of.</param>
/// <param name="rows">The rows that the observations come from.</param>
/// <param name="geoid">The geoid model at each, which is shown as a part of the trend; null without one.</param>
internal sealed class PointsAccount(FitScore score, Field field, PointSet rows, IReadOnlyList<double>? geoid)
    : IFitAccount
{
    private const int MostOutliersListed = 5;

    /// <summary>Fewer residuals than these have no median worth telling.</summary>
    private const int FewestForMedian = 20;

    /// <summary>
    /// Normal errors have an RMS of 1.5 medians. Beyond this many, the RMS says little of most points.
    /// </summary>
    private const double MostMediansInRms = 4;

    private readonly IReadOnlyList<FittedPoint> points = score.Points;

    private readonly Field fitted = field.AsFitted;

    private bool IsValidated { get; } = score.Points.Any(point => point.LeaveOneOutResidual is not null);

    private int Rejected { get; } = score.Points.Count(point => point.IsRejected);

    public void AddTo(ResultBuilder result)
    {
        AddValidation(result);
        result.AddTable(Table());
        result.AddFigures(() =>
            FieldFigures.Residuals(fitted, rows, Rows.Map(points.Count, Residual), i => points[i].IsOutlier)
        );
    }

    private void AddValidation(ResultBuilder result)
    {
        double? Size(int i) => Math.Abs(Residual(i)) / points[i].LeaveOneOutSigma;

        int[] outliers = [.. Rows.Where(points.Count, i => points[i].IsOutlier).OrderByDescending(Size)];
        result.AddSummary(
            Entry.Of("loo_rms", "Leave-one-out RMS", score.Rms, field.UnitName).AsHeadline(),
            Entry.Share("loo_coverage95", "Left out within 95%", score.Coverage.Share),
            IsValidated
                ? Entry.Of("outliers", "Outliers", outliers.Length).AsHeadline()
                : Entry.Hidden("outliers", null),
            Entry.Hidden("rejected", Rejected)
        );
        if (IsValidated)
            result.AddLead(Lead(score.Rms ?? double.NaN));
        result.AddNotices(
            outliers
                .GroupBy(i => (points[i].IsRejected, points[i].Weight < 1))
                .Select(group => OutlierNotice([.. group]))
        );
    }

    private double Residual(int i) => points[i].LeaveOneOutResidual ?? double.NaN;

    private string Lead(double rms)
    {
        int count = points.Count(point => point is { Weight: 1, LeaveOneOutResidual: not null });
        string kept = $"{count:N0} {field.Terms.PointsLabel.ToLowerInvariant()}";
        string lead = $"Each of the {kept}, left out in turn, is predicted by the others to {field.Amount(rms)} RMS.";

        double[] sizes = [.. Rows.Map(points.Count, Residual).Where(double.IsFinite).Select(Math.Abs).Order()];
        if (sizes.Length < FewestForMedian || field.Logarithmic is not null)
            return lead;
        double median = sizes[sizes.Length / 2];
        if (rms > MostMediansInRms * median)
            return $"{lead} A few large errors make most of that: half are within {field.Amount(median)}.";
        return lead;
    }

    /// <param name="outliers">All are rejected, or all are lone blunders, or none is either.</param>
    private Notice OutlierNotice(int[] outliers)
    {
        Records records = rows.Records;
        string Item(int i) =>
            $"{Wording.Shorten(records.Id(i))} (line {records.Line(i)}, off by {fitted.Amount(points[i].LeaveOneOutResidual ?? points[i].Noise)})";

        string count = Wording.Count(outliers.Length, "outlier");
        string list = Wording.List(outliers.Select(Item), MostOutliersListed);
        string check = outliers.Length == 1 ? "Check it" : "Check them";
        Notice notice = points[outliers[0]] switch
        {
            { IsRejected: true } => new("outliers-dropped", $"{count} dropped from the fit: {list}."),
            { Weight: < 1 } => new(
                "lone-blunders",
                $"{count} that no neighbour bears out, and so without weight: {list}."
            )
            {
                Remedy = $"{check}; --robust none gives every point its weight.",
            },
            _ => new("outliers-kept", $"{count} flagged and kept in the fit: {list}.")
            {
                Remedy =
                    Rejected > 0 || field.Breaklines.Count > 0 ? $"{check}." : $"{check}, or give --reject-outliers.",
            },
        };
        return notice with
        {
            File = rows.File.Name,
            Line = records.Line(outliers[0]),
            Ids = [.. outliers.Select(records.Id)],
        };
    }

    private OutputTable Table() =>
        OutputTable.OfPoints("points", field.Terms.PointsTitle, rows.Records.Id, rows.At, Columns()) with
        {
            IsNotable = i => points[i].IsOutlier,
            Elevation = "value",
            Source = rows.Source,
        };

    private IEnumerable<Column> Columns()
    {
        yield return field.Column("value", i => field.Surface.Data.Values[i]);
        if (field.Logarithmic is not null)
            yield return fitted.Column("log_value", i => fitted.Surface.Data.Values[i]);
        if (geoid is not null)
            yield return field.Column("geoid", i => geoid[i]);
        yield return fitted.Column("trend", i => points[i].Trend + (geoid?[i] ?? 0));
        yield return fitted.Column("signal", i => points[i].Signal);
        yield return fitted.Column("noise", i => points[i].Noise);
        yield return fitted.Column("loo_residual", Residual);
        yield return fitted.Column("loo_sigma", i => points[i].LeaveOneOutSigma ?? double.NaN);
        yield return new FlagColumn("outlier", i => IsValidated ? points[i].IsOutlier : null);
        if (Rejected > 0)
            yield return new FlagColumn("rejected", i => points[i].IsRejected);
        yield return new NumberColumn("weight", i => points[i].Weight, Decimals: 3);
    }
}
