using System.Numerics;
using MathNet.Numerics;

namespace Plumbline.Levelling.Solving;

/// <summary>
/// Judges runs of a section that agree to the last digit. Honest runs do so now and then, so equal runs are taken for
/// copies only if there are too many of them for chance.
/// </summary>
/// <remarks>
/// Two runs of sigma σ, rounded to a step q, are equal with a chance of about q/(2σ√π). If the sigmas are too large,
/// the runs that differ by one step tell more, as there are about two of those for each equal one.
/// </remarks>
/// <param name="survey">All lines, which show the step that they are rounded to.</param>
/// <param name="weighting">Where their sigmas come from.</param>
internal sealed class EqualRuns(IReadOnlyList<LevelLine> survey, LineWeighting weighting)
{
    /// <summary>Equal runs that chance would give less often than this are copies.</summary>
    private const double LeastChance = 0.01;

    /// <summary>No level reads finer than this, in metres, and 0.0001 ft is a whole number of it.</summary>
    private const double FinestStep = 1e-8;

    /// <summary>The repeats that are copies: all that equal an earlier run, or none.</summary>
    public int[] CopiesAmong(IReadOnlyList<Repeat> repeats)
    {
        Repeat[] equal = [.. repeats.Where(repeat => repeat.Difference == 0)];
        if (equal.Length == 0)
            return [];

        // Flat lines alone show no step, and nothing can be said of them.
        long step = RoundingStep();
        if (step == 0)
            return [];

        double bySigmas = repeats.Sum(repeat => repeat.EarlierRuns * ChanceOfEqual(repeat.Run, step));
        double byNearMisses = repeats.Count(repeat => repeat.Difference == step) / 2.0;
        double share = Math.Min(1, Math.Max(bySigmas, byNearMisses) / repeats.Count);

        // This is the upper tail of the binomial distribution.
        double chance = SpecialFunctions.BetaRegularized(equal.Length, repeats.Count - equal.Length + 1, share);
        return chance < LeastChance ? [.. equal.Select(repeat => repeat.Index)] : [];
    }

    /// <summary>A height difference as a whole number, so that equality does not hang on rounding.</summary>
    public static long Digits(double dh) => (long)Math.Round(dh / FinestStep);

    private long RoundingStep()
    {
        BigInteger common = 0;
        foreach (LevelLine line in survey)
            common = BigInteger.GreatestCommonDivisor(common, Digits(line.Dh));
        return (long)common;
    }

    private double ChanceOfEqual(LevelLine run, long step) =>
        SpecialFunctions.Erf(step * FinestStep / (4 * weighting.SigmaOf(run)));
}
