using System.Text.RegularExpressions;
using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Levelling;

/// <summary>
/// One record of a DiNi. In the M5 format, bars divide it into the name of the format, an address, a block that says
/// what was measured, and three values such as <c>Rb 1.2345 m</c>. A listing has the same without the bars and units.
/// </summary>
/// <param name="File">Its file.</param>
/// <param name="Line">Its line.</param>
/// <param name="Text">The text of a record that is one; else empty.</param>
/// <param name="PointId">The point of a measurement.</param>
/// <param name="Values">The words of each value: its name, its number and its unit.</param>
internal sealed partial record DiniRecord(InputFile File, int Line, string Text, string PointId, string[][] Values)
{
    private const int InformationField = 2;
    private const int FieldsOfRecord = 7;

    private static readonly Range ValueFields = 3..6;

    /// <summary>Where the information block of a measurement has the name of its point.</summary>
    private static readonly Range PointColumns = 4..12;

    public bool IsInFeet => Values.Any(words => words is [_, _, "ft"]);

    public static bool IsM5(string text) => M5Start().IsMatch(text);

    /// <summary>A record of the type TO holds a text, and one of the type KD1 a measurement.</summary>
    public static DiniRecord OfM5(InputFile file, int line, string text)
    {
        string[] fields = text.Split('|');
        if (!IsM5(text.TrimStart()) || fields.Length < FieldsOfRecord)
            throw file.Error(line, $"this is not a whole M5 record: {Wording.Quote(text)}.");

        string information = fields[InformationField];
        if (!information.StartsWith("KD1", StringComparison.Ordinal))
            return new(
                file,
                line,
                information.StartsWith("TO", StringComparison.Ordinal) ? information : "",
                PointId: "",
                Values: []
            );

        string id = information.PadRight(PointColumns.End.Value)[PointColumns].Trim();
        return new(file, line, Text: "", id.Length > 0 ? id : "0", Array.ConvertAll(fields[ValueFields], WordsOf));
    }

    /// <summary>Its values are taken as metres, unless they name a unit.</summary>
    public static DiniRecord OfListing(InputFile file, int line, string text)
    {
        Match record = ListedRecord().Match(text);
        if (!record.Success)
            throw file.Error(line, $"this is not a record of a DiNi's listing: {Wording.Quote(text)}.");

        string rest = record.Groups["rest"].Value;
        string[][] values =
        [
            .. ListedValue()
                .Matches(rest)
                .Select(value => WordsOf(value.Value))
                .Select(words => words.Length == 2 ? [.. words, "m"] : words),
        ];
        return values.Length == 0
            ? new(file, line, rest, PointId: "", values)
            : new(file, line, Text: "", WordsOf(rest)[0], values);
    }

    /// <summary>The first value that has one of these names; null if there is none.</summary>
    public double? Metres(params string[] names) =>
        Array.Find(Values, words => words.Length > 0 && names.Contains(words[0])) is { } found ? MetresOf(found) : null;

    private static string[] WordsOf(string text) => text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"^For[ _]M5\|")]
    private static partial Regex M5Start();

    [GeneratedRegex(@"^\s*[0-9]+(\s+(?<rest>.*))?$")]
    private static partial Regex ListedRecord();

    [GeneratedRegex(@"(?<=\s)(R[bfz]?|L[rvz]?|HD|E|Z)\s+[-+]?[0-9]*\.[0-9]\S*(\s+(m|ft|in)\b)?")]
    private static partial Regex ListedValue();

    private double MetresOf(string[] words)
    {
        if (
            words is [_, string numberText, string unitText]
            && NumberText.Plain(numberText) is { } number
            && Unit.Parse(unitText) is { Quantity: Quantity.Length } unit
        )
            return number * unit.Factor;
        throw File.Error(Line, $"{Wording.Quote(string.Join(' ', words))} is not a number with its unit.");
    }
}
