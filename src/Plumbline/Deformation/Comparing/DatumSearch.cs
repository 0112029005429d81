namespace Plumbline.Deformation.Comparing;

/// <summary>Finds or tests the one datum of all epochs.</summary>
/// <remarks>
/// The epochs are seen in several views: each against its partner, and all along a straight line. Congruent groups are
/// sought in the view that shows most movement. Each group then loses the marks that leave it in any other view, and
/// the largest that remains is the datum.
/// </remarks>
/// <param name="epochs">The epochs.</param>
/// <param name="comparisons">One for each epoch after the first.</param>
/// <param name="test">The level of one comparison.</param>
/// <param name="control">For progress and cancellation.</param>
internal sealed class DatumSearch(
    FreeEpoch[] epochs,
    EpochComparison[] comparisons,
    DisplacementTest test,
    RunControl control
)
{
    /// <summary>One level for all comparisons together, or a long series would wear the datum down by chance.</summary>
    private readonly DisplacementTest jointTest = test with { Alpha = test.Alpha / comparisons.Length };

    /// <summary>The epochs in which some marks had moved among themselves.</summary>
    public IEnumerable<int> Movements(IReadOnlyCollection<int> marks) =>
        comparisons
            .Where(comparison => !ViewOf(comparison, marks).IsCongruent())
            .Select(comparison => comparison.Epoch);

    /// <summary>The datum of marks that the user has chosen.</summary>
    public CommonDatum Given(HashSet<int> marks)
    {
        // The mean of marks that move would jump wherever one of them is missing.
        int[] movements = [.. Movements(marks)];
        int[] lasting = InAllEpochs(marks);
        IEnumerable<int> used = movements.Length > 0 && lasting.Length > 0 ? lasting : marks;
        return new(Array.ConvertAll(comparisons, comparison => comparison.SharedAmong(used))) { Movements = movements };
    }

    /// <summary>The largest group of the candidates that is congruent in all epochs.</summary>
    public CommonDatum StableAmong(HashSet<int> candidates)
    {
        List<Func<Congruence>> views = ViewsOf(candidates);
        Func<Congruence> clearest = views.Count == 1 ? views[0] : views.MaxBy(view => view().Misfit())!;
        Congruence lead = clearest();

        StableGroup[] groups = [.. lead.Groups().Select(marks => new StableGroup(marks, lead.Changes.Marks))];
        foreach ((int index, Func<Congruence> view) in views.Index().Where(other => other.Item != clearest))
        {
            control.Report("Comparing epochs", (double)index / views.Count);
            Congruence congruence = view();
            foreach (StableGroup group in groups)
                group.Follow(congruence);
        }

        StableGroup[] ranked = [.. groups.OrderByDescending(group => group.Marks.Count)];
        return Judged(ranked, lead.Changes, candidates);
    }

    private CommonDatum Judged(StableGroup[] ranked, MarkChanges changes, HashSet<int> candidates)
    {
        // Where none of the group was levelled, an epoch has to be joined by the marks that it has.
        int[] DatumOf(EpochComparison comparison)
        {
            int[] marks = comparison.SharedAmong(ranked[0].Marks);
            return marks.Length > 0 ? marks : ViewOf(comparison, candidates).Groups()[0];
        }
        var datum = new CommonDatum(Array.ConvertAll(comparisons, DatumOf))
        {
            Adrift =
            [
                .. comparisons.Where(one => one.SharedAmong(ranked[0].Marks).Length == 0).Select(one => one.Epoch),
            ],
        };

        int[][] seen = Array.ConvertAll(ranked, group => group.Marks.Where(changes.Has).Order().ToArray());
        if (seen[0].Length == 0)
            return datum;
        return datum with
        {
            Rival = RivalGroup.Among(seen.Skip(1), seen[0], changes),
            Creep = new DatumCreep(changes, seen[0], jointTest).Find(),
        };
    }

    /// <summary>Each view holds a dense matrix, so it is made only when it is looked at.</summary>
    private List<Func<Congruence>> ViewsOf(HashSet<int> candidates)
    {
        Func<Congruence> Deferred(EpochComparison comparison) => () => ViewOf(comparison, candidates);
        List<Func<Congruence>> views = [.. comparisons.Select(Deferred)];

        int[] lasting = InAllEpochs(candidates);
        if (epochs.Length > 2 && lasting.Length > 1)
            views.Add(() => new(MarkChanges.Steady(epochs, lasting, control.Silent), jointTest, control));
        return views;
    }

    private Congruence ViewOf(EpochComparison comparison, IEnumerable<int> marks)
    {
        FreeEpoch before = epochs[comparison.Partner];
        FreeEpoch after = epochs[comparison.Epoch];
        MarkChanges changes = MarkChanges.Between(before, after, comparison.SharedAmong(marks), control.Silent);
        return new(changes, jointTest.Between(before, after), control);
    }

    private int[] InAllEpochs(IEnumerable<int> marks) =>
        [.. marks.Where(mark => epochs.All(epoch => epoch.Has(mark))).Order()];
}
