using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Heights;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Requests;

namespace Plumbline.Jobs.Fields;

/// <summary>What is asked of a hybrid geoid: what is of any field, but with levelled heights at the points.</summary>
/// <param name="Targets">The grid, the contours and the positions of the points.</param>
/// <param name="Gnss">The ellipsoidal heights of the points, with their sigmas; null if they have none.</param>
internal sealed record HeightTargets(FieldTargets Targets, ScalarData? Gnss)
{
    public static HeightTargets Read(Request request, InputLog log, FieldSite site)
    {
        FieldExtent extent = FieldExtent.Read(request, log, site, keepsToHull: false);
        FieldTargets targets = FieldTargets.WithoutPoints(request, site with { Unit = Unit.Metre }, extent);
        if (TargetPoints.Open(request) is not { } map)
            return new(targets, Gnss: null);

        CovariateInput.ReserveLike(site.Covariates, map);
        PointSet read = GnssPoints.Read(map, site.Space, site.Data, site.Columns, log);
        TargetPoints points = TargetPoints.Adopt(read, log, site.Space, site.Data);
        return new(targets with { Points = points }, GnssPoints.Heights(points));
    }

    /// <summary>Computes all that is asked.</summary>
    public FieldAnswer Predict(HybridGeoid geoid, Field field, RunControl control)
    {
        PointAnswer? atPoints = Targets.Points is { } points ? AnswerAt(points, geoid, field, control) : null;
        return Targets.Complete(atPoints, field, control);
    }

    private static PointAnswer Levelled(TargetPoints points, ScalarData gnss, LevelledHeights found, Field field)
    {
        const string Subject = "Levelled heights";
        List<Column> columns =
        [
            field.Column("ellipsoidal", row => gnss.Values[row]),
            field.Column("undulation", row => found.Undulations.Values[row]),
            field.Column("orthometric", row => found.Heights.Values[row]),
            field.Column("sigma", row => found.Heights.Sigmas[row]),
        ];
        if (gnss.Sigmas is not null)
            columns.Add(field.Column("sigma_undulation", row => found.Undulations.Sigmas[row]));

        string remark = gnss.Sigmas is null
            ? "The error of their own GNSS heights is not included, as the file gives none."
            : "That includes the error of their own GNSS heights.";
        return new(
            $"{PointAnswer.Opening(Subject, field, found.Heights)} {remark}",
            points.ToTable($"{Subject} at the new points", columns) with
            {
                Elevation = "orthometric",
            },
            [.. PointAnswer.Uncovered(field, points, found.Undulations), .. MissingHeights(points, gnss)]
        );
    }

    private static IEnumerable<Notice> MissingHeights(TargetPoints points, ScalarData gnss) =>
        [
            .. points.Gaps(
                "targets-without-height",
                gnss.Values,
                "no levelled height, as the ellipsoidal one is missing"
            ),
            .. points.Gaps("targets-without-sigma", gnss.Sigmas ?? [], "no sigma of h, so sigma leaves that out"),
        ];

    private PointAnswer AnswerAt(TargetPoints points, HybridGeoid geoid, Field field, RunControl control)
    {
        if (Gnss is not null)
            return Levelled(points, Gnss, geoid.LevelledHeights(Gnss, control.Progress, control.Cancellation), field);

        // Scripts find the column of the levelled heights whatever the file holds.
        Predictions undulations = geoid.Predict(points.At, control.Progress, control.Cancellation);
        return PointAnswer.Of(field, points, undulations, between: [field.Column("orthometric", _ => double.NaN)]);
    }
}
