namespace Plumbline.Formats.Tables;

/// <summary>Finds the rows of a table that have too many cells, or lack one that is needed.</summary>
internal static class RowChecks
{
    /// <summary>
    /// Extra cells in a text are harmless only as the overflow of a remark. An extra number after a number means that
    /// the row has been shifted.
    /// </summary>
    /// <param name="table">The table.</param>
    /// <param name="listedWidth">The number of columns that the user has listed, which may exceed the table's.</param>
    public static void RequireAligned(Table table, int listedWidth)
    {
        if (table.Separator is null)
            return;

        int width = Math.Max(table.ColumnCount, listedWidth);
        for (int row = 0; row < table.RowCount; row++)
        {
            bool isShifted =
                table.Width(row) > width
                && NumberText.IsNumeric(table[row, width - 1])
                && NumberText.IsNumeric(table[row, width]);
            if (isShifted)
                throw Shifted(table, row, width);
        }
    }

    /// <summary>The rows that have a value in each of the needed columns.</summary>
    /// <param name="table">The table.</param>
    /// <param name="needed">The columns.</param>
    /// <param name="numbers">The values of those that are numeric, with NaN where one is missing.</param>
    public static int[] Complete(Table table, int[] needed, Dictionary<int, double[]> numbers)
    {
        double[]?[] neededNumbers = Array.ConvertAll(needed, column => numbers.GetValueOrDefault(column));

        // Between spaces a missing cell shifts the later ones, so nothing in a short row can be trusted.
        int leastWidth = table.Separator == ' ' ? table.NumericColumns.LastOrDefault() + 1 : 0;
        var kept = new int[table.RowCount];
        int count = 0;
        for (int row = 0; row < kept.Length; row++)
        {
            bool isComplete = leastWidth == 0 || table.Width(row) >= leastWidth;
            for (int i = 0; i < needed.Length; i++)
            {
                double[]? values = neededNumbers[i];
                isComplete &= values is null ? !table[row, needed[i]].IsEmpty : !double.IsNaN(values[row]);
            }
            if (isComplete)
                kept[count++] = row;
        }
        Array.Resize(ref kept, count);
        return kept;
    }

    /// <summary>The warning that names the rows which were not kept; null if all of them have been named already.</summary>
    /// <param name="table">The table.</param>
    /// <param name="kept">The complete rows, in rising order.</param>
    /// <param name="named">The rows that another warning names.</param>
    /// <param name="idColumn">The column of the ids, if there is one.</param>
    public static Notice? Skipped(Table table, int[] kept, HashSet<int> named, int? idColumn)
    {
        int[] skipped = Rows.Where(table.RowCount, row => Array.BinarySearch(kept, row) < 0 && !named.Contains(row));
        string finding = $"skipped {Wording.Count(skipped.Length, "row")} with a missing value";
        return skipped.Length == 0 ? null : Listing(table, new("rows-skipped", finding), skipped, idColumn);
    }

    /// <summary>A finding, with the lines and the ids of the rows that it is about.</summary>
    public static Notice Listing(Table table, Notice finding, int[] rows, int? idColumn)
    {
        string IdOf(int row) => idColumn is { } column ? table.Text(row, column) : "";
        string Named(int row) =>
            IdOf(row) is [_, ..] id ? $"line {table.Line(row)} ({Wording.Shorten(id)})" : $"line {table.Line(row)}";

        Notice notice = table.File.Notice(finding.Code, $"{finding.Message}: {Wording.List(rows.Select(Named))}.");
        return notice with { Line = table.Line(rows[0]), Ids = [.. rows.Select(IdOf).Where(id => id.Length > 0)] };
    }

    private static PlumblineException Shifted(Table table, int row, int width)
    {
        string cause = table.Separator switch
        {
            ',' => "a decimal comma in a comma-separated file",
            ' ' => "a space inside an id or a number",
            _ => "a stray separator",
        };
        return table.File.Error(
            "bad-line",
            table.Line(row),
            $"the row has {table.Width(row)} cells where the table has {width} columns.",
            $"Is there {cause}? Put such a cell in quotes."
        );
    }
}
