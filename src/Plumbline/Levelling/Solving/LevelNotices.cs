using Plumbline.Levelling.Snooping;

namespace Plumbline.Levelling.Solving;

/// <summary>The warnings about the epochs, the closures and the spurs of a levelling network.</summary>
internal static class LevelNotices
{
    /// <summary>How many epochs a message names.</summary>
    private const int MostEpochs = 4;

    public static IEnumerable<Notice> OfMixedEpochs(IReadOnlyList<LevelLine> lines)
    {
        string[] epochs = [.. lines.Select(line => line.Epoch).OfType<string>().Distinct()];
        if (epochs.Length < 2)
            yield break;

        string message =
            $"The lines of {Wording.List(epochs, MostEpochs)} are adjusted as one network, "
            + "as if no mark had moved between.";
        yield return new("epochs-mixed", message) { Remedy = "A deformation analysis compares epochs." };
    }

    public static IEnumerable<Notice> OfClosures(NumberedNetwork network, IEnumerable<LevelClosure> closures)
    {
        LevelClosure[] failed = [.. closures.Where(closure => !closure.Passed)];
        if (failed.Length == 0)
            yield break;

        string listed = Wording.List(failed.Select(Describe), LevelWording.MostLongItems);
        string message =
            $"{network.Prefix}{Wording.Count(failed.Length, "misclosure")} beyond the tolerance: {listed}.";
        yield return new("misclosure-beyond-tolerance", message)
        {
            Ids = [.. failed.SelectMany(closure => closure.Marks).Distinct()],
        };
    }

    /// <summary>Names the spurs of a network. Where no line at all is checked, the global test has said so.</summary>
    public static IEnumerable<Notice> OfUncheckedLines(NumberedNetwork network, Screening screening)
    {
        LevelLine[] spurs =
        [
            .. network.Lines.Where((_, k) => double.IsNaN(screening.Tests[screening.SourceOfLine(k)].W)),
        ];
        if (spurs.Length == 0 || screening.Adjustment.Freedom == 0)
            yield break;

        string listed = Wording.List(spurs.Select(line => line.Name), LevelWording.MostListed);
        string count = Wording.Count(spurs.Length, "line");
        string message = $"Nothing checks {count}, so a blunder there would go unseen: {listed}.";
        yield return LevelWording.About(new("unchecked-lines", message), spurs);
    }

    private static string Describe(LevelClosure closure) =>
        $"{LevelWording.Millimetres(closure.Misclosure)} on {Wording.Shorten(closure.Route)}";
}
