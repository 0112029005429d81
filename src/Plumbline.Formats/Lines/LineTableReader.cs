using Plumbline.Formats.Points;
using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Lines;

/// <summary>
/// Reads lines from a table with one vertex on each row, in their order. Rows belong to one line if they agree in the columns
/// that are named for that, or else in an id that repeats. Without either, the whole table is one line.
/// </summary>
internal static class LineTableReader
{
    private static readonly string[] GroupHeaders =
    [
        "line",
        "lineid",
        "linename",
        "lineno",
        "breakline",
        "polyline",
        "string",
        "feature",
        "polygon",
        "polygonid",
        "boundary",
        "pile",
        "part",
        "ring",
    ];

    /// <summary>These name lines only where their values repeat.</summary>
    private static readonly string[] WeakGroupHeaders = ["name", "code", "description", "desc", "layer"];

    public static LineSet Read(ColumnMap map, ShapeUse use, LineReading reading, ICollection<Notice> warnings)
    {
        int[] named = ColumnsHeaded(map.Table, GroupHeaders);
        foreach (int column in named)
            map.SetAside(column);

        (PointSet points, double[] heights, Unit? unit) =
            use == ShapeUse.Lines ? WithHeights(map, reading, warnings) : InPlan(map, reading, warnings);
        Records records = points.Records;
        int[] keys = named.Length > 0 ? named : RepeatingColumn(records);
        string KeyOf(int row) => string.Join(' ', keys.Select(column => records.Text(row, column)));
        NamedLine LineOf(IGrouping<string, int> rows) =>
            new(
                keys.Length > 0 ? records.Text(rows.First(), keys[0]) : "1",
                points.At.Take([.. rows]),
                Rows.Take(heights, [.. rows]),
                records.Line(rows.First())
            );

        string grouping =
            keys.Length > 0 ? $"told apart by {Wording.List(keys.Select(map.Table.ColumnName))}" : "all rows are one";
        string note = $"{map.Describe(Enum.GetValues<Role>().Where(records.Has))}; {grouping}";
        return new(points.File, [.. Enumerable.Range(0, records.Count).GroupBy(KeyOf).Select(LineOf)], note)
        {
            System = points.System,
            Unit = points.Unit,
            HeightUnit = unit,
            IsTable = true,
        };
    }

    private static int[] ColumnsHeaded(Table table, string[] names) =>
        Rows.Where(table.Headings?.Length ?? 0, column =>
            names.Contains(table.Headings![column].Name, StringComparer.OrdinalIgnoreCase)
        );

    /// <summary>The first that could name lines, and has at most one value for every two rows; or none.</summary>
    private static int[] RepeatingColumn(Records records)
    {
        bool Repeats(int column) =>
            2 * Rows.Map(records.Count, row => records.Text(row, column)).Distinct().Count() <= records.Count;

        int[] ids = records.Has(Role.Id) ? [records.Map[Role.Id]] : [];
        IEnumerable<int> texts = records.Table.Headings is null
            ? records.OtherColumns.Except(records.Table.NumericColumns)
            : [];
        return [.. ids.Concat(ColumnsHeaded(records.Table, WeakGroupHeaders)).Concat(texts).Where(Repeats).Take(1)];
    }

    private static (PointSet, double[], Unit?) WithHeights(
        ColumnMap map,
        LineReading reading,
        ICollection<Notice> warnings
    )
    {
        map.Follow(reading.Main);
        var wanted = new FieldReading(FieldKind.Values)
        {
            Crs = reading.Crs,
            PreferGeographic = reading.Data?.IsGeographic == true,
        };
        FieldData table = FieldData.Read(map, wanted, warnings);
        return (table.Points, table.Values, table.Unit);
    }

    private static (PointSet, double[], Unit?) InPlan(ColumnMap map, LineReading reading, ICollection<Notice> warnings)
    {
        map.Follow(reading.Main);
        if (map.IsBlank && reading.Data is { } data)
            ColumnGuess.Targets(map, data, reading.Main, following: null);
        bool geographic = PointSet.TakePosition(map, reading.Data?.IsGeographic == true, reading.Crs);
        PointSet points = PointSet.Read(map, geographic, required: [], optional: [], warnings);
        return (points, Rows.Map(points.Count, _ => double.NaN), null);
    }
}
