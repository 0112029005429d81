using Plumbline.Levelling;
using Plumbline.Levelling.Snooping;
using Plumbline.Levelling.Solving;
using Plumbline.Numerics;

namespace Plumbline.Deformation.Comparing;

/// <summary>The warnings about the sigmas, the lines and the marks of a comparison of epochs.</summary>
internal static class DeformationNotices
{
    public static IEnumerable<Notice> OfKnownHeights(IEnumerable<LevelEpoch> epochs, DisplacementDatum datum)
    {
        string[] ids = [.. epochs.SelectMany(epoch => epoch.Survey.KnownMarkIds).Distinct()];
        if (ids.Length == 0 || datum.Marks.Count > 0)
            yield break;

        yield return new("known-heights-unused", "Known heights play no part in a comparison of epochs.")
        {
            Remedy = "The datum can name the marks that are taken as stable.",
            Ids = ids,
        };
    }

    public static IEnumerable<Notice> OfScale(DisplacementTest test, GlobalTest pooled)
    {
        if (!test.IsScaled || pooled.DegreesOfFreedom >= DisplacementTest.FewDegreesOfFreedom)
            yield break;

        string ratio = Wording.Number(Math.Sqrt(test.VarianceFactor), digits: 2);
        string message =
            $"The displacements are tested with sigmas scaled by {ratio}, "
            + $"a factor that rests on only {Wording.Count(pooled.DegreesOfFreedom, "degree")} of freedom.";
        yield return new("weak-sigma-scale", message);
    }

    /// <summary>Names the poor epochs, and then says what the global test of the others finds.</summary>
    public static IEnumerable<Notice> OfGlobalTests(AdjustedEpochs epochs)
    {
        // Among many epochs one fails by chance. That is weighed, but it is not worth a warning.
        bool FailsClearly(GlobalTest test) =>
            epochs.PooledTest.FailsHigh || test.FailsHighAmong(epochs.Networks.Length);
        bool IsNamed(int k) => epochs.Variances.HasOwnVariance(k) && FailsClearly(epochs.Networks[k].GlobalTest);

        int[] poor = Vectors.Where(epochs.Networks.Length, IsNamed);
        foreach (int k in poor)
            yield return PoorEpoch(epochs.Given[k].Name, epochs.Networks[k]);

        LevelNetwork[] others = [.. epochs.Networks.Where((_, k) => !poor.Contains(k))];
        GlobalTest[] tests = Array.ConvertAll(others, network => network.GlobalTest);
        if (poor.Length > 0 && !GlobalTest.Pooled(tests).FailsHigh)
            yield break;
        foreach (
            Notice notice in GlobalTestNotices.Of(GlobalTest.Pooled(tests), [.. others.Select(one => one.Screening)])
        )
            yield return notice;
    }

    /// <summary>Warns of lines that were not levelled again, but taken from the epoch before.</summary>
    public static IEnumerable<Notice> OfLinesTakenOver(AdjustedEpochs epochs)
    {
        foreach ((LevelEpoch before, LevelEpoch after) in epochs.Given.Zip(epochs.Given.Skip(1)))
        {
            LevelLine[] copies = CopiedLines.TakenFrom(before.Survey.Lines, after.Survey.Lines, epochs.Weighting);
            if (copies.Length == 0)
                continue;

            string message =
                $"{LevelWording.EpochPrefix(after.Name)}in {Wording.Count(copies.Length, "line")} the value is that of "
                + $"{before.Name} to the last digit, which a new measurement would hardly be: {CopiedLines.Listed(copies)}.";
            const string Remedy = "Delete those that were not levelled again, as they hide any movement.";
            yield return LevelWording.About(new("lines-taken-over", message) { Remedy = Remedy }, copies);
        }
    }

    public static IEnumerable<Notice> OfMarksLevelledOnce(EpochSeries series)
    {
        int[] marks = Vectors.Where(series.Marks.Count, mark => series.EpochsOf(mark).Length == 1);
        if (marks.Length == 0)
            yield break;

        IReadOnlyList<string> ids = series.Marks.IdsOf(marks);
        string message = $"Levelled in one epoch only, and so without a displacement: {DatumNotices.Names(ids)}.";
        yield return new("marks-levelled-once", message) { Ids = ids };
    }

    private static Notice PoorEpoch(string name, LevelNetwork network)
    {
        string ratio = GlobalTestNotices.Times(network.GlobalTest.SigmaRatio!.Value);
        string verdict = network.GlobalTest.FailsHigh
            ? "fails the global test on its own"
            : "is poorer than the others";
        string message =
            $"Epoch {name} {verdict}: its lines disagree {ratio} times as much as their sigmas allow. "
            + $"{GlobalTestNotices.Cause([network.Screening])} It is weighed by its own variance.";
        return new("poor-epoch", message)
        {
            Remedy = "Small displacements go unseen in it, unless it is levelled again.",
        };
    }
}
