namespace Plumbline.Tests.Support;

/// <summary>The rule for awkward data: either the stated intervals hold, or a warning names the cause.</summary>
internal static class Honesty
{
    private const double LeastCoverage = 0.85;
    private const double MostLapses = 0.1;

    /// <summary>Whether 95% intervals cover at least 85% of these errors, which are in sigmas.</summary>
    public static bool Covers(IEnumerable<double> errors) =>
        errors.Average(error => Math.Abs(error) <= 1.96 ? 1 : 0) >= LeastCoverage;

    public static bool Has(this IEnumerable<Notice> notices, params string[] codes) =>
        notices.Any(notice => codes.Contains(notice.Code));

    /// <summary>Asserts that at least 90% of seeded runs succeed, and logs the share.</summary>
    public static void Mostly(int runs, Func<Random, bool> succeeds)
    {
        int lapses = Enumerable.Range(1, runs).AsParallel().Count(seed => !succeeds(new Random(seed)));
        TestContext.Current.TestOutputHelper.WriteLine($"{runs - lapses} of {runs} runs succeed");
        Assert.True(lapses <= MostLapses * runs, $"{lapses} of {runs} runs fail");
    }
}
