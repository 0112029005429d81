namespace Plumbline.Levelling.Snooping;

/// <summary>Says why the global test fails: for the suspects, or for sigmas that are too small or too large.</summary>
internal static class GlobalTestNotices
{
    /// <summary>Millimetres that are read as metres give a ratio of about 1,000.</summary>
    private const double RatioOfWrongUnit = 200;

    /// <summary>The warning about one network, or about several epochs together.</summary>
    public static IEnumerable<Notice> Of(GlobalTest test, IReadOnlyList<Screening> screenings)
    {
        if (test.SigmaRatio is not { } ratio)
        {
            const string Message =
                "No line is checked by another, so a blunder would go unseen and the sigmas are only the stated ones.";
            return [new("no-redundancy", Message)];
        }
        if (test.Passed == true)
            return [];
        return [ratio > 1 ? High(ratio, screenings) : Low(ratio)];
    }

    /// <summary>The cause of a test that fails on the high side, as a sentence.</summary>
    public static string Cause(IReadOnlyList<Screening> screenings)
    {
        if (screenings.All(screening => screening.Verdict.Suspects.Count == 0))
            return "Nothing is suspect, as no line or known height stands out from that scatter: the sigmas are too small, "
                + "or the blunders are too many to be told apart.";
        if (screenings.Any(screening => screening.Rejected.Count > 0))
            return "Nothing more stands out after the rejections: the sigmas are too small.";

        GlobalTest rest = GlobalTest.Pooled([.. screenings.Select(screening => screening.Verdict.TestOfRest)]);
        if (!rest.FailsHigh)
            return "The suspects account for that.";
        return $"Without the suspects it is still {Times(rest.SigmaRatio!.Value)}, so the sigmas are too small as well.";
    }

    public static string Times(double ratio) => Wording.Number(ratio, digits: 2);

    private static Notice High(double ratio, IReadOnlyList<Screening> screenings)
    {
        string message =
            $"The global test fails: the lines disagree {Times(ratio)} times as much as their sigmas allow. "
            + Cause(screenings);
        if (ratio > RatioOfWrongUnit)
            message += " So large a ratio suggests height differences in another unit, such as millimetres.";
        return new("global-test-high", message) { Remedy = "Until that is mended, use the scaled sigmas." };
    }

    private static Notice Low(double ratio)
    {
        string message =
            "The global test fails on the low side: "
            + $"the lines agree better than their sigmas say (ratio {Times(ratio)}).";
        return new("global-test-low", message)
        {
            Remedy = "The sigmas are too large, or in another unit; see the scaled sigmas.",
        };
    }
}
