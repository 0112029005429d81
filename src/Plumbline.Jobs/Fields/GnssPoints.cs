using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Requests;

namespace Plumbline.Jobs.Fields;

/// <summary>Reads points that may have ellipsoidal heights, and sigmas of those.</summary>
internal static class GnssPoints
{
    public static PointSet Read(ColumnMap map, CoordinateSpace space, Locations data, ColumnMap? main, InputLog log)
    {
        if (map.IsBlank)
            ColumnGuess.Targets(map, data, main, Role.Ellipsoidal);
        bool geographic = PointSet.TakePosition(map, space.IsGeographic, space.Crs);
        TakeHeight(map, log);
        if (map.Has(Role.Ellipsoidal))
            TakeSigma(map, log);
        return PointSet.Read(map, geographic, required: [], optional: [Role.Ellipsoidal, Role.Sigma], log.Notices);
    }

    /// <summary>The heights and their sigmas in metres, with NaN for an empty cell; null without the column.</summary>
    public static ScalarData? Heights(TargetPoints points)
    {
        Records records = points.Points.Records;
        if (!records.Has(Role.Ellipsoidal))
            return null;

        double[] heights = records.Numbers(Role.Ellipsoidal, Unit.Metre);
        double[]? sigmas = records.Has(Role.Sigma)
            ? records.AbsoluteSigmas(of: Role.Ellipsoidal, SigmaColumn.AbsurdForHeight)
            : null;
        return new(points.At, Rows.Frozen(heights), sigmas is null ? null : Rows.Frozen(sigmas));
    }

    private static void TakeHeight(ColumnMap map, InputLog log)
    {
        Table table = map.Table;
        bool isBeyondDoubt = map.Offers(Role.Ellipsoidal) || map.IsPositional || map.Offers(Role.Orthometric);
        if (!map.Take(Role.Ellipsoidal, Role.Height, Role.Value))
        {
            if (map.Leftovers().Length > 0)
                log.Notices.Add(NoHeightColumn(map));
            return;
        }

        int column = map[Role.Ellipsoidal];
        if (isBeyondDoubt || table.Headings?[column].Name == "h")
            return;
        Notice notice = table.File.Notice(
            "height-taken-as-ellipsoidal",
            $"{table.ColumnName(column)} is taken as the ellipsoidal (GNSS) height."
        );
        log.Notices.Add(notice with { Column = column + 1 });
    }

    private static void TakeSigma(ColumnMap map, InputLog log)
    {
        Table table = map.Table;
        if (!map.Take(Role.Sigma, Role.Su) || table.NumericColumns.Contains(map[Role.Sigma]))
            return;

        int column = map[Role.Sigma];
        Notice notice = table.File.Notice(
            "sparse-sigma-column",
            $"{table.ColumnName(column)} holds few numbers; where it is empty, sigma leaves out the error of h."
        );
        log.Notices.Add(notice with { Column = column + 1 });
    }

    private static Notice NoHeightColumn(ColumnMap map)
    {
        Notice notice = map.Table.File.Notice(
            "no-ellipsoidal-column",
            $"no column is known to hold the ellipsoidal height, so only the undulation is given."
        );
        return notice with { Remedy = $"{map.Option} can name one." };
    }
}
