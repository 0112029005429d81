using Plumbline.Numerics;

namespace Plumbline.Levelling.Snooping;

/// <summary>
/// Baarda's (1968) data snooping, for any number of blunders in the lines and the known heights. It seeks the suspects
/// that make vᵀP v plus the critical w² for each of them least.
/// </summary>
/// <remarks>
/// Taking the worst first can go astray, as two blunders may look like one in a third line. So each suspect, and each
/// pair, is cleared in turn, and the search is repeated without it. A better explanation replaces the first. One that is about as good
/// names the suspect's rivals.
/// </remarks>
internal sealed class DataSnooping
{
    /// <summary>The chance that a detectable bias is missed, which leaves the usual power of 80%.</summary>
    private const double MissRate = 0.2;

    /// <summary>1.96²: the true explanation costs this much more than a false one in at most 2.5% of cases.</summary>
    private const double RivalMargin = 3.84;

    /// <summary>An explanation must be better by this much to replace another, so that rounding decides nothing.</summary>
    private const double LeastGain = 0.01;

    /// <summary>A round of second tries costs suspects² × sources. Beyond this it would take more than seconds.</summary>
    private const double MostWorkOfSecondTries = 1e8;

    /// <summary>A second round seldom finds more than the first.</summary>
    private const int MostRounds = 3;

    /// <summary>A second try may blame this many sources in the place of one, and one more for each further one.</summary>
    private const int MostReplacements = 3;

    /// <summary>Pairs are cleared only among so many suspects, as their number grows with the square.</summary>
    private const int MostForPairs = 10;

    private readonly double limit;
    private readonly double varianceFactor;
    private readonly RunControl control;

    private DataSnooping(double limit, double varianceFactor, RunControl control)
    {
        this.limit = limit;
        this.varianceFactor = varianceFactor;
        this.control = control;
    }

    /// <summary>How many sigmas a bias must lie beyond the critical value to be found four times in five.</summary>
    public static double PowerMargin => Quantiles.TwoSidedNormal(2 * MissRate);

    /// <summary>
    /// The bias, in its own sigmas, that a test at this level finds four times in five: 4.13 at 0.1%.
    /// </summary>
    public static double DetectableShift(double alpha) => Quantiles.TwoSidedNormal(alpha) + PowerMargin;

    /// <summary>Finds what is to blame.</summary>
    /// <param name="explanation">The explanation that blames nothing yet.</param>
    /// <param name="levels">The levels of the tests.</param>
    /// <param name="control">For cancellation.</param>
    public static Verdict Find(Explanation explanation, TestLevels levels, RunControl control)
    {
        double limit = levels.CriticalW * levels.CriticalW;
        BlundersOrScatter.Stage stage = new BlundersOrScatter(limit, levels.SigmasAreAssumed).Settle(
            explanation,
            control
        );

        var snooping = new DataSnooping(limit * stage.VarianceFactor, stage.VarianceFactor, control);
        Explanation best = snooping.Improved(explanation);
        Suspect[] suspects =
        [
            .. best.Suspects.OrderByDescending(best.EvidenceAgainst).Select(suspect => snooping.Judged(suspect, best)),
        ];
        return new(suspects, new(best.SumOfSquares, best.Freedom, levels.Alpha), stage.IsCutShort);
    }

    private static bool AffordsSecondTries(Explanation explanation) =>
        Math.Pow(explanation.Suspects.Count, 2) * explanation.SourceCount <= MostWorkOfSecondTries;

    /// <summary>The cost of an explanation, in units of the variance.</summary>
    private double CostOf(Explanation explanation) =>
        (explanation.SumOfSquares + limit * explanation.Suspects.Count) / varianceFactor;

    private Explanation Improved(Explanation first)
    {
        Explanation best = first;
        for (int round = 0; round < MostRounds && AffordsSecondTries(best); round++)
        {
            Explanation before = best;
            foreach (int[] barred in GroupsOf(before.Suspects))
                best = Better(best, barred);
            if (best == before)
                break;
        }
        return best;
    }

    /// <summary>Each suspect alone, each pair, and all together.</summary>
    private static IEnumerable<int[]> GroupsOf(IReadOnlyList<int> suspects)
    {
        foreach ((int index, int suspect) in suspects.Index())
        {
            yield return [suspect];
            for (int other = 0; other < index && suspects.Count <= MostForPairs; other++)
                yield return [suspects[other], suspect];
        }
        if (suspects.Count is > 2 and <= MostForPairs)
            yield return [.. suspects];
    }

    private Explanation Better(Explanation best, int[] barred)
    {
        if (!barred.All(best.IsSuspect))
            return best;
        Explanation other = SecondTry(best, barred);
        return CostOf(other) < CostOf(best) - LeastGain ? other : best;
    }

    /// <summary>The explanation that results if some suspects must not be blamed.</summary>
    private Explanation SecondTry(Explanation first, int[] barred)
    {
        control.Cancellation.ThrowIfCancellationRequested();
        Explanation other = first.Copy();
        foreach (int suspect in barred)
            other.Clear(suspect);
        for (int k = 0; k < MostReplacements + barred.Length - 1 && other.Worst(limit, barred) is { } worst; k++)
            other.Blame(worst);
        other.ClearBelow(limit);
        return other;
    }

    private Suspect Judged(int suspect, Explanation best)
    {
        IEnumerable<int> rivals = SingleRivals(suspect, best).Union(JointRivals(suspect, best));
        return new(suspect, best.ErrorOf(suspect), [.. rivals.Order()]);
    }

    /// <summary>The sources that could each take a suspect's place, as the lines in series with it can.</summary>
    private int[] SingleRivals(int suspect, Explanation best)
    {
        double[] squaredW = best.SquaredWWithout(suspect);
        double evidence = best.EvidenceAgainst(suspect);
        double least = Math.Max(limit, evidence - RivalMargin * varianceFactor) - Explanation.Tie * evidence;
        return Vectors.Where(squaredW.Length, source => squaredW[source] > least);
    }

    /// <summary>
    /// The sources that could together take the place of several suspects. A mark that was disturbed after two of its
    /// four lines were levelled is such a case.
    /// </summary>
    private IEnumerable<int> JointRivals(int suspect, Explanation best)
    {
        if (!AffordsSecondTries(best))
            return [];

        IEnumerable<Explanation> others = GroupsOf(best.Suspects)
            .Where(group => group.Contains(suspect))
            .Select(group => SecondTry(best, group));
        return others
            .Where(other => CostOf(other) < CostOf(best) + RivalMargin)
            .SelectMany(other => other.Suspects.Except(best.Suspects));
    }
}
