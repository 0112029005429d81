using System.Runtime.CompilerServices;

namespace Plumbline.Formats.Tables;

/// <summary>
/// Parses columns of a table as numbers, with NaN for a missing value. A mark before three digits, as in 1,234, is
/// read as thousands only where the file proves that it groups them so, and refused where nothing settles it.
/// </summary>
internal static class NumberColumns
{
    /// <param name="table">The table.</param>
    /// <param name="columns">Each column, and for an angle the hemisphere letters that it may have.</param>
    public static double[][] Parse(Table table, (int Column, string? Hemispheres)[] columns)
    {
        var values = new double[columns.Length][];
        var spellings = new Spelling[columns.Length];
        var faults = new (int Row, string Cause)?[columns.Length];
        default(RunControl).ForEach(
            columns.Length,
            () => i => (values[i], spellings[i], faults[i]) = Parse(table, columns[i].Column, columns[i].Hemispheres),
            parallel: table.RowCount > 20_000
        );
        if (
            Enumerable
                .Range(0, columns.Length)
                .Where(i => faults[i] is not null)
                .OrderBy(i => faults[i]!.Value.Row)
                .ToArray()
            is [var worst, ..]
        )
        {
            throw table.Error(faults[worst]!.Value.Row, columns[worst].Column, faults[worst]!.Value.Cause);
        }

        Spelling file = spellings.Aggregate(Spelling.Neutral, (all, one) => all | one);
        for (int i = 0; i < columns.Length; i++)
        {
            Settle(table, columns[i].Column, values[i], spellings[i], file, '.');
            Settle(table, columns[i].Column, values[i], spellings[i], file, ',');
        }
        return values;
    }

    /// <summary>Whether a mark before three digits groups thousands; null where nothing settles it.</summary>
    /// <param name="mark">A point or a comma.</param>
    /// <param name="own">The spellings in its column.</param>
    /// <param name="file">Those in all columns.</param>
    /// <param name="commaIsLikely">Whether something else, such as semicolons between the cells, speaks for a decimal comma.</param>
    public static bool? MarksThousands(char mark, Spelling own, Spelling file, bool commaIsLikely)
    {
        (Spelling isDecimal, Spelling groups, Spelling otherDecimal) =
            mark == '.'
                ? (Spelling.DecimalPoint, Spelling.PointGroups, Spelling.DecimalComma)
                : (Spelling.DecimalComma, Spelling.CommaGroups, Spelling.DecimalPoint);
        return own.HasFlag(isDecimal)
            ? own.HasFlag(groups)
                ? null
                : false
            : file.HasFlag(groups)
                ? file.HasFlag(isDecimal) && !own.HasFlag(groups)
                    ? null
                    : true
                : file.HasFlag(otherDecimal)
                    ? null
                    : mark == '.'
                        ? false
                        : file.HasFlag(isDecimal) || (commaIsLikely && !file.HasFlag(Spelling.DoubtfulPoint))
                            ? false
                            : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double[], Spelling, (int, string)?) Parse(Table table, int column, string? hemispheres)
    {
        var values = new double[table.RowCount];
        Spelling seen = Spelling.Neutral;
        for (int row = 0; row < values.Length; row++)
        {
            Spelling spelling = NumberText.Parse(table[row, column], out values[row]);
            if (spelling != Spelling.Wrong)
            {
                seen |= spelling;
                continue;
            }
            string text = table.Text(row, column);
            if (hemispheres is null || AngleText.Parse(text) is not var (degrees, letter))
            {
                return (
                    values,
                    seen,
                    (
                        row,
                        $"{Wording.Quote(text)} is not {(hemispheres is null ? "a number" : "a number or an angle")}."
                    )
                );
            }
            if (letter is { } given && !hemispheres.Contains(given))
                return (
                    values,
                    seen,
                    (
                        row,
                        $"{Wording.Quote(text)} should end in {hemispheres[0]} or {hemispheres[1]}. Are longitude and latitude swapped?"
                    )
                );
            values[row] = degrees;
        }
        return (values, seen, null);
    }

    private static void Settle(Table table, int column, double[] values, Spelling own, Spelling file, char mark)
    {
        Spelling doubtful = mark == '.' ? Spelling.DoubtfulPoint : Spelling.DoubtfulComma;
        if (!own.HasFlag(doubtful))
            return;
        bool? thousands = table.DecimalMark is { } given
            ? given != mark
            : MarksThousands(mark, own, file, table.Separator == ';');
        for (int row = 0; row < values.Length && thousands != false; row++)
        {
            if (NumberText.Parse(table[row, column], out _) != doubtful)
                continue;
            if (thousands is null)
                throw table.Error(
                    row,
                    column,
                    $"in {Wording.Quote(table.Text(row, column))} the '{mark}' may mark decimals or thousands. Say which mark is the decimal one with --decimal point or --decimal comma."
                );
            values[row] = Math.Round(values[row] * 1000);
        }
    }
}
