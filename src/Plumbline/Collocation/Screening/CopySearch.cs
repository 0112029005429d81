using MathNet.Numerics;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Screening;

/// <summary>
/// Finds the rows that are one measurement listed more than once: they lie at almost one place, and their values agree
/// to the digits written. Taken as independent, they would say that there is no noise, and would predict each other.
/// </summary>
/// <remarks>
/// Honest rows agree too, now and then. So the pairs are judged together, in rings of distance that are each a tenth of
/// the one before. The agreeing pairs of a ring are copies if they are too many for two other causes. One is a field
/// that is flat at that scale, which would give still more of them just beyond the ring. The other is the chance that
/// two true measurements are rounded alike, which follows from the differences of the pairs that do not agree.
/// </remarks>
internal sealed class CopySearch
{
    /// <summary>Copies lie within this share of the spacing. It leaves room for coordinates that were rounded.</summary>
    private const double WidestRing = 0.05;

    /// <summary>The outer radius of a ring over its inner one.</summary>
    private const double RingRatio = 10;

    /// <summary>The last ring is then under a millimetre on a continent, and takes in the pairs that coincide.</summary>
    private const int Rings = 9;

    /// <summary>"Just beyond" ends at so many radii. Even along a line, that holds three times the ring's pairs.</summary>
    private const double BeyondInRadii = 4;

    /// <summary>In the widest ring, or with only a loose agreement, fewer pairs than these convince nobody.</summary>
    private const int FewestInDoubt = 3;

    /// <summary>The chance at which a ring of true measurements is taken for copies.</summary>
    private const double FalseAlarmRate = 0.02;

    /// <summary>The odds of a chance agreement are raised by this factor, as noise is seldom quite normal.</summary>
    private const double OddsMargin = 2;

    /// <summary>Even a noise of a fifth of the last digit gives no better odds than these.</summary>
    private const double HighestOdds = 4;

    /// <summary>The median size of a normal variable, in sigmas.</summary>
    private const double NormalMedian = 0.6745;

    private readonly WrittenValues[] columns;
    private readonly Candidate[] candidates;
    private readonly double widest;

    private CopySearch(WrittenValues[] columns, Candidate[] candidates, double widest)
    {
        this.columns = columns;
        this.candidates = candidates;
        this.widest = widest;
    }

    /// <summary>The pairs of rows that are copies of each other.</summary>
    /// <param name="sites">Where the rows are. Those that differ in an attribute are not of the same thing.</param>
    /// <param name="columns">Their values, all of which must agree.</param>
    /// <param name="mayPair">Whether two rows, the earlier first, are to be compared; null for all.</param>
    public static ClosePair[] Find(Sites sites, WrittenValues[] columns, Func<int, int, bool>? mayPair = null)
    {
        if (sites.Count < 2)
            return [];

        bool Counts(ClosePair pair) =>
            sites.Attributes.CompareRows(pair.First, pair.Second) == 0
            && mayPair?.Invoke(pair.First, pair.Second) != false;
        Candidate Compared(ClosePair pair) => new(pair, columns.Max(column => column.Compare(pair.First, pair.Second)));

        ClosePairs close = ClosePairs.Among(sites);
        double widest = WidestRing * close.Spacing();
        Candidate[] candidates = [.. close.Within(BeyondInRadii * widest).Where(Counts).Select(Compared)];
        return new CopySearch(columns, candidates, widest).Copies();
    }

    /// <summary>The chance of so many successes or more in so many trials.</summary>
    private static double BinomialTail(int successes, int trials, double chance) =>
        SpecialFunctions.BetaRegularized(successes, trials - successes + 1, chance);

    /// <summary>The sigma of the difference of two true measurements, from pairs that do not agree.</summary>
    private static double ScatterOf(WrittenValues column, Candidate[] misses)
    {
        // A difference is written as one step as soon as it is half of one.
        double Least(ClosePair pair) =>
            column.Difference(pair.First, pair.Second) - column.FinerStep(pair.First, pair.Second) / 2;

        return Vectors.Median(misses.Select(miss => Least(miss.Pair))) / NormalMedian;
    }

    /// <summary>
    /// Equal pairs are judged apart from rounded ones, which chance gives more often, so that neither hides the other.
    /// </summary>
    private ClosePair[] Copies()
    {
        Candidate[] unequal = Array.FindAll(candidates, candidate => candidate.Agreement != Agreement.Equal);
        double ofRounded = ReachOfCopies(unequal, Agreement.WithinLastDigit);
        double ofEqual = Math.Max(ofRounded, ReachOfCopies(candidates, Agreement.Equal));
        bool IsCopy(Candidate candidate) =>
            candidate.Agreement != Agreement.None
            && candidate.Pair.Distance <= (candidate.Agreement == Agreement.Equal ? ofEqual : ofRounded);

        return [.. candidates.Where(IsCopy).Select(candidate => candidate.Pair)];
    }

    /// <summary>The outer radius of the widest ring that holds copies; minus infinity if none does.</summary>
    private double ReachOfCopies(Candidate[] pairs, Agreement needed)
    {
        for (int ring = 0; ring < Rings; ring++)
        {
            double outer = widest / Math.Pow(RingRatio, ring);
            double inner = ring == Rings - 1 ? double.NegativeInfinity : outer / RingRatio;
            Candidate[] around = Array.FindAll(pairs, pair => pair.Pair.Distance <= RingRatio * outer);
            Candidate[] within = Array.FindAll(around, pair => pair.LiesBetween(inner, outer));
            Candidate[] agreeing = Array.FindAll(within, pair => pair.Agreement <= needed);
            bool isBeyondDoubt = ring > 0 && agreeing.Any(pair => pair.Agreement <= Agreement.Rounded);
            if (!isBeyondDoubt && agreeing.Length < FewestInDoubt)
                continue;

            int beyond = around.Count(pair =>
                pair.Agreement <= needed && pair.LiesBetween(outer, BeyondInRadii * outer)
            );
            if (beyond >= agreeing.Length)
                continue;

            Candidate[] misses = Array.FindAll(around, pair => pair.Agreement > needed);
            double chance = ChanceOfAgreeing(within, misses, needed);
            if (BinomialTail(agreeing.Length, within.Length, chance) < FalseAlarmRate)
                return outer;
        }
        return double.NegativeInfinity;
    }

    /// <summary>The mean chance that these pairs would agree, were they true measurements like the misses.</summary>
    private double ChanceOfAgreeing(Candidate[] pairs, Candidate[] misses, Agreement needed)
    {
        if (misses.Length == 0)
            return 0;

        double[] scatters = Array.ConvertAll(columns, column => ScatterOf(column, misses));
        double ChanceOf(ClosePair pair)
        {
            double chance = 1;
            foreach (int c in Enumerable.Range(0, columns.Length).Where(c => scatters[c] > 0))
            {
                double halfWindow = columns[c].HalfWindow(pair.First, pair.Second, needed);
                chance *= SpecialFunctions.Erf(halfWindow / (Math.Sqrt(2) * scatters[c]));
            }
            return chance;
        }

        double mean = pairs.Average(candidate => ChanceOf(candidate.Pair));
        double odds = Math.Min(HighestOdds, OddsMargin * mean / (1 - mean));
        return odds / (1 + odds);
    }

    private readonly record struct Candidate(ClosePair Pair, Agreement Agreement)
    {
        public bool LiesBetween(double inner, double outer) => Pair.Distance > inner && Pair.Distance <= outer;
    }
}
