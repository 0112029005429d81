using Plumbline.Numerics;
using static System.FormattableString;

namespace Plumbline.Collocation.Scalar;

/// <summary>The default for a scalar field: REML for each family, and the choice between them, anisotropy and no signal.</summary>
internal static class AutomaticEstimator
{
    private const int FewestForAnisotropy = 30;

    public static CovarianceEstimate Estimate(
        ISolver solver,
        CollocationOptions options,
        SiteSpacing spacing,
        List<Notice> warnings,
        RunControl control
    )
    {
        CollocationProblem problem = solver.Problem;
        var search = new RemlSearch(solver, options.Given, control);
        List<CandidateFit> fits = search.Run(Candidates(options, spacing, problem.Count));
        (CovarianceModel best, double deviance) = search.Objective(fits[0].Candidate, solver).Resolve(fits[0].Trial.X);
        if (!double.IsFinite(deviance))
            throw new PlumblineException(
                "No covariance fits these data. Give a noise sigma, or leave more parameters to be estimated."
            );

        bool signalIsOptional = options is { Covariance: null, SignalSigma: null, Length: null, NoiseSigma: not 0 };
        (CovarianceModel Model, double Deviance)? noiseOnly = signalIsOptional
            ? RemlObjective.NoiseOnly(solver, options.Given.Noise, control)
            : null;
        if (
            noiseOnly is { } none
            && none.Deviance - deviance - fits[0].Candidate.Penalty
                < SignalPenalty(problem.Redundancy, options.NoiseSigma is null ? 1 : 0)
        )
            best = none.Model;

        var estimate = new CovarianceEstimate(CovarianceParameters.From(best));
        if (!best.HasSignal && problem.Count >= FewestForAnisotropy)
        {
            warnings.Add(
                "No spatial correlation was found, so the result is the trend alone and its scatter counts as noise. Sigma leaves out any detail finer than the spacing of the points."
            );
        }
        if (
            problem.Count > PlausibleModels.MostObservations
            || options is { SignalSigma: not null, Length: not null, NoiseSigma: not null }
        )
            return estimate;

        if (problem.Count < FewestForAnisotropy)
        {
            string alone = best.HasSignal ? "" : "The values are those of the trend alone. ";
            warnings.Add(
                Invariant(
                    $"{problem.Count} points barely determine a covariance. {alone}Sigma is widened for the few degrees of freedom ({problem.Redundancy}) and for the signals that the data cannot rule out."
                )
            );
        }
        bool anisotropic = fits[0].Candidate.Extends is not null;
        (double Weight, CovarianceModel Model)[] drawn = PlausibleModels.Draw(
            search,
            fits.Where(fit => fit.Candidate.Extends is not null == anisotropic),
            options.Length is null ? 1 : 0,
            noiseOnly
        );
        if (drawn is [var only] && CovarianceParameters.From(only.Model) == estimate.Parameters)
            return estimate;
        return estimate with
        {
            Plausible =
            [
                .. drawn.Select(member => new PlausibleCovariance(
                    member.Weight,
                    CovarianceParameters.From(member.Model)
                )),
            ],
        };
    }

    /// <summary>The small-sample AIC price of two more parameters. It grows steeply below ten degrees of freedom.</summary>
    private static double SignalPenalty(int redundancy, int noiseParameters)
    {
        double Price(int k) => 2.0 * k * redundancy / (redundancy - k - 1);
        return redundancy > noiseParameters + 3
            ? Math.Min(20, Price(noiseParameters + 2) - Price(noiseParameters))
            : 20;
    }

    private static List<SignalCandidate> Candidates(CollocationOptions options, SiteSpacing spacing, int count)
    {
        var candidates = new List<SignalCandidate>();
        Anisotropy given = options.Anisotropy ?? Anisotropy.None;
        foreach (CovarianceFamily family in options.Covariance is { } only ? [only] : Correlation.Families)
        {
            // Few points cannot tell a rough signal from noise. Taking it for noise makes sigma too small, the worse mistake.
            double prior = family == CovarianceFamily.Exponential ? 4 : 1;
            if (options.Length is { } length)
            {
                candidates.Add(new(_ => new StationarySignal(family, length, given), [], []) { Prior = prior });
                continue;
            }

            // The variable is ln(half-correlation distance / extent), which means the same in every family and unit.
            double unit = spacing.Extent / family.HalfDistance(),
                shift = Math.Log(spacing.Extent);
            var lengths = new Interval(spacing.LogLengths.Low - shift, spacing.LogLengths.High - shift);
            double[] starts = Vectors.Spaced(lengths.Low + 0.7, lengths.High - 1, count > 200 ? 5 : 8);
            StationarySignal Signal(double x, Anisotropy anisotropy) =>
                new(family, unit * Math.Exp(x) * Math.Sqrt(anisotropy.Ratio), anisotropy);
            SignalCandidate Finished(SignalCandidate candidate) =>
                count > PlausibleModels.MostObservations
                && options is { Covariance: null, SignalSigma: null, AllowsRegional: true }
                    ? candidate with
                    {
                        Elaboration = WithRegional(candidate, count),
                    }
                    : candidate;
            SignalCandidate plain = Finished(new(x => Signal(x[0], given), [lengths], [starts]) { Prior = prior });
            candidates.Add(plain);
            if (options.Anisotropy is not null || count < FewestForAnisotropy)
                continue;

            // BIC for two more parameters, and a margin of 6 for "clearly".
            candidates.Add(
                Finished(
                    new(
                        x => Signal(x[0], FromVector(x[1], x[2])),
                        [lengths, new(-3, 3), new(-3, 3)],
                        [starts, [0], [0]]
                    )
                    {
                        Extends = plain,
                        Prior = prior,
                        Penalty = 2 * Math.Log(count) + 6,
                    }
                )
            );
        }
        return candidates;
    }

    // The two further variables are the logarithms of the regional signal's variance and length over the local one's.
    private static SignalCandidate WithRegional(SignalCandidate local, int count) =>
        new(
            x =>
                local.Shape(x) is StationarySignal s
                    ? new StationarySignal(
                        s.Family,
                        s.Length,
                        s.Anisotropy,
                        new(1 / (1 + Math.Exp(-x[^2])), s.Length * Math.Exp(x[^1]))
                    )
                    : throw new ArgumentException("Not a stationary signal.", nameof(local)),
            [.. local.Bounds, new(-4, 8), new(1, 8)],
            [.. local.Starts, [-1, 1], [1.5, 3]]
        )
        {
            Penalty = local.Penalty + 2 * Math.Log(count) + 6,
        };

    // (a, b) = ln ratio x (cos, sin) of twice the azimuth, which is smooth through isotropy, where an azimuth has no meaning.
    private static Anisotropy FromVector(double a, double b) =>
        new(Math.Exp(double.Hypot(a, b)), (double.RadiansToDegrees(Math.Atan2(b, a)) / 2 + 180) % 180);
}
