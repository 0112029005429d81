using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Plumbline.Formats.Tables;

/// <summary>
/// The slow half of <see cref="NumberText.Parse"/>: a spreadsheet's own numbers, missing values, exponents, grouped
/// thousands, and typographic signs.
/// </summary>
internal static partial class UnusualNumbers
{
    /// <summary>Anything longer is a remark, and is not worth a look.</summary>
    private const int LongestNumber = 400;

    private const char MinusSign = '\u2212';
    private const char EnDash = '\u2013';
    private const string EmDash = "\u2014";

    private static readonly SearchValues<char> MachineCharacters = SearchValues.Create("0123456789+-.eE");

    public static Spelling Parse(ReadOnlySpan<byte> cell, out double value)
    {
        if (cell is [Cells.TypedNumber, ..])
        {
            bool isNumber = double.TryParse(cell[1..], NumberStyles.Float, CultureInfo.InvariantCulture, out value);
            return isNumber && NumberText.IsUsable(value) ? Spelling.Neutral : Spelling.Wrong;
        }

        value = double.NaN;
        if (cell.Length > LongestNumber)
            return Spelling.Wrong;

        string written = Encoding.UTF8.GetString(cell);
        string text = written.Trim().Replace(MinusSign, '-').Replace(EnDash, '-');
        if (text.ToUpperInvariant() is "" or "-" or "--" or EmDash or "NA" or "N/A" or "#N/A" or "NAN" or "NULL")
            return Spelling.Missing;
        if (ErrorCell().IsMatch(text))
            return Spelling.Missing;
        if (text != written)
            return NumberText.Parse(Encoding.UTF8.GetBytes(text), out value);
        return GroupsIn(text) is { } groups ? ParseGrouped(text, groups, out value) : ParseUngrouped(text, out value);
    }

    /// <summary>
    /// Null unless the text surely groups thousands. One point or one comma alone may be a decimal mark.
    /// </summary>
    private static Match? GroupsIn(string text)
    {
        bool isAsMachinesWrite = !text.AsSpan().ContainsAnyExcept(MachineCharacters) && text.AsSpan().Count('.') <= 1;
        if (isAsMachinesWrite)
            return null;

        Match match = Grouped().Match(text);
        bool hasLoneComma =
            !match.Groups["mark"].Success && match.Groups["group"].Value == "," && text.AsSpan().Count(',') == 1;
        return match.Success && !hasLoneComma ? match : null;
    }

    private static Spelling ParseGrouped(string text, Match groups, out double value)
    {
        value = double.NaN;
        string groupMark = groups.Groups["group"].Value;
        if (groupMark == groups.Groups["mark"].Value)
            return Spelling.Wrong;

        Spelling spelling = ParseUngrouped(text.Replace(groupMark, "", StringComparison.Ordinal), out value);
        return groupMark switch
        {
            _ when spelling == Spelling.Wrong => spelling,
            "." => spelling | Spelling.PointGroups | Spelling.DecimalComma,
            "," => spelling | Spelling.CommaGroups | Spelling.DecimalPoint,
            _ => spelling,
        };
    }

    private static Spelling ParseUngrouped(string text, out double value)
    {
        value = double.NaN;
        if (text.EndsWith(',') || NumberText.Plain(text.Replace(',', '.')) is not { } number)
            return Spelling.Wrong;

        value = number;
        if (text.Contains(',', StringComparison.Ordinal))
            return Spelling.DecimalComma;
        return text.Contains('.', StringComparison.Ordinal) ? Spelling.DecimalPoint : Spelling.Neutral;
    }

    /// <summary>What a spreadsheet writes for a formula that failed, in any language: #DIV/0!, #NAME?, #NV.</summary>
    [GeneratedRegex(@"^#([^\s#]+[!?]|NV|N/[BD]|Н/Д|YOK)$")]
    private static partial Regex ErrorCell();

    /// <summary>
    /// Groups of three digits after points, commas, apostrophes or spaces of any width, and any decimals.
    /// </summary>
    [GeneratedRegex(
        @"^[+-]?[1-9][0-9]{0,2}(?<group>[., '\u00A0\u2009\u202F\u2019])[0-9]{3}(\k<group>[0-9]{3})*"
            + "((?<mark>[.,])[0-9]+)?$"
    )]
    private static partial Regex Grouped();
}
