using System.Runtime.CompilerServices;

namespace Plumbline.Formats.Tables;

/// <summary>
/// Parses columns of a table as numbers, with NaN for a missing value. A mark before three digits, as in 1,234, is
/// read as thousands only where the file proves that it groups them so, and refused where nothing settles it.
/// </summary>
internal static class NumberColumns
{
    /// <summary>A shorter table is parsed in about the time that it takes to start the threads.</summary>
    private const int MostRowsForOneThread = 20_000;

    /// <summary>The values of each column, with one for every row of the table.</summary>
    /// <exception cref="PlumblineException">A cell is no number. Of several, the topmost is named.</exception>
    public static double[][] Parse(Table table, WantedNumbers[] wanted)
    {
        var columns = new ParsedColumn[wanted.Length];
        void ParseOne(int i) => columns[i] = ParseColumn(table, wanted[i]);
        default(RunControl).ForEach(wanted.Length, () => ParseOne, parallel: table.RowCount > MostRowsForOneThread);

        if (columns.Select(column => column.Fault).OfType<BadCell>().MinBy(fault => fault.Row) is { } topmost)
            throw table.Error(topmost.Row, topmost.Column, topmost.Cause);

        Spelling inFile = Spelling.Neutral;
        foreach (ParsedColumn column in columns)
            inFile |= column.Spellings;
        foreach (ParsedColumn column in columns)
        {
            SettleDoubt(table, column, inFile, '.');
            SettleDoubt(table, column, inFile, ',');
            if (column.HasUnits)
                CellUnits.Apply(table, column.Index, column.Values);
        }
        return Array.ConvertAll(columns, column => column.Values);
    }

    /// <summary>Whether a mark before three digits groups thousands; null where nothing settles it.</summary>
    /// <param name="mark">A point or a comma.</param>
    /// <param name="own">The spellings in its column.</param>
    /// <param name="file">Those in all columns.</param>
    /// <param name="commaIsLikely">Whether something else, such as semicolons, speaks for a decimal comma.</param>
    public static bool? MarksThousands(char mark, Spelling own, Spelling file, bool commaIsLikely)
    {
        bool isPoint = mark == '.';
        Spelling asDecimal = isPoint ? Spelling.DecimalPoint : Spelling.DecimalComma;
        Spelling asGroups = isPoint ? Spelling.PointGroups : Spelling.CommaGroups;
        Spelling otherDecimal = isPoint ? Spelling.DecimalComma : Spelling.DecimalPoint;

        // Proof in the column itself counts most, then proof in other columns. Proof of both uses settles nothing.
        if (own.HasFlag(asDecimal))
            return own.HasFlag(asGroups) ? null : false;
        if (own.HasFlag(asGroups))
            return true;
        if (file.HasFlag(asGroups))
            return file.HasFlag(asDecimal) ? null : true;
        if (file.HasFlag(otherDecimal))
            return null;

        // Without proof, a point is decimal. A comma needs something that speaks for it.
        bool isDecimal = isPoint || file.HasFlag(asDecimal) || (commaIsLikely && !file.HasFlag(Spelling.DoubtfulPoint));
        return isDecimal ? false : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ParsedColumn ParseColumn(Table table, WantedNumbers wanted)
    {
        int column = wanted.Column;
        if (table.BinaryColumn(column) is { } stored)
            return new(column, stored, Spelling.Neutral, Fault: null);

        var values = new double[table.RowCount];
        Spelling seen = Spelling.Neutral;
        bool hasUnits = false;
        for (int row = 0; row < values.Length; row++)
        {
            Spelling spelling = NumberText.Parse(table[row, column], out values[row]);
            if (spelling == Spelling.Wrong && wanted.Hemispheres is null)
            {
                spelling = ParseWithoutUnit(table[row, column], out values[row]);
                hasUnits = true;
            }

            if (spelling != Spelling.Wrong)
                seen |= spelling;
            else if (ParseAngle(table.Text(row, column), wanted.Hemispheres, out values[row]) is { } cause)
                return new(column, values, seen, new(row, column, cause));
        }
        return new(column, values, seen, Fault: null) { HasUnits = hasUnits };
    }

    private static Spelling ParseWithoutUnit(ReadOnlySpan<byte> cell, out double value)
    {
        _ = NumberWithUnit.Split(cell, out ReadOnlySpan<byte> number);
        return NumberText.Parse(number, out value);
    }

    /// <summary>Null if the text is an angle that the column may hold; else what is wrong with it.</summary>
    private static string? ParseAngle(string text, Hemispheres? hemispheres, out double degrees)
    {
        degrees = double.NaN;
        if (hemispheres is null)
            return $"{Wording.Quote(text)} is not a number.";
        if (AngleText.Parse(text) is not { } angle)
            return $"{Wording.Quote(text)} is not a number or an angle.";
        if (angle.Hemisphere is { } letter && !hemispheres.Includes(letter))
        {
            return $"{Wording.Quote(text)} should end in {hemispheres.Positive} or {hemispheres.Negative}. "
                + "Are longitude and latitude swapped?";
        }

        degrees = angle.Degrees;
        return null;
    }

    /// <summary>Numbers like 1,234 have been read as decimals. If the mark groups thousands, they are mended.</summary>
    private static void SettleDoubt(Table table, ParsedColumn column, Spelling inFile, char mark)
    {
        Spelling doubtful = mark == '.' ? Spelling.DoubtfulPoint : Spelling.DoubtfulComma;
        if (!column.Spellings.HasFlag(doubtful))
            return;

        bool? marksThousands = table.DecimalMark is { } decimalMark
            ? decimalMark != mark
            : MarksThousands(mark, column.Spellings, inFile, commaIsLikely: table.Separator == ';');
        if (marksThousands == false)
            return;

        for (int row = 0; row < column.Values.Length; row++)
        {
            if (ParseWithoutUnit(table[row, column.Index], out _) != doubtful)
                continue;
            if (marksThousands is null)
                throw InDoubt(table, row, column.Index, mark);
            column.Values[row] = Math.Round(column.Values[row] * 1000);
        }
    }

    private static PlumblineException InDoubt(Table table, int row, int column, char mark) =>
        table.Error(
            row,
            column,
            $"in {Wording.Quote(table.Text(row, column))} the '{mark}' may mark decimals or thousands.",
            $"Say which mark is the decimal one with {table.Settings.DecimalMark}."
        );

    /// <summary>The values of a column and all their spellings, as far as its first bad cell if it has one.</summary>
    private sealed record ParsedColumn(int Index, double[] Values, Spelling Spellings, BadCell? Fault)
    {
        public bool HasUnits { get; init; }
    }

    private sealed record BadCell(int Row, int Column, string Cause);
}
