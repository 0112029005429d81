using System.Globalization;
using System.Text.RegularExpressions;
using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Levelling;

/// <summary>Finds the date in the name of an epoch, such as "run_2021_12_01", "Dec 2021" or "2021.34".</summary>
internal static partial class EpochDates
{
    private const string YearPattern = "(19|20)[0-9]{2}";

    /// <summary>2021-05-03, 20210503 or 2021-05.</summary>
    private const string YearFirst = YearPattern + "([-_/.][0-9]{1,2}[-_/.][0-9]{1,2}|[0-9]{4}|[-_][0-9]{2})";

    /// <summary>3.5.2021 or 3-5-2021. A date such as 03/05/2021 is one only where another settles its order.</summary>
    private const string DayFirst = "[0-9]{1,2}[-.][0-9]{1,2}[-.]" + YearPattern;

    /// <summary>3 May 2021 or May 2021.</summary>
    private const string NamedMonth =
        "([0-9]{1,2}[- ])?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-_ ]" + YearPattern;

    /// <summary>2021 or 2021.34.</summary>
    private const string DecimalYear = "(?<year>" + YearPattern + @"(\.[0-9]+)?)";

    /// <summary>The start of a month's name. The word "marks" is none.</summary>
    private const string AnyMonth = "(?<![a-z])(jan|feb|mar(ch)?(?![a-z])|apr|may|jun|jul|aug|sep|oct|nov|dec)";

    private static readonly string[] DateFormats =
    [
        "yyyy-M-d",
        "yyyyMMdd",
        "d-M-yyyy",
        "yyyy-M",
        "MMM-yyyy",
        "MMMM-yyyy",
        "d-MMM-yyyy",
        "d-MMMM-yyyy",
    ];

    /// <summary>The date in each text, as a decimal year; null unless each holds one, and all differ.</summary>
    public static double[]? YearsIn(IReadOnlyList<string> texts)
    {
        string[] ofSerials = [.. texts.Select(ExcelSerial.ToIso).OfType<string>()];
        IEnumerable<string> dates =
            ofSerials.Length == texts.Count ? ofSerials : texts.Select(DayOrder.Of(texts).ToIso);
        double[] years = [.. dates.Select(YearIn).OfType<double>()];
        return years.Distinct().Count() == texts.Count ? years : null;
    }

    /// <summary>Whether a text seems meant to hold a date.</summary>
    public static bool MentionsYear(string text) => Year().IsMatch(text) || DayOrder.IsIn(text);

    private static double? YearIn(string text)
    {
        text = ShortYear().Replace(text, "20$0");

        // A date counts only if it is read whole. A further digit, or a season, may be a part that would change a rate.
        Match match = Date().Match(text);
        if (!match.Success || PartOfDate().IsMatch(text.Remove(match.Index, match.Length)))
            return null;
        if (match.Groups["year"].Success)
            return NumberText.Plain(match.Value);

        string dashed = string.Concat(match.Value.Select(c => char.IsLetterOrDigit(c) ? c : '-'));
        CultureInfo culture = CultureInfo.InvariantCulture;
        if (!DateTime.TryParseExact(dashed, DateFormats, culture, DateTimeStyles.None, out DateTime date))
            return null;
        return date.Year + (date.DayOfYear - 1.0) / (DateTime.IsLeapYear(date.Year) ? 366 : 365);
    }

    [GeneratedRegex($"{YearFirst}|{DayFirst}|{NamedMonth}|{DecimalYear}", RegexOptions.IgnoreCase)]
    private static partial Regex Date();

    [GeneratedRegex($"[0-9]|spring|summer|autumn|fall|winter|{AnyMonth}", RegexOptions.IgnoreCase)]
    private static partial Regex PartOfDate();

    /// <summary>The year of 15-Mar-21, as a spreadsheet shows it.</summary>
    [GeneratedRegex("(?<=^[0-9]{1,2}-[A-Za-z]{3}-)[0-6][0-9]$")]
    private static partial Regex ShortYear();

    [GeneratedRegex(YearPattern)]
    private static partial Regex Year();
}
