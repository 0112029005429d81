using Plumbline.Formats.Points;

namespace Plumbline.Formats.Tables;

/// <summary>Names the columns that look like sigmas, where a table is read without any.</summary>
internal static class UnusedSigmas
{
    /// <param name="records">The rows.</param>
    /// <param name="wanted">The role of the sigma that is missing.</param>
    /// <param name="warnings">Receives the warning.</param>
    public static void Warn(Records records, Role wanted, ICollection<Notice> warnings)
    {
        Table table = records.Table;
        if (records.Has(wanted) || records.Map.IsPositional || table.Headings is null)
            return;

        int[] columns =
        [
            .. records
                .OtherColumns.Intersect(table.NumericColumns)
                .Where(column => MayBe(wanted, table.Headings[column]) && !IsCode(table, column)),
        ];
        if (columns.Length == 0)
            return;

        string names = Wording.List(columns.Select(table.ColumnName), most: 4, "or");
        Notice notice = table.File.Notice("sigma-column-unused", $"{names} looks like a sigma, but is not used.");
        string remedy = $"To use it, give {records.Map.Option} {ColumnMap.NameOf(wanted)}={columns[0] + 1}.";
        warnings.Add(notice with { Remedy = remedy, Column = columns[0] + 1 });
    }

    /// <summary>Whole numbers under a header that only resembles a sigma's, as "Error code" does.</summary>
    private static bool IsCode(Table table, int column) =>
        table.Headings![column].Role is null && ColumnSample.Of(table, column).All(double.IsInteger);

    /// <summary>The sigma of a position says nothing of a value.</summary>
    private static bool MayBe(Role wanted, Heading heading) =>
        heading.Role switch
        {
            Role.Sigma or Role.Su => true,
            Role.Se or Role.Sn => wanted != Role.Sigma && wanted != Role.Su,
            null => heading.SigmaOf is not null
                || RolePhrases.IsSigmaWord(heading.Name)
                || StartsOrEndsLikeOne(heading.Name),
            _ => false,
        };

    private static bool StartsOrEndsLikeOne(string name)
    {
        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        string[] words = ["sigma", "std", "stdev", "rms", "error", "σ"];
        return words.Any(word => name.StartsWith(word, AnyCase) || name.EndsWith(word, AnyCase));
    }
}
