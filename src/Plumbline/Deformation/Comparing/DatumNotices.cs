using Plumbline.Levelling.Solving;

namespace Plumbline.Deformation.Comparing;

/// <summary>The doubts about the datum of a comparison of epochs.</summary>
/// <param name="series">The epochs.</param>
/// <param name="asked">The datum that the user asked for.</param>
internal sealed class DatumNotices(EpochSeries series, DisplacementDatum asked)
{
    /// <summary>How many marks of a group a message names.</summary>
    private const int MostMarksListed = 8;

    private const string NameTheReference = "Name the marks that are founded best as the reference.";

    private readonly IReadOnlyList<string> datum = series.Marks.IdsOf(series.Datum.Marks);

    public IEnumerable<Notice> All()
    {
        int[] compared = [.. series.Comparisons.SelectMany(comparison => comparison.Shared).Distinct()];
        if (series.Datum.Rival is { } rival)
            yield return Rival(rival);
        else if (asked == DisplacementDatum.Stable && 2 * datum.Count <= compared.Length)
            yield return Minority(compared.Length);

        if (series.Datum.Creep is { } creep)
            yield return InDoubt(creep);
        if (series.Datum.Movements.Length > 0)
            yield return DatumMoved();
        if (series.Datum.Adrift.Length > 0)
            yield return Adrift();

        string[] dropped = [.. series.Marks.IdsOf(compared).Intersect(asked.Marks).Except(datum)];
        if (asked.Kind == DisplacementDatumKind.Stable && dropped.Length > 0)
            yield return ReferenceMoved(dropped);
        foreach (EpochComparison comparison in series.Comparisons.Where(comparison => comparison.Shared.Length == 1))
            yield return OneSharedMark(comparison);
    }

    public static string Names(IReadOnlyList<string> ids) => Wording.List(ids, MostMarksListed);

    private Notice Rival(RivalGroup rival)
    {
        IReadOnlyList<string> others = series.Marks.IdsOf(rival.Marks);
        string opening = rival.IsTie ? "There is a tie between two groups." : "There is a second congruent group.";
        string way = rival.Offset > 0 ? "sank" : "rose";
        string message =
            $"{opening} {Names(datum)} are taken as stable, but levelling cannot tell whether {Names(others)} stayed. "
            + $"If so, the {Wording.Count(datum.Count, "mark")} of the datum {way} by "
            + $"{LevelWording.Millimetres(Math.Abs(rival.Offset))}, and every displacement is off by that.";
        return new(rival.IsTie ? "datum-tie" : "datum-rival", message)
        {
            Remedy = NameTheReference,
            Ids = [.. datum, .. others],
        };
    }

    private Notice Minority(int compared)
    {
        string message = $"The datum rests on a minority of the marks, {datum.Count} of {compared} ({Names(datum)}).";
        return new("datum-minority", message) { Remedy = "Check that those are the ones founded best.", Ids = datum };
    }

    private Notice InDoubt(double creep)
    {
        string message =
            "The datum is in doubt: some of its marks seem to move, each too little to be caught. Every displacement "
            + $"may be off by {LevelWording.Millimetres(creep)} or more, which no sigma includes.";
        return new("datum-in-doubt", message) { Remedy = NameTheReference, Ids = datum };
    }

    private Notice DatumMoved()
    {
        string message =
            $"In {NamesOf(series.Datum.Movements)} the marks of the datum moved among themselves, "
            + "so every displacement is relative to a mean that moved.";
        return new("datum-moved", message) { Remedy = "The stable datum finds those that did not.", Ids = datum };
    }

    private Notice Adrift()
    {
        int[] epochs = series.Datum.Adrift;
        IReadOnlyList<string> used = series.Marks.IdsOf(epochs.SelectMany(series.DatumOf).Distinct());
        string message =
            $"None of the stable marks was levelled in {NamesOf(epochs)}. There {Names(used)} had to be taken as unmoved, "
            + "though they are not stable, so those displacements and all rates do not hold.";
        return new("datum-lost", message)
        {
            Remedy = "Level a connection to a stable mark, or leave those epochs out.",
            Ids = used,
        };
    }

    private string NamesOf(int[] epochs) => Wording.List(epochs.Select(epoch => series.Epochs[epoch].Name));

    private static Notice ReferenceMoved(string[] ids)
    {
        string message = $"Left out of the datum, for moving against the other reference marks: {Names(ids)}.";
        return new("reference-moved", message) { Ids = ids };
    }

    private Notice OneSharedMark(EpochComparison comparison)
    {
        IReadOnlyList<string> ids = series.Marks.IdsOf(comparison.Shared);
        string message =
            $"{PrefixOf(comparison.Epoch)}only {Names(ids)} is shared with an earlier epoch, "
            + "so nothing shows whether it moved.";
        return new("one-shared-mark", message) { Ids = ids };
    }

    private string PrefixOf(int epoch) => LevelWording.EpochPrefix(series.Epochs[epoch].Name);
}
