using Plumbline.Numerics;

namespace Plumbline.Deformation.Comparing;

/// <summary>The comparison of an epoch with an earlier one, which finds or tests the marks that join the two.</summary>
/// <param name="Partner">The earlier epoch.</param>
/// <param name="Shared">The marks of both.</param>
/// <param name="Tail">The chance of such displacements if no mark had moved.</param>
/// <param name="Datum">The marks whose mean displacement is taken as zero.</param>
/// <param name="DatumTail">That chance for the datum's marks alone.</param>
/// <param name="Rival">Another group of marks that has about as good a claim to be the stable one.</param>
internal sealed record EpochComparison(
    int Partner,
    int[] Shared,
    double Tail,
    int[] Datum,
    double DatumTail,
    int[]? Rival
)
{
    /// <summary>One comparison for each epoch after the first.</summary>
    /// <param name="epochs">The epochs. Each after the first must have a partner.</param>
    /// <param name="given">The marks of the datum; null to find the stable ones.</param>
    /// <param name="test">The level of the tests.</param>
    /// <param name="control">For progress and cancellation.</param>
    public static EpochComparison[] OfAll(
        FreeEpoch[] epochs,
        HashSet<int>? given,
        DisplacementTest test,
        RunControl control
    )
    {
        var comparisons = new EpochComparison[epochs.Length - 1];
        for (int k = 0; k < comparisons.Length; k++)
        {
            double count = comparisons.Length;
            RunControl part = control.Part("Comparing epochs", k / count, (k + 1) / count);
            comparisons[k] = Of(epochs, k + 1, given, test, part);
        }
        if (given is not null)
            return comparisons;

        // A mark that creeps shows only in later epochs, and should not be in the datum of the early ones either.
        HashSet<int> doubted = [.. comparisons.SelectMany(one => one.Shared.Except(one.Datum))];
        return Array.ConvertAll(comparisons, one => one.Without(doubted));
    }

    /// <summary>
    /// The earliest epoch that shares at least half as many of the usable marks with this one as any earlier epoch
    /// does; null if none shares any. That is mostly the first, so errors do not add up from epoch to epoch.
    /// </summary>
    public static int? PartnerOf(FreeEpoch[] epochs, int epoch, HashSet<int>? given)
    {
        int[] usable = [.. epochs[epoch].Marks.Where(mark => given is null || given.Contains(mark))];
        int[] shared = Vectors.Build(epoch, earlier => usable.Count(epochs[earlier].Has));
        int most = shared.Max();
        return most == 0 ? null : Array.FindIndex(shared, count => 2 * count >= most);
    }

    private static EpochComparison Of(
        FreeEpoch[] epochs,
        int epoch,
        HashSet<int>? given,
        DisplacementTest test,
        RunControl control
    )
    {
        int partner = PartnerOf(epochs, epoch, given)!.Value;
        FreeEpoch before = epochs[partner];
        FreeEpoch after = epochs[epoch];
        int[] shared = after.SharedWith(before);
        double[] changes = Array.ConvertAll(shared, mark => after.HeightOf(mark) - before.HeightOf(mark));
        var congruence = new Congruence(changes, before.CovarianceOfChanges(after, shared, control), test, control);

        List<int[]> groups = given is null
            ? congruence.Groups()
            : [Vectors.Where(shared.Length, i => given.Contains(shared[i]))];
        int[] datum = groups[0];
        int[]? rival = groups.Find(group => Rivals(group, datum));
        return new(
            partner,
            shared,
            congruence.Tail(Vectors.Build(shared.Length, i => i)),
            Vectors.Take(shared, datum),
            congruence.Tail(datum),
            rival is null ? null : Vectors.Take(shared, rival)
        );
    }

    private static bool Rivals(int[] group, int[] datum) =>
        group.Length >= Congruence.RivalShare * datum.Length && !group.Intersect(datum).Any();

    /// <summary>Drops marks from the datum, unless that would leave no two to check each other.</summary>
    private EpochComparison Without(HashSet<int> doubted)
    {
        int[] firm = [.. Datum.Where(mark => !doubted.Contains(mark))];
        return firm.Length > 1 ? this with { Datum = firm } : this;
    }
}
