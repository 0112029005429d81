using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces;

namespace Plumbline.Jobs.Fields;

/// <summary>The account of how a field did at the points of <c>--check</c>.</summary>
/// <param name="check">The check.</param>
/// <param name="field">The field.</param>
/// <param name="rows">The rows that the known values come from.</param>
internal sealed class CheckAccount(SurfaceCheck check, Field field, PointSet rows) : IFitAccount
{
    public void AddTo(ResultBuilder result)
    {
        result.AddTable(Table());
        result.AddSummary(
            Entry.Of("check_points", "Check points scored", check.Count),
            Entry.Of("check_rms", "Check RMS", check.Rms, field.UnitName).AsHeadline(),
            Entry.Of("check_mean", "Check mean", check.Mean, field.UnitName, Field.ErrorDigits),
            Entry.Share("check_coverage95", "Check points within 95%", check.Coverage.Share).AsHeadline()
        );
        result.AddNotices(check.NoticesNaming(rows.Records.Id).Select(Located));
        if (check.Count > 0)
            result.AddLead(Lead());
    }

    private string Lead()
    {
        string points = Wording.Count(check.Count, "independent check point");
        string error = $"At {points} the error is {field.Amount(check.Rms)} RMS";
        if (check.Coverage.Count == 0)
            return $"{error}.";
        return $"{error}, and {100 * check.Coverage.Share:0}% of them lie within their 95% intervals.";
    }

    private OutputTable Table()
    {
        Column[] columns =
        [
            field.Column("observed", i => check.Known.Values[i]),
            field.Column("value", i => check.Predicted.Values[i]),
            field.Column("sigma", i => check.Predicted.Sigmas[i]),
            field.Column("residual", i => check.Known.Values[i] - check.Predicted.Values[i]),
            field.Column("sigma_observation", i => check.ResidualSigmas[i]),
            new FlagColumn("in_fit", i => check.IsInFit(i)),
        ];
        return OutputTable.OfPoints("check", "Check points", rows.Records.Id, check.Known.Locations, columns) with
        {
            IsNotable = i => check.Covers(i) == false,
            Elevation = "observed",
        };
    }

    /// <summary>The library does not know the file.</summary>
    private Notice Located(Notice notice) =>
        notice.Code == "low-check-coverage"
            ? notice with
            {
                File = rows.File.Name,
            }
            : PointScreening.InFile(notice, rows.File);
}
