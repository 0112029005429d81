using Plumbline.Formats;
using Plumbline.Formats.Tables;

namespace Plumbline.Jobs.Regression;

/// <summary>The new rows that a regression is to predict.</summary>
/// <param name="Records">The rows.</param>
/// <param name="Columns">Their column for each of the data's x columns.</param>
/// <param name="X">The values of those, in the units of the data.</param>
/// <param name="Weights">Their weights, if they have all the columns that weigh the data.</param>
/// <param name="Notices">What reading them had to tell.</param>
internal sealed record RegressTargets(
    Records Records,
    int[] Columns,
    double[][] X,
    double[]? Weights,
    IReadOnlyList<Notice> Notices
)
{
    public string Description => $"{Records.Description}; {Wording.List(Columns.Select(Records.Table.ColumnName))}";

    public static RegressTargets Read(ColumnMap map, RegressData data)
    {
        int[] columns = FindColumns(map.Table, data);
        int[] weightColumns = FindWeightColumns(map.Table, data);
        var notices = new List<Notice>();
        Records records = RegressRows.Read(map, [.. columns, .. weightColumns], notices);
        double[]? weights = RegressRows.Weights(records, weightColumns, data.Settings.Weighting);
        double[][] x = Rows.Map(columns.Length, j => InUnit(records, columns[j], UnitOf(data.Table, data.XColumns[j])));
        return new(records, columns, x, weights, notices);
    }

    /// <summary>By header where both tables have one, and else by position.</summary>
    private static int[] FindColumns(Table table, RegressData data)
    {
        if (table.Headings is not null && data.Table.Headings is not null)
        {
            int[] found = [.. data.XColumns.Select(column => ColumnHeaded(table, data.Table.Headings[column]))];
            for (int j = 0; j < found.Length; j++)
                RequireSameColumn(table, found[j], data, data.XColumns[j]);
            return found;
        }

        // A bare table that is not laid out as the data may hold just the x columns, perhaps after an id.
        int count = data.XColumns.Length;
        int before = table.ColumnCount - count;
        if (table.Headings is null && before is 0 or 1 && table.ColumnCount != data.Table.ColumnCount)
            return [.. Enumerable.Range(before, count)];
        return [.. data.XColumns.Select(column => table.Column($"{column + 1}"))];
    }

    /// <summary>The very same header if there is one, and else its name with any unit.</summary>
    private static int ColumnHeaded(Table table, Heading wanted)
    {
        bool hasSameText = Array.Exists(table.Headings!, heading => heading.Text == wanted.Text);
        return table.Column(hasSameText ? wanted.Text : wanted.Name);
    }

    /// <summary>A header matches whatever its case, but h must not stand in for H where the data have both.</summary>
    private static void RequireSameColumn(Table table, int found, RegressData data, int wanted)
    {
        Heading[] ofData = data.Table.Headings!;
        string taken = table.Headings![found].Name;
        if (taken == ofData[wanted].Name || !ofData.Any(heading => heading.Name == taken))
            return;

        string missing = Wording.Quote(data.NameOf(wanted));
        throw table.File.Error(
            "missing-column",
            $"there is no column {missing}; in the data, {Wording.Quote(taken)} is another one."
        );
    }

    /// <summary>None, unless the table has them all.</summary>
    private static int[] FindWeightColumns(Table table, RegressData data)
    {
        int Find(int column) => Array.FindIndex(table.Headings ?? [], heading => heading.Text == data.NameOf(column));
        int[] found = Array.ConvertAll(data.WeightColumns, Find);
        return found.Contains(-1) ? [] : found;
    }

    private static Unit? UnitOf(Table table, int column) => table.Headings?[column].Unit;

    private static double[] InUnit(Records records, int column, Unit? wanted)
    {
        double factor = FactorTo(wanted, records.Table, column);
        return Array.ConvertAll(records.Numbers(column), value => value * factor);
    }

    /// <summary>A column without a unit is in that of the data, and data without one are in the base unit.</summary>
    private static double FactorTo(Unit? wanted, Table table, int column)
    {
        if (UnitOf(table, column) is not { } own || own == wanted)
            return 1;
        if (wanted is null && own.Factor == 1)
            return 1;
        if (wanted?.Quantity == own.Quantity && own.Quantity != Quantity.Other)
            return own.Factor / wanted.Factor;

        Notice notice = table.File.Notice(
            "bad-file",
            $"{table.ColumnName(column)} is in {own.Name}, which is not known to be the unit of the data."
        );
        throw new PlumblineException(notice with { Remedy = "Head both columns alike.", Column = column + 1 });
    }
}
