using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace Plumbline.Formats.Tables;

/// <summary>What a number's spelling proves about the decimal mark of its file.</summary>
[Flags]
internal enum Spelling
{
    Neutral = 0,
    DecimalPoint = 1,
    DecimalComma = 2,
    PointGroups = 4,
    CommaGroups = 8,

    /// <summary>Like 1.234: read as a decimal, though it may be thousands.</summary>
    DoubtfulPoint = 16,

    /// <summary>Like 1,234, and read likewise.</summary>
    DoubtfulComma = 32,

    Missing = 64,
    Wrong = 128,
}

/// <summary>Numbers as people write them, whatever the machine's culture.</summary>
internal static partial class NumberText
{
    public const int LongestDouble = 32;

    public static bool IsUsable(double value) => Math.Abs(value) < 1e100;

    private static ReadOnlySpan<double> Powers =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18];

    /// <summary>Whether a cell is a number or an angle.</summary>
    public static bool IsNumeric(ReadOnlySpan<byte> cell) =>
        cell.ContainsAnyInRange((byte)'0', (byte)'9')
        && (Parse(cell, out _) < Spelling.Missing || AngleText.IsAngle(Encoding.UTF8.GetString(cell)));

    /// <summary>Whether a cell is a number, and not an angle or a missing value.</summary>
    public static bool IsNumber(ReadOnlySpan<byte> cell) => Parse(cell, out _) < Spelling.Missing;

    public static bool IsNumeric(string cell) => IsNumeric(Encoding.UTF8.GetBytes(cell));

    /// <summary>A finite number with a decimal point and no thousands, as machines write them; else null.</summary>
    public static double? Plain(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && Math.Abs(value) < 1e100
            ? value
            : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Spelling Parse(ReadOnlySpan<byte> cell, out double value)
    {
        // Up to 2⁵³ both the digits and the power of ten are exact, so one division rounds correctly.
        int first = cell is [(byte)'-' or (byte)'+', ..] ? 1 : 0,
            mark = -1,
            at = first;
        ulong digits = 0;
        for (; at < cell.Length; at++)
        {
            if ((uint)(cell[at] - '0') < 10)
                digits = digits * 10 + cell[at] - '0';
            else if (cell[at] is (byte)'.' or (byte)',' && mark < 0)
                mark = at;
            else
                break;
        }
        if (at < cell.Length || at == first || mark == at - 1 || (at > 30 && mark < 0))
            return ParseUnusual(cell, out value);

        int decimals = mark < 0 ? 0 : at - mark - 1;
        bool comma = mark >= 0 && cell[mark] == ',';
        if (at - first <= 19 && digits <= 1UL << 53)
            value = (cell[0] == '-' ? -1.0 : 1.0) * (long)digits / Powers[decimals];
        else if (comma || at > 30)
            return ParseUnusual(cell, out value);
        else
            value = double.Parse(cell, NumberStyles.Float, CultureInfo.InvariantCulture);

        return mark < 0 ? Spelling.Neutral
            : decimals == 3 && mark - first is >= 1 and <= 3 && cell[first] != '0'
                ? (comma ? Spelling.DoubtfulComma : Spelling.DoubtfulPoint)
            : comma ? Spelling.DecimalComma
            : Spelling.DecimalPoint;
    }

    private static Spelling ParseUnusual(ReadOnlySpan<byte> cell, out double value)
    {
        value = double.NaN;
        if (cell is [Cells.TypedNumber, ..])
        {
            return
                double.TryParse(cell[1..], NumberStyles.Float, CultureInfo.InvariantCulture, out value)
                && Math.Abs(value) < 1e100
                ? Spelling.Neutral
                : Spelling.Wrong;
        }
        if (cell.Length > 400)
            return Spelling.Wrong;
        string raw = Encoding.UTF8.GetString(cell),
            text = raw.Trim().Replace('\u2212', '-').Replace('\u2013', '-');
        if (text.ToUpperInvariant() is "" or "-" or "--" or "\u2014" or "NA" or "N/A" or "#N/A" or "NAN" or "NULL")
            return Spelling.Missing;
        if (text != raw)
            return Parse(Encoding.UTF8.GetBytes(text), out value);

        Spelling spelling = Spelling.Neutral;
        if (!text.All("0123456789+-.eE".Contains) || text.AsSpan().Count('.') > 1)
        {
            if (
                Grouped().Match(text) is { Success: true } match
                && (match.Groups["mark"].Success || match.Groups["group"].Value != "," || text.AsSpan().Count(',') > 1)
            )
            {
                string group = match.Groups["group"].Value;
                if (group == match.Groups["mark"].Value)
                    return Spelling.Wrong;
                spelling =
                    group == "." ? Spelling.PointGroups | Spelling.DecimalComma
                    : group == "," ? Spelling.CommaGroups | Spelling.DecimalPoint
                    : spelling;
                text = text.Replace(group, "", StringComparison.Ordinal);
            }
        }
        if (text is [.., ','])
            return Spelling.Wrong;
        spelling |=
            text.Contains(',') ? Spelling.DecimalComma
            : text.Contains('.') ? Spelling.DecimalPoint
            : Spelling.Neutral;
        if (Plain(text.Replace(',', '.')) is not { } number)
            return Spelling.Wrong;
        value = number;
        return spelling;
    }

    [GeneratedRegex(
        @"^[+-]?[1-9][0-9]{0,2}(?<group>[., '\u00A0\u2009\u202F\u2019])[0-9]{3}(\k<group>[0-9]{3})*((?<mark>[.,])[0-9]+)?$"
    )]
    private static partial Regex Grouped();
}
