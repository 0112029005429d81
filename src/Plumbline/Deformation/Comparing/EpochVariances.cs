using Plumbline.Levelling;
using Plumbline.Numerics;

namespace Plumbline.Deformation.Comparing;

/// <summary>
/// The variance of each epoch. Ordinary epochs share one, as that has the most degrees of freedom. A poor epoch gets
/// its own, or it would pass among the good ones and its errors would be taken for displacements.
/// </summary>
/// <param name="OfOrdinary">The global test of the epochs that do not stand out from the others.</param>
/// <param name="Test">How displacements are tested, given those.</param>
/// <param name="Factors">For each epoch, its variance over that of an ordinary one.</param>
internal sealed record EpochVariances(GlobalTest OfOrdinary, DisplacementTest Test, double[] Factors)
{
    public static EpochVariances Of(GlobalTest[] epochs, bool sigmasAreAssumed)
    {
        List<GlobalTest> ordinary = [.. epochs];
        while (Poorest(ordinary) is { } poor)
            ordinary.Remove(poor);

        GlobalTest pooled = GlobalTest.Pooled(ordinary);
        DisplacementTest test = DisplacementTest.Choose(pooled, sigmasAreAssumed);
        bool IsPoor(GlobalTest epoch) => test.IsScaled ? !ordinary.Contains(epoch) : epoch.FailsHigh;
        double FactorOf(GlobalTest epoch) => IsPoor(epoch) ? OwnVariance(epoch) / test.VarianceFactor : 1;
        return new(pooled, test, Array.ConvertAll(epochs, FactorOf));
    }

    /// <summary>
    /// The degrees of freedom for Student's factor on an epoch's own variance. It is null for a few loops, where that
    /// would be so wide that nothing is found.
    /// </summary>
    public static int? StudentFreedom(GlobalTest epoch) =>
        epoch.DegreesOfFreedom < DisplacementTest.FewDegreesOfFreedom ? null : epoch.DegreesOfFreedom;

    public bool HasOwnVariance(int epoch) => Factors[epoch] > 1;

    /// <summary>The epoch of the largest variance, if an F-test tells it from all the others.</summary>
    private static GlobalTest? Poorest(List<GlobalTest> epochs)
    {
        GlobalTest[] tested = [.. epochs.Where(epoch => epoch.DegreesOfFreedom > 0)];
        if (tested.Length < 2)
            return null;

        GlobalTest worst = tested.MaxBy(epoch => epoch.VarianceFactor)!;
        GlobalTest others = GlobalTest.Pooled([.. tested.Where(epoch => epoch != worst)]);

        // Loops that close exactly were rounded to do so, and are no measure for another epoch.
        if (!(others.VarianceFactor > DisplacementTest.LeastCredibleFactor))
            return null;

        double ratio = worst.VarianceFactor!.Value / others.VarianceFactor.Value;
        double tail = Quantiles.FisherTail(ratio, worst.DegreesOfFreedom, others.DegreesOfFreedom);
        return tail < worst.Alpha / 2 ? worst : null;
    }

    private static double OwnVariance(GlobalTest epoch)
    {
        double widening = StudentFreedom(epoch) is { } freedom ? Quantiles.Widening(freedom) : 1;
        return epoch.VarianceFactor!.Value * widening * widening;
    }
}
