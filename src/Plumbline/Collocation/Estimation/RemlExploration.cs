using Plumbline.Numerics;

namespace Plumbline.Collocation.Estimation;

/// <summary>
/// The first stage of a <see cref="RemlSearch"/>. It fits each plain candidate from a scan of its starts, and then
/// tries their generalisations, which cost more, for as long as those show promise.
/// </summary>
/// <param name="objectiveOf">A candidate's deviance on this stage.</param>
/// <param name="growth">
/// How many times more observations the last stage sums over, and so the larger its gains are.
/// </param>
/// <param name="tolerance">The gain of deviance at which a fit stops.</param>
internal sealed class RemlExploration(Func<SignalCandidate, RemlObjective> objectiveOf, double growth, double tolerance)
{
    /// <summary>A needless variable gains a χ² with one degree of freedom, whose mean is this.</summary>
    private const double ChanceGainPerVariable = 1;

    /// <summary>
    /// A generalisation is kept if it promises to earn this share of its penalty. It is below 1 because the promise is
    /// only an extrapolation, and the choice is made later.
    /// </summary>
    private const double PromisingShare = 0.5;

    public List<CandidateFit> Run(IReadOnlyList<SignalCandidate> candidates)
    {
        List<CandidateFit> fits = [.. candidates.Where(c => c.Extends is null).Select(c => Fit(c, known: []))];
        fits.AddRange(FitExtensions(fits, candidates));

        CandidateFit? leader = fits.MinBy(fit => fit.Trial.Value + fit.Candidate.Penalty / growth);
        if (leader?.Candidate.Elaboration is { } elaboration && FitIfPromising(elaboration, leader) is { } elaborated)
            fits.Add(elaborated);
        return fits;
    }

    /// <summary>
    /// It goes from the best plain fit down, and stops at the first that gains little, as the rest will too.
    /// </summary>
    private List<CandidateFit> FitExtensions(List<CandidateFit> plainFits, IReadOnlyList<SignalCandidate> candidates)
    {
        var extended = new List<CandidateFit>();
        foreach (CandidateFit plain in plainFits.OrderBy(fit => fit.Score))
        {
            SignalCandidate? wider = candidates.FirstOrDefault(c => ReferenceEquals(c.Extends, plain.Candidate));
            if (wider is null)
                continue;
            if (FitIfPromising(wider, plain) is not { } fit)
                break;
            extended.Add(fit);
        }
        return extended;
    }

    /// <summary>
    /// Fits a generalisation from the narrower optimum. It gives null if that is unlikely to earn its penalty.
    /// </summary>
    private CandidateFit? FitIfPromising(SignalCandidate wider, CandidateFit narrower)
    {
        CandidateFit fit = Fit(wider, narrower.Trial.X);
        int addedVariables = wider.Bounds.Length - narrower.Candidate.Bounds.Length;
        double gain = narrower.Trial.Value - fit.Trial.Value - ChanceGainPerVariable * addedVariables;
        double addedPenalty = wider.Penalty - narrower.Candidate.Penalty;
        return gain * growth > PromisingShare * addedPenalty ? fit : null;
    }

    /// <param name="candidate">The candidate.</param>
    /// <param name="known">Starts for its leading variables. The others are scanned.</param>
    private CandidateFit Fit(SignalCandidate candidate, double[] known)
    {
        RemlObjective objective = objectiveOf(candidate);
        double[][] axes = [.. known.Select(x => new[] { x }), .. objective.Starts[known.Length..]];
        Trial start = Minimiser.Scan(objective.Deviance, axes);
        return new(candidate, Minimiser.Refine(objective.Deviance, start, objective.Bounds, tolerance));
    }
}
