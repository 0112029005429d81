using Plumbline.Collocation.Estimation;
using Plumbline.Collocation.Solvers;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>
/// Finds the covariance of a scalar field. It settles the cases in which there is nothing to estimate, or nothing to
/// estimate it from, and hands the rest to the estimator that the options name.
/// </summary>
/// <param name="field">The observations.</param>
/// <param name="options">What is given, and the estimator.</param>
/// <param name="control">For progress and cancellation.</param>
internal sealed class ScalarEstimation(ScalarField field, CollocationOptions options, RunControl control)
{
    /// <summary>
    /// Residuals below this share of the largest value, some hundreds of its last digit, are only rounding.
    /// </summary>
    private const double Rounding = 1e-13;

    /// <param name="solver">The solver of the field's problem.</param>
    /// <exception cref="PlumblineException">No covariance with the given parameters fits the data.</exception>
    public CovarianceEstimate Run(ISolver solver)
    {
        if (GivenInFull() is { } given)
            return new(given);

        int[] distinct = field.DistinctRows();
        int copies = field.Problem.Count - distinct.Length;
        if (copies == 0 || distinct.Length <= field.Problem.Design.Length)
            return FromData(solver);

        return FromData(solver.For(field.Problem.Take(distinct)));
    }

    private CovarianceParameters? GivenInFull()
    {
        if (options.NoiseSigma is not { } noise)
            return null;
        if (options.ExcludesSignal)
            return noise > 0 ? new(SignalCovariance.None, noise) : null;
        if (options is not { Covariance: { } family, SignalSigma: { } sigma, Length: { } length })
            return null;
        return new(new StationaryCovariance(family, sigma, length, options.Anisotropy ?? Anisotropy.None), noise);
    }

    private CovarianceEstimate FromData(ISolver solver)
    {
        CollocationProblem problem = solver.Problem;
        bool signalIsGiven = options.SignalSigma > 0;
        if (!signalIsGiven && LiesOnTrend(problem))
            return WithoutResiduals(problem);

        CovarianceEstimate estimate = FromResiduals(solver);
        if (!options.Given.ScaleIsFree)
            return estimate;
        return estimate with { Widening = Quantiles.Widening(problem.Redundancy) };
    }

    private bool LiesOnTrend(CollocationProblem problem) =>
        Vectors.Rms(problem.TrendResiduals()) <= Rounding * field.Sorted.Values.Max(Math.Abs);

    /// <summary>The data show no scatter, so the noise is only what the user has stated.</summary>
    private CovarianceEstimate WithoutResiduals(CollocationProblem problem)
    {
        double? stated = problem.Redundancy > 0 ? field.MedianSigma : null;
        var trendAlone = new CovarianceParameters(SignalCovariance.None, options.NoiseSigma ?? stated ?? 0);
        Notice notice = problem.Redundancy == 0 ? ScalarNotices.NoRedundancy() : ScalarNotices.ExactlyOnTrend();
        return new(trendAlone) { Notices = [notice] };
    }

    private CovarianceEstimate FromResiduals(ISolver solver)
    {
        if (options.ExcludesSignal)
            return NoiseAlone(solver);

        SiteSpacing spacing = SiteSpacing.Of(solver.Problem.Sites);
        if (spacing.Extent == 0)
            return NoiseAlone(solver) with { Notices = [ScalarNotices.OnePosition()] };
        if (options.Estimator == Estimator.Reml)
            return new AutomaticEstimator(solver, options, spacing, control).Estimate();
        return ClassicalEstimators.For(solver, options, spacing, field.MedianSigma, control).Estimate();
    }

    private CovarianceEstimate NoiseAlone(ISolver solver)
    {
        if (options.NoiseSigma == 0)
        {
            const string Message =
                "With neither signal nor noise the values must lie exactly on the trend, and they do not.";
            throw new PlumblineException(new Notice("bad-data", Message) { Remedy = "Allow one of the two." });
        }
        return CovarianceEstimate.Of(RemlObjective.NoiseOnly(solver, options.Given.Noise, control).Model);
    }
}
