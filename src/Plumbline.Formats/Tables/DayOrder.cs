using System.Globalization;
using System.Text.RegularExpressions;

namespace Plumbline.Formats.Tables;

/// <summary>Rewrites the dates of one column as ISO dates, where any of them shows whether the day or the month is first.</summary>
internal sealed partial class DayOrder
{
    private const int Months = 12;

    /// <summary>A year of two digits below this is in the present century.</summary>
    private const int FirstShortYear = 70;

    private readonly bool? isDayFirst;

    private DayOrder(bool? isDayFirst) => this.isDayFirst = isDayFirst;

    /// <summary>What some texts show. Where they contradict each other, they show nothing.</summary>
    public static DayOrder Of(IEnumerable<string> texts)
    {
        bool showsDayFirst = false;
        bool showsMonthFirst = false;
        foreach (Match date in texts.Select(text => Date().Match(text)).Where(date => date.Success))
        {
            showsDayFirst |= Number(date, "first") > Months;
            showsMonthFirst |= Number(date, "second") > Months;
        }
        return new(showsDayFirst == showsMonthFirst ? null : showsDayFirst);
    }

    /// <summary>Whether a text holds a date whose year is last.</summary>
    public static bool IsIn(string text) => Date().IsMatch(text);

    /// <summary>The text with its date as 2022-05-24, or unchanged if the order is not known.</summary>
    public string ToIso(string text) => isDayFirst is null ? text : Date().Replace(text, Iso, count: 1);

    private static int Number(Match date, string group) =>
        int.Parse(date.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    private string Iso(Match date)
    {
        int year = Number(date, "year");
        if (date.Groups["year"].Length == 2)
            year += year < FirstShortYear ? 2000 : 1900;

        int day = Number(date, isDayFirst == true ? "first" : "second");
        int month = Number(date, isDayFirst == true ? "second" : "first");
        return FormattableString.Invariant($"{year:0000}-{month:00}-{day:00}");
    }

    [GeneratedRegex(
        """
            (?<![0-9])(?<first>[0-9]{1,2})
            ( (?<mark>[-./_]) (?<second>[0-9]{1,2}) \k<mark> (?<year>[0-9]{4}) | (?<mark>[./]) (?<second>[0-9]{1,2}) \k<mark> (?<year>[0-9]{2}) )
            (?![0-9])
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Date();
}
