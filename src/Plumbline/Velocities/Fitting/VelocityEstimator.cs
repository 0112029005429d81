using Plumbline.Collocation;
using Plumbline.Collocation.Estimation;
using Plumbline.Collocation.Solvers;
using Plumbline.Numerics;
using Plumbline.Velocities.Signals;

namespace Plumbline.Velocities.Fitting;

/// <summary>Finds the covariance of a velocity field from its stations, by either method.</summary>
/// <param name="layout">The stations.</param>
/// <param name="solver">For their problem, with the stated sigmas over <paramref name="typicalSigma"/>.</param>
/// <param name="typicalSigma">The median stated sigma. A noise variance is that of a station with this.</param>
/// <param name="options">What is given, and how to estimate the rest.</param>
/// <param name="anisotropy">That of the coupled signal; null if it is left to the data.</param>
/// <param name="control">For progress and cancellation.</param>
internal sealed class VelocityEstimator(
    StationLayout layout,
    ISolver solver,
    double typicalSigma,
    CollocationOptions options,
    Anisotropy? anisotropy,
    RunControl control
)
{
    /// <summary>Residuals below this share of the velocities are rounding.</summary>
    private const double RoundingShare = 1e-10;

    /// <summary>
    /// A signal must lower the deviance by this to be kept. It is about the 95% point of χ² on two degrees of freedom.
    /// </summary>
    private const double DevianceOfSignal = 6;

    /// <summary>The noise variance is at least this share of the signal's, so that C can be factorised.</summary>
    private const double LeastNoiseShare = 1e-10;

    /// <summary>Added to that, in (mm/yr)², so that the noise is not zero even without a signal.</summary>
    private const double LeastNoiseVariance = 1e-24;

    /// <summary>With fewer degrees of freedom than this, a good fit is luck, and no reason to shrink stated sigmas.</summary>
    private const int FewestToShrink = 5;

    /// <summary>A saved model holds a widening below 100.</summary>
    private const double MostWidening = 99;

    private double Widening => options.Given.ScaleIsFree ? Quantiles.Widening(solver.Problem.Redundancy) : 1;

    public static VelocityEstimate Estimate(StationLayout layout, VelocityOptions options, RunControl control)
    {
        double typicalSigma = Vectors.Median(layout.Sigmas());
        ISolver solver = options.SolverFor(layout.Problem(1 / typicalSigma, 1 / typicalSigma));
        return new VelocityEstimator(
            layout,
            solver,
            typicalSigma,
            options.ForComponent(),
            options.GivenAnisotropy(layout.Sorted.Count),
            control
        ).Run();
    }

    private VelocityEstimate Run()
    {
        double[] residuals = solver.Problem.TrendResiduals();
        bool isExact = Vectors.Rms(residuals) <= RoundingShare * Vectors.Rms(solver.Problem.Values);
        if (isExact && options.SignalSigma is null)
        {
            // Such data show no noise, so the stated sigmas stand.
            double noiseVariance = Math.Pow(options.NoiseSigma ?? typicalSigma, 2);
            return new(Describe(new(Signal: null, SignalVariance: 0, noiseVariance))) { IsExact = true };
        }

        if (layout.Method == VelocityMethod.Separate && !options.ExcludesSignal)
            return EstimateSeparately(residuals);
        return EstimateTogether();
    }

    /// <summary>By restricted maximum likelihood, with "no signal" as a candidate unless a signal is asked.</summary>
    private VelocityEstimate EstimateTogether()
    {
        double? givenNoise = options.NoiseSigma > 0 ? options.Given.Noise : null;
        ScoredModel noiseOnly = RemlObjective.NoiseOnly(solver, givenNoise, control);
        if (options.ExcludesSignal)
            return Rigid(noiseOnly);

        var search = new RemlSearch(solver, options.Given, control);
        CandidateFit fit = search.Run(Candidates())[0];
        (CovarianceModel best, double deviance) = search.Objective(fit.Candidate).Resolve(fit.Trial.X);

        bool standsOut = noiseOnly.Deviance - deviance - fit.Candidate.Penalty > DevianceOfSignal;
        return standsOut || !options.SignalIsOptional
            ? new(Describe(best) with { Widening = Widening })
            : Rigid(noiseOnly);
    }

    private List<SignalCandidate> Candidates()
    {
        if (options.Length is { } length)
            return [CoupledCandidates.OfLength(length, anisotropy ?? Anisotropy.None)];

        SiteSpacing spacing = SiteSpacing.Of(solver.Problem.Sites);
        SignalCandidate plain = CoupledCandidates.OfAnyLength(spacing, anisotropy ?? Anisotropy.None);
        return anisotropy is null
            ? [plain, CoupledCandidates.Anisotropic(plain, spacing, solver.Problem.Count)]
            : [plain];
    }

    private VelocityEstimate Rigid(ScoredModel noiseOnly)
    {
        VelocityCovariance estimated = Describe(noiseOnly.Model) with { Widening = Widening };
        if (!options.Given.ScaleIsFree || !layout.Sorted.HasSigmas)
            return new(estimated);

        if (solver.Problem.Redundancy < FewestToShrink && estimated.East.NoiseScale * Widening < 1)
            return new(Describe(CovarianceModel.NoiseOnly(typicalSigma * typicalSigma)));

        double[] sigmas = Vectors.Scaled(layout.Sigmas(), 1 / typicalSigma);
        if (NoiseFloor.Find(solver, sigmas, noiseOnly, control) is not { } floor)
            return new(estimated);
        return new(estimated with { Widening = Math.Min(MostWidening, Widening * floor.Widening) }) { Floor = floor };
    }

    /// <summary>
    /// As in Qu et al. (2019), each component's covariance comes from what a rotation fitted beforehand leaves of it.
    /// </summary>
    private VelocityEstimate EstimateSeparately(double[] residuals)
    {
        CollocationModel east = FitComponent(residuals, velocity => velocity.East);
        CollocationModel north = FitComponent(residuals, velocity => velocity.North);
        var covariance = new VelocityCovariance
        {
            East = DescribeComponent(east),
            North = DescribeComponent(north),
            Widening = Widening,
        };
        return new(covariance) { Trace = EstimatorTrace.Of(east, north) };
    }

    private CollocationModel FitComponent(double[] residuals, Func<HorizontalVelocity, double> component)
    {
        StationSet stations = layout.Sorted;
        double[] values = Vectors.Build(stations.Count, i => component(HorizontalVelocity.At(residuals, i)));
        double[] sigmas = Vectors.Build(stations.Count, i => component(stations[i].Sigma));
        ScalarData data = ScalarData.Wrap(stations.Positions, values, sigmas).AsScreened();
        return CollocationModel.Fit(data, options, control.Progress, control.Cancellation);
    }

    private ComponentCovariance DescribeComponent(CollocationModel model)
    {
        CovarianceParameters found = model.Covariance;
        double scale = NoiseScale(found.NoiseSigma * found.NoiseSigma, found.At(0));
        return new()
        {
            Family = found.Family,
            SignalSigma = found.SignalSigma,
            Length = found.Length,

            // This fit's noise sigma is that of a station with the median sigma of this component alone.
            NoiseScale = scale * typicalSigma / model.Data.MedianSigma()!.Value,
        };
    }

    /// <summary>A model with the coupled signal or none, in which both components are alike.</summary>
    private VelocityCovariance Describe(CovarianceModel model)
    {
        CoupledSignal? signal = model.HasSignal ? (CoupledSignal?)model.Signal : null;
        var both = new ComponentCovariance
        {
            Family = signal is null ? CovarianceFamily.None : CovarianceFamily.Matern52,
            SignalSigma = Math.Sqrt(model.SignalVariance),
            Length = signal?.Length,
            NoiseScale = NoiseScale(model.NoiseFactor, model.SignalVariance),
        };
        return new()
        {
            East = both,
            North = both,
            CurlFreeShare = signal?.CurlFreeShare,
            Anisotropy = signal?.Anisotropy ?? Anisotropy.None,
        };
    }

    private double NoiseScale(double noiseVariance, double signalVariance)
    {
        double least = LeastNoiseShare * signalVariance + LeastNoiseVariance;
        return Math.Sqrt(Math.Max(noiseVariance, least)) / typicalSigma;
    }
}
