namespace Plumbline.Formats.Tables;

/// <summary>The units that stand in a table's cells, beside their numbers.</summary>
internal static class CellUnits
{
    /// <summary>That of a column's first number, which the others are converted to; null if it has none.</summary>
    public static Unit? Of(Table table, int column)
    {
        for (int row = 0; row < table.RowCount; row++)
        {
            if (NumberText.Parse(table[row, column], out _) != Spelling.Missing)
                return NumberWithUnit.Split(table[row, column], out _);
        }
        return null;
    }

    /// <summary>Converts each value of a column from the unit of its cell to that of the column.</summary>
    /// <exception cref="PlumblineException">Some cells have a unit and others none, and the header names none.</exception>
    public static void Apply(Table table, int column, double[] values)
    {
        Unit? common = table.UnitOf(column);
        bool isHeaded = table.Headings?[column].Unit is { Quantity: not Quantity.Other };
        for (int row = 0; row < values.Length; row++)
        {
            Unit? own = NumberWithUnit.Split(table[row, column], out _);
            if (
                own is null
                && (isHeaded || common is null or { Quantity: Quantity.Other } || double.IsNaN(values[row]))
            )
                continue;
            if (own is null || own.Quantity != common?.Quantity)
            {
                string cause = $"{Wording.Quote(table.Text(row, column))} differs in its unit from the cells above.";
                throw table.Error(
                    row,
                    column,
                    cause,
                    "Give every cell a unit, or put that of the bare ones into the header."
                );
            }
            values[row] *= own.Factor / common.Factor;
        }
    }
}
