using System.Text;

namespace Plumbline.Formats.Tables;

/// <summary>Cells such as "12.5 m" or "0.3mm".</summary>
internal static class NumberWithUnit
{
    /// <summary>No unit's name has more bytes than this.</summary>
    private const int LongestUnit = 20;

    /// <summary>The length or rate that a cell ends in; null unless a number stands before it.</summary>
    /// <param name="cell">The cell in UTF-8.</param>
    /// <param name="number">That number, or else the whole cell.</param>
    public static Unit? Split(ReadOnlySpan<byte> cell, out ReadOnlySpan<byte> number)
    {
        number = cell;
        int end = cell.LastIndexOfAnyInRange((byte)'0', (byte)'9') + 1;
        if (end == 0 || end == cell.Length || cell.Length - end > LongestUnit || !NumberText.IsNumber(cell[..end]))
            return null;

        // Capitals are more likely a part of a name, as in 12M.
        string suffix = Encoding.UTF8.GetString(cell[end..]).Trim();
        if (suffix is not [char first, ..] || char.IsAsciiLetterUpper(first) || !char.IsLetter(first))
            return null;
        if (Unit.Parse(suffix) is not { Quantity: Quantity.Length or Quantity.Rate } unit || suffix.Any(char.IsNumber))
            return null;

        number = cell[..end];
        return unit;
    }
}
