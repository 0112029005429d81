using Plumbline.Sheet.Spreadsheets;

namespace Plumbline.Sheet.Running;

/// <summary>The cell or row that made a job fail.</summary>
/// <param name="Sheet">The name of its sheet.</param>
/// <param name="Row">Its row, from 0.</param>
/// <param name="Column">Its column, from 0; null if the whole row is to blame.</param>
/// <param name="Finding">What is wrong with it.</param>
internal sealed record BlamedCell(string Sheet, int Row, int? Column, string Finding)
{
    /// <summary>"Cell D5" or "Row 5".</summary>
    public string Place => Column is { } column ? $"Cell {new CellAddress(Row, column)}" : $"Row {Row + 1}";
}
