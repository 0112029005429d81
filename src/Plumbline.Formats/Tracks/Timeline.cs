using System.Globalization;
using System.Text.RegularExpressions;

namespace Plumbline.Formats.Tracks;

internal enum TimeForm
{
    /// <summary>From no known origin.</summary>
    Seconds,

    /// <summary>Since a midnight whose date is not known.</summary>
    OfDay,

    /// <summary>Since the start of a GPS week whose number is not known.</summary>
    OfWeek,

    Week,
    Calendar,
}

/// <summary>Times as a file has them: seconds since an origin, which keeps their digits.</summary>
/// <param name="Form">How they are written.</param>
/// <param name="Scale">GPST, UTC or JST; null if the file does not say.</param>
/// <param name="Origin">For a week or a calendar, the whole seconds from 1980-01-06 to where they count from, in the same scale.</param>
/// <param name="Seconds">The times.</param>
internal sealed partial record Timeline(TimeForm Form, string? Scale, long Origin, double[] Seconds)
{
    public const int Day = 86_400,
        Week = 7 * Day;
    private static readonly DateTime Start = new(1980, 1, 6);

    // The months at whose start GPS time went one more second ahead of UTC.
    private static readonly int[] Leaps =
    [
        198107,
        198207,
        198307,
        198507,
        198801,
        199001,
        199101,
        199207,
        199307,
        199407,
        199601,
        199707,
        199901,
        200601,
        200901,
        201207,
        201507,
        201701,
    ];

    public bool IsDated => Form >= TimeForm.Week;

    /// <summary>Times that each have whole seconds since 1980-01-06, and further seconds.</summary>
    public static Timeline Of(TimeForm form, string? scale, IReadOnlyList<(long Whole, double Further)> times) =>
        times.Count > 0 && times[0].Whole is var origin
            ? new(form, scale, origin, [.. times.Select(t => t.Whole - origin + t.Further)])
            : new(form, scale, 0, []);

    public static long SecondsTo(DateTime midnight) => (long)(midnight - Start).TotalSeconds;

    /// <summary>A date and time such as 2025/07/08 19:34:18.499, or a time of day alone.</summary>
    public static (TimeForm Form, long Whole, double Further, bool IsUtc)? Parse(string text)
    {
        if (Stamp().Match(DayFirst().Replace(text, "$3-$2-$1")) is not { Success: true } m)
            return null;
        int Part(int group) =>
            m.Groups[group].Success ? int.Parse(m.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;
        double seconds = NumberText.Plain(m.Groups[6].Value.Replace(',', '.')) ?? 0;
        bool dated = m.Groups[1].Success;
        if (
            Part(4) > 23
            || Part(5) > 59
            || seconds >= 61
            || (
                dated
                && (
                    Part(1) < 1
                    || Part(2) is < 1 or > 12
                    || Part(3) < 1
                    || Part(3) > DateTime.DaysInMonth(Part(1), Part(2))
                )
            )
        )
            return null;
        int zone = (m.Groups[8].Value == "-" ? -1 : 1) * (3600 * Part(9) + 60 * Part(10));
        return (
            dated ? TimeForm.Calendar : TimeForm.OfDay,
            dated ? SecondsTo(new(Part(1), Part(2), Part(3))) : 0,
            3600 * Part(4) + 60 * Part(5) - zone + seconds,
            m.Groups[7].Success
        );
    }

    public static string? ScaleIn(string text) =>
        ((string[])["UTC", "JST", "GPS"])
            .FirstOrDefault(scale => text.Contains(scale, StringComparison.OrdinalIgnoreCase))
            ?.Replace("GPS", "GPST", StringComparison.Ordinal);

    /// <summary>What must be added to a time in this scale to give GPS time, at the first of these times, or today if they have no date.</summary>
    public int BehindGps(string scale) =>
        scale == "GPST"
            ? 0
            : Leaps.Count(leap => !IsDated || SecondsTo(new(leap / 100, leap % 100, 1)) <= Origin + Seconds[0])
                - (scale == "JST" ? 9 * 3600 : 0);

    /// <summary>Times of a day or week that start again from zero go on counting. Bare seconds are such times if they do so at its very end.</summary>
    public Timeline Unwrapped()
    {
        bool RollsOver(int period) =>
            Form == TimeForm.Seconds
            && Seconds.All(t => t >= 0 && t <= period)
            && Seconds.Zip(Seconds.Skip(1)).Any(pair => pair.First - pair.Second > period - 3600);
        double period =
            Form == TimeForm.OfDay || RollsOver(Day) ? Day
            : Form == TimeForm.OfWeek || RollsOver(Week) ? Week
            : double.NaN;
        double[] seconds = [.. Seconds];
        for (int i = 1; i < seconds.Length && period > 0; i++)
            seconds[i] += period * Math.Round((seconds[i - 1] - seconds[i]) / period - 0.25);
        return this with { Seconds = seconds };
    }

    /// <summary>The columns that give times, counted like these, in the form of the file.</summary>
    public Column[] Columns(Func<int, double> seconds) =>
        Form switch
        {
            TimeForm.Calendar or TimeForm.OfDay => [new TextColumn("time", row => Origin + seconds(row)
                        is not (> -6e10 and < 2e11)
                        ? null
                    : Start
                        .AddSeconds(Origin)
                        .AddTicks(10 * (long)Math.Round(1e6 * seconds(row)))
                        .ToString(
                            Form == TimeForm.OfDay ? "HH:mm:ss.ffffff" : "yyyy-MM-ddTHH:mm:ss.ffffff",
                            CultureInfo.InvariantCulture
                        )
                        is var text
                    && text.EndsWith("000", StringComparison.Ordinal)
                        ? text[..^3]
                    : text)],
            TimeForm.Week =>
            [
                new NumberColumn(
                    "time",
                    row => Math.Round(seconds(row) - Week * Math.Floor(seconds(row) / Week), 9),
                    "s",
                    3
                ),
                new NumberColumn("week", row => Origin / Week + Math.Floor(seconds(row) / Week), null, 0),
            ],
            _ => [new NumberColumn("time", row => Math.Round(seconds(row), 9), "s", 3)],
        };

    [GeneratedRegex(
        @"^(?:([0-9]{4})[-/]([0-9]{1,2})[-/]([0-9]{1,2})(?:[T ]+|$))?(?:([0-9]{1,2}):([0-9]{2})(?::([0-9]{2}(?:[.,][0-9]+)?))?)?(?<=[0-9])(Z|([+-])([0-9]{2}):?([0-9]{2}))?$"
    )]
    private static partial Regex Stamp();

    [GeneratedRegex(@"^([0-9]{1,2})\.([0-9]{1,2})\.([0-9]{4})")]
    private static partial Regex DayFirst();
}
