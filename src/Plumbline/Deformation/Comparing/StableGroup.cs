namespace Plumbline.Deformation.Comparing;

/// <summary>A congruent group of marks, as it is followed from one view of the epochs to the next.</summary>
/// <param name="members">Its marks in the first view.</param>
/// <param name="seenFirst">All marks of that view.</param>
internal sealed class StableGroup(int[] members, int[] seenFirst)
{
    private readonly HashSet<int> marks = [.. members];
    private readonly HashSet<int> seen = [.. seenFirst];

    public IReadOnlySet<int> Marks => marks;

    /// <summary>Drops the marks that leave the group in a view, and admits the new ones that keep up with it.</summary>
    public void Follow(Congruence view)
    {
        int[] present = [.. view.Changes.Marks.Where(marks.Contains)];
        if (present.Length == 0)
            return;

        int[] newcomers = [.. view.Changes.Marks.Except(seen)];
        marks.ExceptWith(present);
        marks.UnionWith(view.Kept(present, newcomers));
        seen.UnionWith(newcomers);
    }
}
