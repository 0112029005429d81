using Plumbline.Numerics;

namespace Plumbline.Deformation.Comparing;

/// <summary>An epoch after the first, and the earlier one that it is joined to.</summary>
/// <param name="Epoch">The later epoch.</param>
/// <param name="Partner">The earlier epoch.</param>
/// <param name="Shared">The marks of both, in rising order.</param>
internal sealed record EpochComparison(int Epoch, int Partner, int[] Shared)
{
    /// <summary>
    /// Joins an epoch to the earliest one that shares at least half as many of the usable marks with it as any earlier
    /// epoch does; null if none shares any. That is mostly the first, so errors do not add up from epoch to epoch.
    /// </summary>
    public static EpochComparison? Of(FreeEpoch[] epochs, int epoch, HashSet<int> usable)
    {
        int[] marks = [.. epochs[epoch].Marks.Where(usable.Contains)];
        int[] shared = Vectors.Build(epoch, earlier => marks.Count(epochs[earlier].Has));
        int most = shared.Max();
        if (most == 0)
            return null;

        int partner = Array.FindIndex(shared, count => 2 * count >= most);
        return new(epoch, partner, epochs[epoch].SharedWith(epochs[partner]));
    }

    public int[] SharedAmong(IEnumerable<int> marks) => [.. Shared.Intersect(marks)];
}
