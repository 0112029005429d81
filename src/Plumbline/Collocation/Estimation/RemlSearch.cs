using Plumbline.Collocation.Solvers;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Estimation;

/// <summary>
/// Restricted maximum likelihood over several candidates. All are fitted on the first of the solver's
/// <see cref="ISolver.Stages"/>, which for a large problem is a cheap stand-in: that is the
/// <see cref="RemlExploration"/>. On each later stage, a <see cref="RemlRace"/> refines those that can still win.
/// </summary>
/// <remarks>
/// All the limits here are in units of deviance, where a difference of 2 is the price of one parameter by AIC. They are
/// choices, which trade evaluations against the risk of stopping short of the best candidate.
/// </remarks>
internal sealed class RemlSearch(ISolver solver, FixedVariances given, RunControl control)
{
    /// <summary>The name under which progress is reported.</summary>
    public const string Activity = "Estimating the covariance";

    /// <summary>The gain at which the exploration stops if its result is final.</summary>
    private const double FinalTolerance = 1e-3;

    /// <summary>The gain at which it stops if it only gives the next stage its starts.</summary>
    private const double RoughTolerance = 0.1;

    /// <summary>How far a candidate may trail the leader, and still go on to the next stage.</summary>
    private const double Margin = 25;

    /// <summary>
    /// What is added to that margin for each observation, where a stage differs from the next by its approximation and
    /// not by its sample. That error is not the same for all candidates, and adds up over the observations.
    /// </summary>
    private const double MarginPerObservation = 0.05;

    /// <summary>
    /// What refining may gain after a stage on a sample, whose optimum is off by the sample's chance.
    /// </summary>
    private static readonly ExpectedGain AfterSample = new(Fixed: 10, PerObservation: 0.02);

    /// <summary>What it may gain after a stage on all the observations, whose optimum is already close.</summary>
    private static readonly ExpectedGain AfterWhole = new(Fixed: 2, PerObservation: 0.001);

    private double? residualVariance;

    /// <summary>The number of observations.</summary>
    public int Count => solver.Problem.Count;

    private double ResidualVariance => residualVariance ??= Math.Pow(Vectors.Rms(solver.Problem.TrendResiduals()), 2);

    /// <summary>A candidate's deviance on the solver itself.</summary>
    public RemlObjective Objective(SignalCandidate candidate) => Objective(candidate, solver);

    /// <summary>The model at a fit's optimum, with its deviance on the solver itself.</summary>
    public ScoredModel Resolve(CandidateFit fit) => Objective(fit.Candidate).Resolve(fit.Trial.X);

    /// <summary>The candidates that stayed in the race, best first.</summary>
    public List<CandidateFit> Run(IReadOnlyList<SignalCandidate> candidates)
    {
        IReadOnlyList<ISolver> stages = solver.Stages();
        control.Report(Activity, 0);

        List<CandidateFit> fits = Explore(candidates, stages);
        for (int s = 1; s < stages.Count; s++)
            fits = Advance(fits, from: stages[s - 1], to: stages[s], last: stages[^1]);
        return [.. fits.OrderBy(fit => fit.Score)];
    }

    private RemlObjective Objective(SignalCandidate candidate, ISolver stage) =>
        new(stage, candidate, given, NoiseRatioRange.For(given, ResidualVariance), control);

    private List<CandidateFit> Explore(IReadOnlyList<SignalCandidate> candidates, IReadOnlyList<ISolver> stages)
    {
        double growth = stages[^1].Share / stages[0].Share;
        double tolerance = stages.Count > 1 ? RoughTolerance : FinalTolerance;
        var exploration = new RemlExploration(candidate => Objective(candidate, stages[0]), growth, tolerance);
        return exploration.Run(candidates);
    }

    /// <summary>Drops the fits that trail too far on one stage, and refines the rest on the next.</summary>
    private List<CandidateFit> Advance(List<CandidateFit> fits, ISolver from, ISolver to, ISolver last)
    {
        double shareSeen = from.Share / last.Share;
        bool wasSample = shareSeen < 1;

        double margin = wasSample ? Margin : Margin + MarginPerObservation * Count;
        double leader = fits.Min(fit => fit.ScoreOn(shareSeen));
        IEnumerable<CandidateFit> contenders = fits.Where(fit => fit.ScoreOn(shareSeen) < leader + margin);

        double expectedGain = wasSample ? AfterSample.Among(Count, to.Share) : AfterWhole.Among(Count, share: 1);
        var race = new RemlRace(candidate => Objective(candidate, to), to.Share / last.Share, expectedGain, control);
        return race.Run(contenders);
    }

    private readonly record struct ExpectedGain(double Fixed, double PerObservation)
    {
        public double Among(int count, double share) => Fixed + PerObservation * count * share;
    }
}
