using Plumbline.Numerics;

namespace Plumbline.Collocation.Estimation;

/// <summary>
/// A later stage of a <see cref="RemlSearch"/>, on which each evaluation is costly. It refines the leader first, and
/// each other candidate one Newton step at a time, for only as long as it could still take the lead.
/// </summary>
/// <param name="objectiveOf">A candidate's deviance on this stage.</param>
/// <param name="share">The share of the last stage's observations that this one sums over.</param>
/// <param name="expectedGain">What a candidate's first step is assumed to be able to gain.</param>
/// <param name="control">For progress and cancellation.</param>
internal sealed class RemlRace(
    Func<SignalCandidate, RemlObjective> objectiveOf,
    double share,
    double expectedGain,
    RunControl control
)
{
    /// <summary>It only guards against a search that creeps along a ridge.</summary>
    private const int MostSteps = 30;

    /// <summary>
    /// One standard error of a parameter is a deviance of 1, so a step that gains under this ends the search.
    /// </summary>
    private const double LeastGain = 0.5;

    /// <summary>Within a step, a promised gain below this is not worth a second attempt.</summary>
    private const double StepTolerance = 0.05;

    /// <summary>
    /// The gains to come are taken to be at most this many times the last, as Newton's steps shrink quickly.
    /// </summary>
    private const double RemainingGains = 2;

    /// <summary>
    /// The number of evaluations is not known ahead. A candidate's progress shows half after this many.
    /// </summary>
    private const double EvaluationsAtHalf = 10;

    /// <param name="contenders">The fits of the stage before.</param>
    public List<CandidateFit> Run(IEnumerable<CandidateFit> contenders)
    {
        List<CandidateFit> fits = [.. contenders.Select(Evaluate).OrderBy(fit => fit.ScoreOn(share))];
        double best = double.PositiveInfinity;
        for (int i = 0; i < fits.Count; i++)
        {
            fits[i] = Refine(fits[i], best, place: i, fits.Count);
            best = Math.Min(best, fits[i].ScoreOn(share));
        }
        return fits;
    }

    /// <summary>The same parameters with their deviance on this stage.</summary>
    private CandidateFit Evaluate(CandidateFit fit)
    {
        double deviance = objectiveOf(fit.Candidate).Deviance(fit.Trial.X);
        return new(fit.Candidate, new(fit.Trial.X, deviance));
    }

    private CandidateFit Refine(CandidateFit fit, double scoreToBeat, int place, int contenders)
    {
        RemlObjective objective = objectiveOf(fit.Candidate);
        int evaluations = 0;

        double gain = expectedGain;
        for (int step = 0; step < MostSteps && gain > LeastGain; step++)
        {
            bool canLead = fit.ScoreOn(share) - RemainingGains * gain < scoreToBeat;
            if (!canLead)
                break;
            Trial next = Minimiser.Refine(Deviance, fit.Trial, objective.Bounds, StepTolerance, maxIterations: 1);
            gain = fit.Trial.Value - next.Value;
            fit = fit with { Trial = next };
        }
        return fit;

        double Deviance(double[] x)
        {
            evaluations++;
            double own = evaluations / (evaluations + EvaluationsAtHalf);
            control.Report(RemlSearch.Activity, (place + own) / contenders);
            return objective.Deviance(x);
        }
    }
}
