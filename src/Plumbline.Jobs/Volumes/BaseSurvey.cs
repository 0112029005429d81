using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Requests;
using Plumbline.Surfaces;
using Plumbline.Surfaces.Breaklines;
using Plumbline.Surfaces.Interpolation;
using Plumbline.Surfaces.Volumes;

namespace Plumbline.Jobs.Volumes;

/// <summary>A base that is a table of points: another survey, which is fitted like the first, or a design.</summary>
internal static class BaseSurvey
{
    private const int MostListed = 5;

    public static BaseInput Read(Request request, InputFile file, FieldInput input, InputLog log)
    {
        OptionSpec columns = request.Has(BaseInput.ColumnsOption) ? BaseInput.ColumnsOption : CommonOptions.Columns;
        var reading = new FieldReading(FieldKind.Values)
        {
            PreferGeographic = input.Space.IsGeographic,
            Crs = input.Space.Crs,
            Like = input.Table,
            HasOwnSigmas = true,
        };
        FieldData table = FieldData.Read(request.Table(file, columns, BaseInput.Sheet), reading, log.Notices);
        table = table with { Points = table.Points with { At = input.Space.Adopt(table.Points) } };
        Breakline[] lines =
        [
            .. BreaklineInput.FromCodes(request, table, table.Points.At, log),
            .. BreaklineInput.FromFile(request, BaseInput.Breaklines, table, input.Space, log),
        ];
        table = PointScreening.Apply(table, request, log);

        bool isDesign = request.Has(BaseInput.IsDesign);
        log.Assume(
            "base",
            "Base",
            $"{table.Points.Records.Description}; {(isDesign ? "plane triangles, taken as exact" : "fitted like the survey")}"
        );
        if (isDesign)
        {
            Tin tin = Tin.FitAlong(table.Observations, lines);
            log.Notices.AddRange(tin.Notices.Select(notice => PointScreening.InFile(notice, file)));
            return BaseInput.OfMesh(file, tin.ToMesh());
        }
        if (
            lines.Length > 0
            && (
                input.Estimator.Method is not (SurfaceMethod.Collocation or SurfaceMethod.Tin)
                || request.Has(CovariateInput.Option)
            )
        )
            throw new UsageException($"{BaseInput.Breaklines.Name} needs a collocation without covariates, or a TIN.");

        Locations sites = FieldSite.Spanning(table.Points.At, lines);
        return new(control => Fit(input.Estimator with { Breaklines = lines }, table, control), sites);
    }

    private static FittedBase Fit(SurfaceEstimator estimator, FieldData table, RunControl control)
    {
        InputFile file = table.Points.File;
        try
        {
            Surface surface = estimator.Fit(table.Observations, control.Progress, control.Cancellation);
            IEnumerable<Notice> notices = surface.Notices.Concat(Outliers(surface, table.Points.Records));
            return new(VolumeBase.Survey(surface), file.Name)
            {
                Notices = [.. notices.Select(notice => PointScreening.InFile(notice, file))],
            };
        }
        catch (PlumblineException e) when (e.Notice.File is null)
        {
            throw new PlumblineException(PointScreening.InFile(e.Notice, file), e);
        }
    }

    private static IEnumerable<Notice> Outliers(Surface surface, Records records)
    {
        IReadOnlyList<FittedPoint> points = Field.CoreOf(surface) switch
        {
            CollocationModel model => model.Points,
            BreaklineModel model => model.Points,
            _ => [],
        };
        foreach (
            IGrouping<bool, int> alike in Rows.Where(points.Count, i => points[i].IsOutlier)
                .GroupBy(i => points[i].Weight < 1)
        )
        {
            string list = Wording.List(
                alike.Select(i => $"{Wording.Shorten(records.Id(i))} (line {records.Line(i)})"),
                MostListed
            );
            string message =
                $"{Wording.Count(alike.Count(), "outlier")}, {(alike.Key ? "without weight" : "kept in the fit")}: {list}.";
            yield return new(alike.Key ? "lone-blunders" : "outliers-kept", message)
            {
                Ids = [.. alike.Select(records.Id)],
            };
        }
    }
}
