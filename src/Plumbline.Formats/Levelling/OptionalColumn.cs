namespace Plumbline.Formats.Levelling;

/// <summary>A column of numbers that a table may lack, and that may have gaps.</summary>
internal static class OptionalColumn
{
    /// <summary>The number in a row; null if there is no column, or the cell is empty.</summary>
    public static double? At(double[]? column, int row) =>
        column is null || double.IsNaN(column[row]) ? null : column[row];
}
