using System.Globalization;

namespace Plumbline.Levelling.FieldBooks;

/// <summary>
/// Whole numbers as the names of points. They form series by their digits (up to 99, the hundreds, the thousands), as
/// surveyors tend to number marks in one such series and let the instrument count turning points in another.
/// </summary>
internal static class NumberSeries
{
    /// <summary>Any number of so many digits fits in 64 bits.</summary>
    private const int MostDigits = 18;

    /// <summary>The numbers of one and of two digits are one series.</summary>
    private const int DigitsOfFirstSeries = 2;

    /// <summary>
    /// Two heights within this many metres are those of one point. It is far more than the error of levelling, and
    /// less than two turning points mostly differ by.
    /// </summary>
    private const double SameHeight = 0.02;

    /// <summary>A point is compared with this many of its earlier visits, which keeps the time linear.</summary>
    private const int VisitsCompared = 5;

    /// <summary>
    /// Disagreements must outnumber agreements by more than this, so that a blunder or two decide nothing.
    /// </summary>
    private const int DisagreementsForgiven = 2;

    /// <summary>The series of an id, named by its number of digits; null if the id is no whole number.</summary>
    public static int? Of(string id)
    {
        bool isNumber = id.Length is > 0 and <= MostDigits && id.All(char.IsAsciiDigit);
        return isNumber ? Math.Max(DigitsOfFirstSeries, id.Length) : null;
    }

    /// <summary>The number that an id of any series is.</summary>
    public static long NumberOf(string id) => long.Parse(id, CultureInfo.InvariantCulture);

    /// <summary>The series whose numbers are mostly at other heights when they come again.</summary>
    public static HashSet<int> Reused(IEnumerable<LevelRun> runs)
    {
        var balances = new Dictionary<int, int>();
        foreach ((string id, bool agrees) in Revisits(runs))
        {
            if (Of(id) is { } series)
                balances[series] = balances.GetValueOrDefault(series) + (agrees ? 1 : -1);
        }
        return [.. balances.Keys.Where(series => balances[series] < -DisagreementsForgiven)];
    }

    /// <summary>
    /// Says, each time that an id comes again, whether its height agrees. Each run has a zero of its own, so two runs
    /// are compared by the offset between them at the last point that they shared.
    /// </summary>
    private static IEnumerable<(string Id, bool Agrees)> Revisits(IEnumerable<LevelRun> runs)
    {
        var visits = new Dictionary<string, List<(LevelRun Run, double Height)>>();
        foreach (LevelRun run in runs)
        {
            var offsets = new Dictionary<LevelRun, double> { [run] = 0 };
            foreach ((string id, double height) in run.Profile())
            {
                visits.TryAdd(id, []);
                foreach ((LevelRun earlier, double earlierHeight) in visits[id].TakeLast(VisitsCompared))
                {
                    if (offsets.TryGetValue(earlier, out double offset))
                        yield return (id, Math.Abs(height - earlierHeight - offset) < SameHeight);
                    if (earlier != run)
                        offsets[earlier] = height - earlierHeight;
                }
                visits[id].Add((run, height));
            }
        }
    }
}
