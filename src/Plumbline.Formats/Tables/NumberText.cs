using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Plumbline.Formats.Tables;

/// <summary>Numbers as people write them, whatever the machine's culture.</summary>
internal static class NumberText
{
    /// <summary>Room for any double in its shortest exact form, which has at most 24 characters.</summary>
    public const int LongestDouble = 32;

    /// <summary>Beyond this size, the squares and products of numbers could overflow.</summary>
    private const double LargestNumber = 1e100;

    /// <summary>So many decimal digits cannot overflow 64 bits.</summary>
    private const int MostDigitsInInteger = 19;

    /// <summary>Up to 2⁵³, a whole number is exact as a double.</summary>
    private const ulong LargestExactInteger = 1UL << 53;

    /// <summary>A cell of so few characters without an exponent is far below <see cref="LargestNumber"/>.</summary>
    private const int LongestOrdinary = 30;

    /// <summary>All of these are exact as doubles.</summary>
    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18];

    /// <summary>Whether a value is a number, and not too large to compute with.</summary>
    public static bool IsUsable(double value) => Math.Abs(value) < LargestNumber;

    /// <summary>Whether a cell is a number, and not an angle or a missing value.</summary>
    public static bool IsNumber(ReadOnlySpan<byte> cell) => Parse(cell, out _) < Spelling.Missing;

    /// <summary>Whether a cell is a number, with or without its unit, or an angle.</summary>
    public static bool IsNumeric(ReadOnlySpan<byte> cell) =>
        cell.ContainsAnyInRange((byte)'0', (byte)'9')
        && (
            IsNumber(cell)
            || AngleText.IsAngle(Encoding.UTF8.GetString(cell))
            || NumberWithUnit.Split(cell, out _) is not null
        );

    /// <inheritdoc cref="IsNumeric(ReadOnlySpan{byte})"/>
    public static bool IsNumeric(string cell) => IsNumeric(Encoding.UTF8.GetBytes(cell));

    /// <summary>A usable number with a decimal point and no thousands, as machines write them; else null.</summary>
    public static double? Plain(ReadOnlySpan<char> text)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && IsUsable(value) ? value : null;
    }

    /// <summary>
    /// Reads a cell. Nearly all are a sign, digits and at most one mark, and are read here in one pass; the rest are
    /// left to <see cref="UnusualNumbers"/>.
    /// </summary>
    /// <param name="cell">The cell in UTF-8.</param>
    /// <param name="value">The number; NaN if it is missing.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Spelling Parse(ReadOnlySpan<byte> cell, out double value)
    {
        int first = cell is [(byte)'-' or (byte)'+', ..] ? 1 : 0;
        if (!IsOrdinary(cell, first, out ulong digits, out int mark))
            return UnusualNumbers.Parse(cell, out value);

        int decimals = mark < 0 ? 0 : cell.Length - mark - 1;
        bool hasComma = mark >= 0 && cell[mark] == ',';
        if (cell.Length - first <= MostDigitsInInteger && digits <= LargestExactInteger)
        {
            // Both the digits and the power of ten are exact, so one division rounds correctly.
            double sign = cell[0] == '-' ? -1 : 1;
            value = sign * (long)digits / PowersOfTen[decimals];
        }
        else if (hasComma || cell.Length > LongestOrdinary)
        {
            return UnusualNumbers.Parse(cell, out value);
        }
        else
        {
            value = double.Parse(cell, NumberStyles.Float, CultureInfo.InvariantCulture);
        }

        if (mark < 0)
            return Spelling.Neutral;
        if (decimals == 3 && mark - first is >= 1 and <= 3 && cell[first] != '0')
            return hasComma ? Spelling.DoubtfulComma : Spelling.DoubtfulPoint;
        return hasComma ? Spelling.DecimalComma : Spelling.DecimalPoint;
    }

    /// <summary>Whether a cell holds only digits and at most one point or comma, and ends in a digit.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="first">The index after any sign.</param>
    /// <param name="digits">All its digits as one number, which wraps round if there are too many.</param>
    /// <param name="mark">The index of the point or comma, or −1.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsOrdinary(ReadOnlySpan<byte> cell, int first, out ulong digits, out int mark)
    {
        digits = 0;
        mark = -1;
        for (int at = first; at < cell.Length; at++)
        {
            uint digit = (uint)(cell[at] - '0');
            if (digit < 10)
                digits = digits * 10 + digit;
            else if (cell[at] is (byte)'.' or (byte)',' && mark < 0)
                mark = at;
            else
                return false;
        }
        return cell.Length > first && mark != cell.Length - 1;
    }
}
