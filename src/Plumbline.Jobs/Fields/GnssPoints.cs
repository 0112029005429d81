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
        map.Follow(main);
        if (map.IsBlank)
            ColumnGuess.Targets(map, data, main, Role.Ellipsoidal);
        bool geographic = PointSet.TakePosition(map, space.IsGeographic, space.Crs);
        RefuseLevelledHeight(map, main);
        TakeHeight(map, log);
        if (map.Has(Role.Ellipsoidal))
            TakeSigma(map, log);

        PointSet points = PointSet.Read(
            map,
            geographic,
            required: [],
            optional: [Role.Ellipsoidal, Role.Sigma],
            log.Notices
        );
        if (map.Has(Role.Ellipsoidal))
        {
            BenchmarkUnits.RequireStated(map, main);
            UnusedSigmas.Warn(points.Records, Role.Sigma, log.Notices);
        }
        return points;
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

    /// <summary>The only height of the points must not have the header that the benchmarks' levelled heights have.</summary>
    private static void RefuseLevelledHeight(ColumnMap map, ColumnMap? main)
    {
        bool hasOther = map.Offers(Role.Ellipsoidal) || map.Offers(Role.Height) || map.Offers(Role.Value);
        if (main is null || hasOther || map.Candidates(Role.Orthometric) is not [int column])
            return;
        if (map.Table.Headings![column].Role == Role.Orthometric)
            return;

        throw map.Table.File.Error(
            "missing-column",
            $"{map.Table.ColumnName(column)} has the header of the levelled height in {main.Table.File.Name}, so it is not taken for the ellipsoidal one.",
            $"If it is that in both files, name the benchmarks' columns with {main.Option} ellipsoidal=HEADER,orthometric=HEADER. "
                + $"If only here, give {map.Option} ellipsoidal={column + 1}."
        );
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
