using Plumbline.Levelling;
using Plumbline.Levelling.Solving;
using Plumbline.Numerics;

namespace Plumbline.Deformation.Comparing;

/// <summary>The warnings about the sigmas and the datum of a comparison of epochs.</summary>
internal static class DeformationNotices
{
    /// <summary>How many marks of a group a message names.</summary>
    private const int MostMarksListed = 8;

    public static IEnumerable<Notice> OfKnownHeights(IEnumerable<LevelEpoch> epochs, DisplacementDatum datum)
    {
        string[] ids = [.. epochs.SelectMany(epoch => epoch.Survey.KnownMarkIds).Distinct()];
        if (ids.Length == 0 || datum.Kind == DisplacementDatumKind.Named)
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

    /// <summary>The doubts about the datum of one epoch after the first.</summary>
    public static IEnumerable<Notice> OfDatum(EpochSeries series, int epoch, string name, DisplacementDatumKind kind)
    {
        EpochComparison comparison = series.Comparisons[epoch - 1];
        IReadOnlyList<string> datum = series.Marks.IdsOf(comparison.Datum);
        string prefix = LevelWording.EpochPrefix(name);
        bool isFound = kind == DisplacementDatumKind.Stable;

        if (comparison.Rival is { } rival)
            yield return Tie(prefix, datum, series.Marks.IdsOf(rival));
        else if (isFound && 2 * datum.Count <= comparison.Shared.Length)
            yield return Minority(prefix, datum, comparison.Shared.Length);

        if (comparison.Shared.Length == 1)
            yield return OneSharedMark(prefix, series.Marks.IdsOf(comparison.Shared));
        if (!isFound && comparison.DatumTail < series.Test.Alpha)
            yield return DatumMoved(prefix, datum);
    }

    public static IEnumerable<Notice> OfMarksLevelledOnce(EpochSeries series)
    {
        int[] marks = Vectors.Where(series.Marks.Count, mark => series.EpochsOf(mark).Length == 1);
        if (marks.Length == 0)
            yield break;

        IReadOnlyList<string> ids = series.Marks.IdsOf(marks);
        string message = $"Levelled in one epoch only, and so without a displacement: {Names(ids)}.";
        yield return new("marks-levelled-once", message) { Ids = ids };
    }

    private static string Names(IReadOnlyList<string> ids) => Wording.List(ids, MostMarksListed);

    private static Notice Tie(string prefix, IReadOnlyList<string> datum, IReadOnlyList<string> rival)
    {
        string message =
            $"{prefix}there is a tie between two groups. {Names(datum)} are taken as stable, "
            + $"but levelling cannot tell whether {Names(rival)} stayed and those moved.";
        return new("datum-tie", message)
        {
            Remedy = "Name the marks that you trust as the datum.",
            Ids = [.. datum, .. rival],
        };
    }

    private static Notice Minority(string prefix, IReadOnlyList<string> datum, int sharedMarks)
    {
        string message =
            $"{prefix}the datum rests on a minority of the marks, {datum.Count} of {sharedMarks} ({Names(datum)}).";
        return new("datum-minority", message) { Remedy = "Check that those are the ones founded best.", Ids = datum };
    }

    private static Notice OneSharedMark(string prefix, IReadOnlyList<string> ids)
    {
        string message =
            $"{prefix}only {Names(ids)} is shared with an earlier epoch, so nothing shows whether it moved.";
        return new("one-shared-mark", message) { Ids = ids };
    }

    private static Notice DatumMoved(string prefix, IReadOnlyList<string> datum)
    {
        string message =
            $"{prefix}the marks of the datum moved among themselves, "
            + "so every displacement is relative to a mean that moved.";
        return new("datum-moved", message) { Remedy = "The stable datum finds those that did not.", Ids = datum };
    }
}
