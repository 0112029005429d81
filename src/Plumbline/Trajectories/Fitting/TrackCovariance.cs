using Plumbline.Collocation;
using Plumbline.Collocation.Estimation;
using Plumbline.Collocation.Signals;
using Plumbline.Collocation.Solvers.StateSpace;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.Trajectories.Fitting;

/// <summary>
/// Estimates the covariance of one axis of a track. The default is restricted maximum likelihood over the families that
/// are Markov in time, where Harmening, Paffenholz and Alkhatib use the <see cref="EmpiricalCorrelation"/>.
/// </summary>
internal static class TrackCovariance
{
    /// <summary>In metres. Residuals with a smaller RMS are rounding.</summary>
    private const double NegligibleRms = 1e-9;

    /// <summary>In square metres: the noise of an axis without residuals, since the solver needs some.</summary>
    private const double NegligibleVariance = 1e-20;

    /// <summary>A signal has two parameters, and Akaike's criterion asks 2 of the deviance for each.</summary>
    private const double LeastGainOfSignal = 4;

    /// <summary>The search starts from the best of so many correlation times.</summary>
    private const int StartingTimes = 5;

    private static readonly CovarianceFamily[] MarkovFamilies =
    [
        CovarianceFamily.Exponential,
        CovarianceFamily.Matern32,
        CovarianceFamily.Matern52,
    ];

    public static bool IsExactFit(double[] residuals) => Vectors.Rms(residuals) < NegligibleRms;

    public static CovarianceModel Estimate(
        WeightedTrack epochs,
        TrackDesign trend,
        EnuAxis axis,
        TrajectoryOptions options,
        RunControl control
    )
    {
        StateSpaceSolver solver = epochs.SolverOf(axis, trend.ColumnsAlone(epochs.Times, axis));
        double[] residuals = solver.Problem.TrendResiduals();
        if (options.SignalSigma is not > 0 && IsExactFit(residuals))
            return new(Signal: null, SignalVariance: 0, PositiveNoise(options) ?? NegligibleVariance);

        if (options.Estimator == Estimator.Empirical)
        {
            Correlogram correlogram = EmpiricalCorrelation.Compute(epochs.Track, residuals, residuals);
            return ExponentialFit.Through(correlogram, options.Given, options.Length);
        }
        return ByLikelihood(solver, epochs.Track, options, control);
    }

    /// <summary>Without a signal there must be noise, so one that is held at zero is then let go.</summary>
    private static double? PositiveNoise(TrajectoryOptions options) =>
        options.Given.Noise > 0 ? options.Given.Noise : null;

    private static CovarianceModel ByLikelihood(
        StateSpaceSolver solver,
        LocalTrack track,
        TrajectoryOptions options,
        RunControl control
    )
    {
        ScoredModel noiseOnly = RemlObjective.NoiseOnly(solver, PositiveNoise(options), control);
        if (options.Covariance == CovarianceFamily.None || options.SignalSigma == 0)
            return noiseOnly.Model;

        CovarianceFamily[] families = options.Covariance is { } only ? [only] : MarkovFamilies;
        var search = new RemlSearch(solver, options.Given, control);
        CandidateFit best = search.Run([.. families.Select(family => Candidate(family, track, options.Length))])[0];
        ScoredModel withSignal = search.Resolve(best);

        bool signalIsAskedFor = options is not { Covariance: null, Length: null, SignalSigma: null };
        bool signalShows = noiseOnly.Deviance - withSignal.Deviance > LeastGainOfSignal;
        return signalIsAskedFor || signalShows ? withSignal.Model : noiseOnly.Model;
    }

    /// <summary>
    /// Unless the length is held, the variable is the logarithm of the time at which the correlation is a half. The
    /// data can show that from half an interval to twice the duration.
    /// </summary>
    private static SignalCandidate Candidate(CovarianceFamily family, LocalTrack track, double? heldLength)
    {
        StationarySignal SignalOf(double length) => new(family, length, Anisotropy.None);
        if (heldLength is { } held)
            return SignalCandidate.Fixed(SignalOf(held));

        double halfDistance = family.HalfDistance();
        var range = new Interval(Math.Log(track.Interval / 2), Math.Log(2 * track.Duration));
        double[] starts = Vectors.Spaced(range.Low + 1, range.High - 1, StartingTimes);
        return new(x => SignalOf(Math.Exp(x[0]) / halfDistance), [range], [starts]);
    }
}
