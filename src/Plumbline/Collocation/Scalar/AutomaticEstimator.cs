using Plumbline.Collocation.Estimation;
using Plumbline.Collocation.Solvers;

namespace Plumbline.Collocation.Scalar;

/// <summary>
/// The default estimator of a scalar field. It fits the <see cref="ScalarCandidates"/> by restricted maximum
/// likelihood, and keeps the best unless no signal at all does nearly as well. With few points it also draws the
/// <see cref="PlausibleModels"/>, so that sigma allows for the doubt about the choice.
/// </summary>
internal sealed class AutomaticEstimator(
    ISolver solver,
    CollocationOptions options,
    SiteSpacing spacing,
    RunControl control
)
{
    /// <summary>Fewer points than this barely determine a covariance, and the user is told so.</summary>
    public const int FewestForCovariance = 30;

    /// <summary>A signal adds a variance and a length to the parameters.</summary>
    private const int SignalParameters = 2;

    /// <summary>
    /// The price of a signal grows without bound as the degrees of freedom run out. It stops here, so that a very clear
    /// signal can always win.
    /// </summary>
    private const double HighestSignalPenalty = 20;

    private readonly RemlSearch search = new(solver, options.Given, control);

    private CollocationProblem Problem => solver.Problem;

    /// <exception cref="PlumblineException">C is singular for every candidate.</exception>
    public CovarianceEstimate Estimate()
    {
        List<CandidateFit> fits = search.Run(new ScalarCandidates(options, spacing, Problem.Count).Build());
        ScoredModel signal = search.Resolve(fits[0]);
        if (!double.IsFinite(signal.Deviance))
            throw NothingFits();

        ScoredModel? noiseOnly = options.SignalIsOptional
            ? RemlObjective.NoiseOnly(solver, options.Given.Noise, control)
            : null;
        CovarianceModel best = Choose(signal, fits[0].Candidate, noiseOnly);
        CovarianceParameters parameters = CovarianceParameters.From(best);
        return new(parameters)
        {
            Plausible = IsInDoubt() ? DrawPlausible(fits, noiseOnly, parameters) : [],
            Notices = NoticesOn(best),
        };
    }

    private static PlumblineException NothingFits() =>
        new(
            new Notice("undetermined", "No covariance fits these data.")
            {
                Remedy = "Give a noise sigma, or leave more parameters to be estimated.",
            }
        );

    private CovarianceModel Choose(ScoredModel signal, SignalCandidate candidate, ScoredModel? noiseOnly)
    {
        if (noiseOnly is not { } none)
            return signal.Model;
        double gain = none.Deviance - signal.Deviance - candidate.Penalty;
        return gain < SignalPenalty() ? none.Model : signal.Model;
    }

    /// <summary>
    /// What a signal adds to the small-sample AIC, which prices k parameters at 2k r / (r − k − 1) on r degrees of
    /// freedom. That is 4 with many points, and grows steeply below ten.
    /// </summary>
    private double SignalPenalty()
    {
        int r = Problem.Redundancy;
        int without = options.NoiseSigma is null ? 1 : 0;
        int with = without + SignalParameters;
        if (r <= with + 1)
            return HighestSignalPenalty;

        double Price(int k) => 2.0 * k * r / (r - k - 1);
        return Math.Min(HighestSignalPenalty, Price(with) - Price(without));
    }

    /// <summary>Whether parameters were estimated, from so few points that their own uncertainty matters.</summary>
    private bool IsInDoubt()
    {
        bool allAreGiven = options is { SignalSigma: not null, Length: not null, NoiseSigma: not null };
        return !allAreGiven && Problem.Count <= PlausibleModels.MostObservations;
    }

    /// <returns>None if the best covariance is the only plausible one.</returns>
    private WeightedCovariance[] DrawPlausible(
        List<CandidateFit> fits,
        ScoredModel? noiseOnly,
        CovarianceParameters best
    )
    {
        // The draw knows no penalties, so the decision for or against anisotropy stands.
        static bool IsAnisotropic(CandidateFit fit) => fit.Candidate.Extends is not null;
        IEnumerable<CandidateFit> alike = fits.Where(fit => IsAnisotropic(fit) == IsAnisotropic(fits[0]));

        // Of the shape's variables only the first, the length, is varied.
        int varied = options.Length is null ? 1 : 0;
        WeightedCovariance[] drawn =
        [
            .. PlausibleModels
                .Draw(search, alike, varied, noiseOnly)
                .Select(member => new WeightedCovariance(member.Weight, CovarianceParameters.From(member.Model))),
        ];
        return drawn.Length == 1 && drawn[0].Covariance == best ? [] : drawn;
    }

    private Notice[] NoticesOn(CovarianceModel best)
    {
        if (Problem.Count >= FewestForCovariance)
            return best.HasSignal ? [] : [ScalarNotices.NoCorrelation()];
        return IsInDoubt() ? [ScalarNotices.FewPoints(Problem, best)] : [];
    }
}
