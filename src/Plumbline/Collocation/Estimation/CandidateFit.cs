using Plumbline.Numerics;

namespace Plumbline.Collocation.Estimation;

/// <summary>A candidate at its best parameters so far.</summary>
/// <param name="Candidate">The kind of signal.</param>
/// <param name="Trial">The variables of its <see cref="RemlObjective"/>, and the deviance there.</param>
internal sealed record CandidateFit(SignalCandidate Candidate, Trial Trial)
{
    /// <summary>The deviance with the candidate's penalty. The least is the best.</summary>
    public double Score => Trial.Value + Candidate.Penalty;

    /// <summary>
    /// The score where the deviance sums over only a share of the observations. A gain of deviance grows about in
    /// proportion to their number, so only that share of the penalty is due.
    /// </summary>
    public double ScoreOn(double share) => Trial.Value + share * Candidate.Penalty;
}
