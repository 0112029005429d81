using System.Globalization;
using System.Text.RegularExpressions;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;

namespace Plumbline.Formats.Tracks;

/// <summary>Makes times of one column or list, by what its header says and what its values look like.</summary>
/// <param name="file">The file.</param>
/// <param name="header">The header, which may name a unit and a scale; empty if there is none.</param>
/// <param name="errorAt">Makes the error for the time with an index, from its cause.</param>
internal sealed partial class TimeParser(InputFile file, string header, Func<int, string, PlumblineException> errorAt)
{
    /// <summary>In seconds: over 30,000 years. A larger number is not in the unit that it is taken for.</summary>
    private const double LargestTime = 1e12;

    /// <summary>The year 2096. A number from the largest time up to this counts milliseconds since 1970.</summary>
    private const double LatestUnixMilliseconds = 4e12;

    /// <summary>In days: a little over a minute.</summary>
    private const double LongestSerialStep = 8e-4;

    /// <summary>The scale that a header names, if it names one.</summary>
    public static TimeScale? ScaleIn(string text)
    {
        bool Names(string word) => text.Contains(word, StringComparison.OrdinalIgnoreCase);
        if (Names("UTC"))
            return TimeScale.Utc;
        if (Names("JST"))
            return TimeScale.Jst;
        return Names("GPS") ? TimeScale.Gpst : null;
    }

    public Timeline FromNumbers(double[] numbers) =>
        FromNumbers(numbers.Length, i => numbers[i], i => numbers[i].ToString(CultureInfo.InvariantCulture));

    /// <summary>Numbers, clocks or dates, as the first text is.</summary>
    public Timeline FromTexts(int count, Func<int, string> textAt)
    {
        if (NumberText.Plain(textAt(0)) is null)
            return FromStamps(count, textAt);
        return FromNumbers(count, i => NumberText.Plain(textAt(i)) ?? double.NaN, textAt);
    }

    private static bool EndsWith(Heading heading, string suffix) =>
        heading.Name.EndsWith(suffix, StringComparison.OrdinalIgnoreCase);

    private static Func<int, string> InIsoForm(int count, Func<int, string> textAt)
    {
        DayOrder order = DayOrder.Of(Enumerable.Range(0, count).Select(textAt));
        return index => order.ToIso(textAt(index));
    }

    /// <summary>Whether numbers are a spreadsheet's dates. As seconds they would come faster than any receiver's epochs.</summary>
    private static bool AreSerials(double[] values)
    {
        double step = SigmaColumn.TypicalOf([.. values.Zip(values.Skip(1), (before, after) => after - before)]);
        return values.All(ExcelSerial.MayBe) && step < LongestSerialStep;
    }

    /// <summary>The start of a date and time that are only digits, as in 20240413115958.</summary>
    [GeneratedRegex(@"^(20[0-9]{2})([01][0-9])([0-3][0-9])([0-2][0-9])([0-5][0-9])(?=[0-6][0-9](\.|$))")]
    private static partial Regex Digits();

    private Timeline FromStamps(int count, Func<int, string> textAt)
    {
        if (DayOrder.IsIn(textAt(0)))
            textAt = InIsoForm(count, textAt);

        TimeStamp first = TimeStamp.Parse(textAt(0)) ?? throw NotATime(0, textAt(0));
        var times = new TimelineBuilder();
        for (int i = 0; i < count; i++)
        {
            if (TimeStamp.Parse(textAt(i)) is not { } stamp || stamp.Form != first.Form || stamp.IsUtc != first.IsUtc)
                throw NotATime(i, textAt(i));
            times.Add(stamp);
        }

        // Hours that count on past midnight have told the days already.
        Timeline timeline = times.Build(file, first.Form, first.IsUtc ? TimeScale.Utc : ScaleIn(header));
        bool countsOn = !first.IsUtc && timeline.Seconds.Any(seconds => seconds > GpsCalendar.SecondsPerDay + 1);
        return countsOn ? timeline : timeline.Unwrapped();
    }

    private Timeline FromNumbers(int count, Func<int, double> numberAt, Func<int, string> textAt)
    {
        Heading heading = Heading.Parse(header);
        if (heading.Unit is null && Digits().IsMatch(textAt(0)))
            return FromStamps(count, i => Digits().Replace(textAt(i), "$1-$2-$3T$4:$5:"));

        double unit =
            heading.Unit is null && numberAt(0) is > LargestTime and < LatestUnixMilliseconds
                ? 1e-3
                : SecondsPerUnit(heading);
        double[] values = Rows.Map(count, i => unit * numberAt(i));
        int bad = Array.FindIndex(values, value => !(Math.Abs(value) < LargestTime));
        if (bad >= 0)
            throw NotATime(bad, textAt(bad));

        if (heading.Unit is null && AreSerials(values))
            return FromStamps(count, i => ExcelSerial.ToIso(values[i].ToString(CultureInfo.InvariantCulture))!);

        TimeScale? scale = ScaleIn(header);
        bool isClock =
            header.Contains("hhmmss", StringComparison.OrdinalIgnoreCase)
            || (unit == 1 && PackedClock.Recognises(values, scale));
        if (isClock)
            return Build(Array.ConvertAll(values, PackedClock.ToSeconds), TimeForm.OfDay, scale);

        bool isOfWeek = EndsWith(heading, "tow") || EndsWith(heading, "sow");
        return Build(values, isOfWeek ? TimeForm.OfWeek : TimeForm.Seconds, scale);
    }

    private Timeline Build(double[] seconds, TimeForm form, TimeScale? scale) =>
        new Timeline(Rows.Frozen(seconds), form, scale) { Source = file.Name }.Unwrapped();

    private double SecondsPerUnit(Heading heading)
    {
        string unit = (heading.Unit?.Name ?? (EndsWith(heading, "ms") ? "ms" : "s")).ToLowerInvariant();
        return unit switch
        {
            "s" or "sec" or "secs" or "second" or "seconds" => 1,
            "ms" or "msec" or "milliseconds" => 1e-3,
            "us" or "µs" or "usec" => 1e-6,
            "ns" => 1e-9,
            "min" or "minutes" => 60,
            "h" or "hours" => 3600,

            // The brackets of a header may hold a scale or a form in place of a unit.
            "utc" or "gps" or "gpst" or "jst" or "tow" or "sow" or "hhmmss" or "hhmmss.ss" => 1,
            _ => throw errorAt(0, $"{Wording.Quote(unit)} is not a known unit of time. Give s, ms, us, ns, min or h."),
        };
    }

    private PlumblineException NotATime(int index, string text)
    {
        const string Remedy = "Write seconds, 19:34:18.5 or 2025-07-08T19:34:18.5.";
        if (index == 0 && DayOrder.IsIn(text))
            return errorAt(
                index,
                $"no row shows whether {Wording.Quote(text)} has its day or its month first. {Remedy}"
            );
        return errorAt(index, $"{Wording.Quote(text)} is not a time like the first. {Remedy}");
    }
}
