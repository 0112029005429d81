namespace Plumbline.Tests.Support;

/// <summary>Compares lists of numbers to an absolute tolerance.</summary>
internal static class Close
{
    /// <summary>
    /// Every pair must agree. NaN agrees with nothing, so two results that both broke down do not pass.
    /// </summary>
    public static void All(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance)
    {
        Compare([.. expected], [.. actual], (e, a) => Math.Abs(e - a) <= tolerance);
    }

    /// <summary>
    /// For lists that are meant to have gaps, such as a blanked grid. Both must have NaN at the same places and agree
    /// at the others, and there must be some of each.
    /// </summary>
    public static void WithGaps(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance)
    {
        double[] wanted = [.. expected];
        Assert.True(wanted.Any(double.IsNaN), "There is no gap: use Close.All.");
        Assert.False(wanted.All(double.IsNaN), "There are only gaps, so nothing is compared.");
        Compare(wanted, [.. actual], (e, a) => double.IsNaN(e) ? double.IsNaN(a) : Math.Abs(e - a) <= tolerance);
    }

    /// <summary>For a column that is meant to be empty, such as the sigmas of a method that gives none.</summary>
    public static void OnlyGaps(int count, IEnumerable<double> actual)
    {
        Compare([.. Enumerable.Repeat(double.NaN, count)], [.. actual], (_, a) => double.IsNaN(a));
    }

    private static void Compare(double[] expected, double[] actual, Func<double, double, bool> agree)
    {
        Assert.NotEmpty(expected);
        Assert.Equal(expected.Length, actual.Length);
        for (int i = 0; i < expected.Length; i++)
        {
            if (!agree(expected[i], actual[i]))
                Assert.Fail($"element {i}: expected {expected[i]}, found {actual[i]}");
        }
    }
}
