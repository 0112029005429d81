using Plumbline.Collocation.Estimation;
using Plumbline.Collocation.Signals;
using Plumbline.Collocation.Solvers;

namespace Plumbline.Collocation.Scalar;

/// <summary>
/// The four estimators of Qu et al. (2019), for any scalar field: a family fitted to the empirical covariance (their
/// equations 7 and 8), a <see cref="ScaleFactorScan"/> (9 to 14), and either of those with Helmert's
/// <see cref="VarianceComponents"/> (15 to 19).
/// </summary>
internal sealed class ClassicalEstimators
{
    /// <summary>
    /// The least noise, as a share of C(0). Binned products cannot resolve less, and without any noise a Gaussian
    /// swings wildly.
    /// </summary>
    private const double LeastNoiseShare = 0.01;

    /// <summary>
    /// The least signal that Helmert's iteration starts from, as a share of C(0). It could never leave zero.
    /// </summary>
    private const double LeastStartingSignalShare = 0.1;

    private readonly ISolver solver;
    private readonly CollocationOptions options;
    private readonly SiteSpacing spacing;
    private readonly EmpiricalCovariance empirical;
    private readonly double? statedSigma;
    private readonly RunControl control;

    private ClassicalEstimators(
        ISolver solver,
        CollocationOptions options,
        SiteSpacing spacing,
        EmpiricalCovariance empirical,
        double? statedSigma,
        RunControl control
    )
    {
        this.solver = solver;
        this.options = options;
        this.spacing = spacing;
        this.empirical = empirical;
        this.statedSigma = statedSigma;
        this.control = control;
    }

    /// <summary>Bins the products of the trend's residuals, from which all four start.</summary>
    /// <param name="solver">The solver of the problem.</param>
    /// <param name="options">What is given, and the estimator.</param>
    /// <param name="spacing">The spacing of the sites.</param>
    /// <param name="statedSigma">The median of the observations' sigmas, if they have any.</param>
    /// <param name="control">For progress and cancellation.</param>
    public static ClassicalEstimators For(
        ISolver solver,
        CollocationOptions options,
        SiteSpacing spacing,
        double? statedSigma,
        RunControl control
    )
    {
        CollocationProblem problem = solver.Problem;
        var empirical = EmpiricalCovariance.Of(problem.Sites, problem.TrendResiduals(), spacing);
        return new(solver, options, spacing, empirical, statedSigma, control);
    }

    public CovarianceEstimate Estimate()
    {
        CovarianceModel fitted = FitEmpirical();
        return options.Estimator switch
        {
            Estimator.Empirical => Describe(AsItIs(fitted)),
            Estimator.Helmert => Describe(Helmert(fitted, control)),
            Estimator.Adaptive => ScanScaleFactor(fitted.NoiseFactor, model => Helmert(model, control.Silent)),
            _ => ScanScaleFactor(fitted.NoiseFactor, AsItIs),
        };
    }

    private static IteratedModel AsItIs(CovarianceModel model) => new(model, HasSettled: true);

    /// <summary>
    /// The noise is the given one, else the stated one, else the step from C(0) down to the fitted curve.
    /// </summary>
    private CovarianceModel FitEmpirical()
    {
        IEnumerable<CovarianceFamily> families = options.Covariance is { } only ? [only] : Correlation.Families;
        FamilyFit best = families
            .Select(family => empirical.Fit(family, spacing.LogLengths, options.Given.Signal, options.Length))
            .MinBy(fit => fit.Misfit);

        double step = Math.Max(empirical.Variance - best.SignalVariance, LeastNoiseShare * empirical.Variance);
        double noise = options.Given.Noise ?? statedSigma * statedSigma ?? step;

        // Without noise, the scatter must be signal, even if the classes show none.
        double signal = noise == 0 && best.SignalVariance == 0 ? empirical.Variance : best.SignalVariance;
        return new(new StationarySignal(best.Family, best.Length, Anisotropy.None), signal, noise);
    }

    private IteratedModel Helmert(CovarianceModel start, RunControl reportTo)
    {
        double least = LeastStartingSignalShare * empirical.Variance;
        double signal = options.Given.Signal ?? Math.Max(start.SignalVariance, least);
        return VarianceComponents.Iterate(solver, start with { SignalVariance = signal }, options.Given, reportTo);
    }

    /// <param name="noise">The noise's variance. That of the signal is C(0), as in the paper.</param>
    /// <param name="adjust">What is done to the variances at each length.</param>
    private CovarianceEstimate ScanScaleFactor(double noise, Func<CovarianceModel, IteratedModel> adjust)
    {
        CovarianceFamily family = options.Covariance ?? CovarianceFamily.Gaussian;
        double signal = options.Given.Signal ?? empirical.Variance;
        IteratedModel ModelAt(double length) =>
            adjust(new(new StationarySignal(family, length, Anisotropy.None), signal, noise));

        var scan = new ScaleFactorScan(solver, ModelAt, control);
        if (options.Length is { } given)
            scan.Try(given);
        else
            scan.Search(spacing);
        return Describe(scan.Best) with { ScaleFactorSearch = scan.Trials(family) };
    }

    private CovarianceEstimate Describe(IteratedModel found)
    {
        var notices = new List<Notice>();
        if (!found.HasSettled)
            notices.Add(ScalarNotices.ComponentsUnsettled());
        if (!found.Model.HasSignal)
            notices.Add(ScalarNotices.NoEmpiricalSignal());
        else if (solver.Problem.Count < AutomaticEstimator.FewestForCovariance)
            notices.Add(ScalarNotices.FewPointsForEstimator());
        return CovarianceEstimate.Of(found.Model) with { Notices = notices, VarianceRounds = found.Rounds };
    }
}
