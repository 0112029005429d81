using System.Globalization;
using System.Text.RegularExpressions;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Tracks;

/// <summary>A time that was written as a date, a clock or both.</summary>
/// <param name="Form"><see cref="TimeForm.Calendar"/>, or <see cref="TimeForm.OfDay"/> without a date.</param>
/// <param name="Midnight">The seconds from 1980-01-06 to the start of its date; 0 without one.</param>
/// <param name="Seconds">The seconds from then, less the offset of any zone.</param>
/// <param name="IsUtc">Whether it ends in Z or in the offset of a zone.</param>
internal readonly partial record struct TimeStamp(TimeForm Form, long Midnight, double Seconds, bool IsUtc)
{
    /// <summary>A minute with a leap second has this many.</summary>
    private const int LongestMinute = 61;

    /// <summary>
    /// Reads 2025/07/08 19:34:18.499, 2025-07-08T21:34+02:00, 08.07.2025 or 19:34; null for anything else.
    /// </summary>
    public static TimeStamp? Parse(string text)
    {
        Match match = Stamp().Match(DayFirst().Replace(text, "$3-$2-$1"));
        if (!match.Success || SecondsOfDay(match) is not { } seconds)
            return null;

        bool isUtc = match.Groups["zone"].Success;
        if (!match.Groups["year"].Success)
            return new(TimeForm.OfDay, Midnight: 0, seconds, isUtc);
        return DateOf(match) is { } date ? new(TimeForm.Calendar, GpsCalendar.SecondsTo(date), seconds, isUtc) : null;
    }

    private static double? SecondsOfDay(Match match)
    {
        int hour = Whole(match, "hour");
        int minute = Whole(match, "minute");
        double second = NumberText.Plain(match.Groups["second"].Value.Replace(',', '.')) ?? 0;
        // A clock without a date may count on past midnight, as a spreadsheet's does.
        if ((hour > 23 && match.Groups["year"].Success) || minute > 59 || second >= LongestMinute)
            return null;
        return 3600 * hour + 60 * minute - ZoneOffset(match) + second;
    }

    private static int ZoneOffset(Match match)
    {
        int size = 3600 * Whole(match, "zoneHour") + 60 * Whole(match, "zoneMinute");
        return match.Groups["sign"].Value == "-" ? -size : size;
    }

    private static DateOnly? DateOf(Match match)
    {
        int year = Whole(match, "year");
        int month = Whole(match, "month");
        int day = Whole(match, "day");
        bool exists = year >= 1 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        return exists ? new(year, month, day) : null;
    }

    /// <summary>The number of a group, or 0 if the text lacks it.</summary>
    private static int Whole(Match match, string name)
    {
        Group group = match.Groups[name];
        return group.Success ? int.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : 0;
    }

    [GeneratedRegex(
        """
            ^(?: (?<year>[0-9]{4}) [-/] (?<month>[0-9]{1,2}) [-/] (?<day>[0-9]{1,2}) (?:[T\x20]+|$) )?
            (?: (?<hour>[0-9]{1,3}) : (?<minute>[0-9]{2}) (?: : (?<second>[0-9]{2}(?:[.,][0-9]+)?) )? )?
            (?<=[0-9])
            (?:\x20(?=UTC))? (?<zone> Z | UTC | (?:UTC)? (?<sign>[+-]) (?<zoneHour>[0-9]{2}) :? (?<zoneMinute>[0-9]{2}) )?$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Stamp();

    [GeneratedRegex(@"^([0-9]{1,2})\.([0-9]{1,2})\.([0-9]{4})")]
    private static partial Regex DayFirst();
}
