namespace Plumbline.Levelling.Solving;

/// <summary>The warnings that the lines and the tests of a levelling network give rise to.</summary>
internal static class LevelNotices
{
    /// <summary>Lists of long items, such as routes, are kept shorter than others.</summary>
    private const int MostLongItems = 3;

    /// <summary>How many epochs, or lines in series, a message names.</summary>
    private const int MostAlternatives = 4;

    public static IEnumerable<Notice> OfMixedEpochs(IReadOnlyList<LevelLine> lines)
    {
        string[] epochs = [.. lines.Select(line => line.Epoch).OfType<string>().Distinct()];
        if (epochs.Length < 2)
            yield break;

        string message =
            $"The lines of {Wording.List(epochs, MostAlternatives)} are adjusted as one network, "
            + "as if no mark had moved between.";
        yield return new("epochs-mixed", message) { Remedy = "A deformation analysis compares epochs." };
    }

    public static IEnumerable<Notice> OfSuspects(NumberedNetwork network, LineScreening screening)
    {
        IReadOnlyList<SuspectLine> suspects = screening.Suspects;
        if (suspects.Count == 0)
            return [];

        string subject = network.Prefix + Wording.Count(suspects.Count, "line");
        IEnumerable<string> told = suspects.Select(suspect => Describe(network.Lines[suspect.Line], suspect.Error));
        string listed = Wording.List(told, LevelWording.MostListed);

        Notice notice;
        if (screening.Rejected.Count > 0)
            notice = new("lines-rejected", $"{subject} dropped by the w-test: {listed}.");
        else
        {
            notice = new("suspect-lines", $"{subject} flagged by the w-test and kept: {listed}.")
            {
                Remedy = "Level again, or have outliers rejected.",
            };
        }

        IEnumerable<SuspectLine> inSeries = suspects.Where(suspect => suspect.Twins.Length > 0);
        return
        [
            About(notice, [.. suspects.Select(suspect => network.Lines[suspect.Line])]),
            .. inSeries.Take(LevelWording.MostListed).Select(suspect => OfTwins(network, suspect)),
        ];
    }

    public static IEnumerable<Notice> OfClosures(NumberedNetwork network, IEnumerable<LevelClosure> closures)
    {
        LevelClosure[] failed = [.. closures.Where(closure => !closure.Passed)];
        if (failed.Length == 0)
            yield break;

        string listed = Wording.List(failed.Select(Describe), MostLongItems);
        string message =
            $"{network.Prefix}{Wording.Count(failed.Length, "misclosure")} beyond the tolerance: {listed}.";
        yield return new("misclosure-beyond-tolerance", message)
        {
            Ids = [.. failed.SelectMany(closure => closure.Marks).Distinct()],
        };
    }

    public static IEnumerable<Notice> OfGlobalTest(GlobalTest test)
    {
        if (test.SigmaRatio is not { } ratio)
        {
            const string Message =
                "No line is checked by another, so a blunder would go unseen and the sigmas are only the stated ones.";
            return [new("no-redundancy", Message)];
        }
        return test.Passed == true ? [] : [OfFailedGlobalTest(ratio)];
    }

    /// <summary>Names the spurs of a network. Where no line at all is checked, the global test has said so.</summary>
    public static IEnumerable<Notice> OfUncheckedLines(NumberedNetwork network, LineScreening screening)
    {
        LevelLine[] spurs = [.. network.Lines.Where((_, k) => double.IsNaN(screening.Tests[k].W))];
        if (spurs.Length == 0 || screening.Adjustment.Freedom == 0)
            yield break;

        string listed = Wording.List(spurs.Select(line => line.Name), LevelWording.MostListed);
        string count = Wording.Count(spurs.Length, "line");
        string message = $"Nothing checks {count}, so a blunder there would go unseen: {listed}.";
        yield return About(new("unchecked-lines", message), spurs);
    }

    public static IEnumerable<Notice> OfWeightedHeights(IEnumerable<TestedHeight> heights)
    {
        string[] ids = [.. heights.Where(height => height.IsSuspect).Select(height => height.Id)];
        if (ids.Length == 0)
            yield break;

        string message =
            $"The given height of {Wording.List(ids)} fails the w-test: it does not agree with the levelling.";
        yield return new("suspect-heights", message) { Ids = ids };
    }

    private static Notice OfFailedGlobalTest(double ratio)
    {
        string times = Wording.Number(ratio, digits: 2);
        if (ratio > 1)
        {
            string high = $"The global test fails: the lines disagree {times} times as much as their sigmas allow.";
            return new("global-test-high", high)
            {
                Remedy = "There is a blunder, or the sigmas are too small; see the scaled sigmas.",
            };
        }

        string low =
            $"The global test fails on the low side: the lines agree better than their sigmas say (ratio {times}).";
        return new("global-test-low", low)
        {
            Remedy = "The sigmas are too large, or in another unit; see the scaled sigmas.",
        };
    }

    private static Notice OfTwins(NumberedNetwork network, SuspectLine suspect)
    {
        LevelLine line = network.Lines[suspect.Line];
        LevelLine[] twins = Array.ConvertAll(suspect.Twins, k => network.Lines[k]);
        string listed = Wording.List(twins.Select(twin => twin.Name), MostAlternatives, "or");
        string message =
            $"{network.Prefix}The error of {line.Name} could just as well lie in {listed}. "
            + "All are flagged, and the heights of the marks between them are in doubt.";
        return About(new("lines-in-series", message), [line, .. twins]);
    }

    /// <summary>Gives a notice the marks of some lines, and the place of the first.</summary>
    private static Notice About(Notice notice, LevelLine[] lines) =>
        notice with
        {
            File = lines[0].File,
            Line = lines[0].LineNumber,
            Ids = LevelWording.MarksOf(lines),
        };

    private static string Describe(LevelLine line, double error)
    {
        string file = line.File is null ? "" : $"{Path.GetFileName(line.File)}, ";
        string number = line.LineNumber is null ? "" : $"line {line.LineNumber}, ";
        return $"{line.Name} ({file}{number}off by {LevelWording.Millimetres(error)})";
    }

    private static string Describe(LevelClosure closure) =>
        $"{LevelWording.Millimetres(closure.Misclosure)} on {Wording.Shorten(closure.Route)}";
}
