using Plumbline.Numerics;

namespace Plumbline.Levelling.Snooping;

/// <summary>
/// Decides how much of a misfit is due to blunders, and how much to sigmas that are too small. Without this, such
/// sigmas would get one good line after another rejected, until the rest pass.
/// </summary>
/// <remarks>
/// The worst source is blamed again and again. Each stage gets a cost, −2 ln of its probability: that of its blunders,
/// and that of its residuals under the stated sigmas or under sigmas raised by their own ratio, whichever is less. The
/// stage of least cost wins.
/// </remarks>
/// <param name="limit">The critical w².</param>
/// <param name="sigmasAreAssumed">Whether the sigmas are defaults, which are more readily doubted than the user's.</param>
internal sealed class BlundersOrScatter(double limit, bool sigmasAreAssumed)
{
    /// <summary>Each suspect keeps a column as long as the network. This many numbers are 400 MB.</summary>
    private const int MostNumbersHeld = 50_000_000;

    /// <summary>Blunders hide each other, so the search goes on this far beyond the best stage.</summary>
    private const int Lookahead = 100;

    /// <summary>−2 ln 0.05: one in twenty stated sigmas is taken to be wrong.</summary>
    private const double CostOfDoubtingTheUser = 6;

    /// <summary>The cost of each factor of e by which the sigmas are raised, as large factors are the rarer.</summary>
    private const double CostOfLogRatio = 3;

    /// <summary>The median of χ² with one degree of freedom.</summary>
    private const double MedianSquaredW = 0.455;

    /// <summary>Brings an empty explanation to the best stage.</summary>
    public Stage Settle(Explanation explanation, RunControl control)
    {
        int mostSuspects = MostNumbersHeld / explanation.SourceCount;
        Stage best = StageOf(explanation);
        int stepsSinceBest = 0;
        while (explanation.Worst(limit) is { } worst)
        {
            control.Cancellation.ThrowIfCancellationRequested();
            if (stepsSinceBest >= Lookahead && !StandsOut(worst, explanation))
                break;
            if (explanation.Suspects.Count >= mostSuspects)
            {
                best = best with { IsCutShort = true };
                break;
            }

            explanation.Blame(worst);
            explanation.ClearBelow(limit);
            stepsSinceBest++;
            Stage stage = StageOf(explanation);
            if (stage.Cost < best.Cost)
                (best, stepsSinceBest) = (stage, 0);
        }

        GoBackTo(best, explanation);
        return best;
    }

    private static void GoBackTo(Stage stage, Explanation explanation)
    {
        foreach (int suspect in explanation.Suspects.Except(stage.Suspects).Reverse().ToArray())
            explanation.Clear(suspect);
        foreach (int source in stage.Suspects.Except(explanation.Suspects).ToArray())
            explanation.Blame(source);
    }

    /// <summary>Whether a source fails even if the sigmas are as large as the median w suggests.</summary>
    private bool StandsOut(int source, Explanation explanation)
    {
        IEnumerable<double> squares = Enumerable.Range(0, explanation.SourceCount).Select(explanation.SquaredW);
        double varianceFactor = Vectors.Median(squares.Where(square => square > 0)) / MedianSquaredW;
        return explanation.SquaredW(source) > limit * varianceFactor;
    }

    private Stage StageOf(Explanation explanation)
    {
        int[] suspects = [.. explanation.Suspects];
        double ofBlunders = suspects.Sum(suspect => CostOfBlunder(explanation.EvidenceAgainst(suspect)));
        var asStated = new Stage(suspects, VarianceFactor: 1, ofBlunders + explanation.SumOfSquares);

        int freedom = explanation.Freedom;
        if (freedom == 0 || explanation.SumOfSquares <= freedom)
            return asStated;

        double factor = explanation.SumOfSquares / freedom;
        double ofResiduals = freedom * (Math.Log(factor) + 1);
        var raised = new Stage(suspects, factor, ofBlunders + ofResiduals + CostOfRaising(factor, freedom));
        return raised.Cost < asStated.Cost ? raised : asStated;
    }

    /// <summary>
    /// A blunder is as likely in one decade of size as in the next. The constant makes one at the critical w cost just
    /// what it saves, so that with sound sigmas this is Baarda's test.
    /// </summary>
    private double CostOfBlunder(double squaredW) => limit + Math.Log(squaredW / limit);

    /// <summary>The last term is Occam's factor for a ratio that so many degrees of freedom pin down.</summary>
    private double CostOfRaising(double varianceFactor, int freedom)
    {
        double ofDoubt = sigmasAreAssumed ? 0 : CostOfDoubtingTheUser;
        return ofDoubt + CostOfLogRatio * Math.Log(varianceFactor) / 2 + Math.Log(2 * freedom + 1);
    }

    /// <summary>One stage of the search.</summary>
    /// <param name="Suspects">The sources that it blames.</param>
    /// <param name="VarianceFactor">The factor on the stated variances; 1 if they stand.</param>
    /// <param name="Cost">−2 ln of its probability, up to a constant.</param>
    internal sealed record Stage(int[] Suspects, double VarianceFactor, double Cost)
    {
        /// <summary>Whether sources still failed when there was no room for more suspects.</summary>
        public bool IsCutShort { get; init; }
    }
}
