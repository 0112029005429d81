using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>
/// The four estimators of Qu et al. (2019), for any scalar field. They depart from the paper in one thing: the scale
/// factor is picked by leave-one-out, not by the check points, which would flatter the RMS reported for those.
/// </summary>
internal sealed class ClassicalEstimators(
    ISolver solver,
    CollocationOptions options,
    SiteSpacing spacing,
    double? statedSigma,
    RunControl control
)
{
    private readonly EmpiricalCovariance bins = EmpiricalCovariance.Of(
        solver.Problem.Sites,
        solver.Problem.TrendResiduals(),
        spacing
    );
    private bool converged = true;

    public CovarianceEstimate Estimate(List<Notice> warnings)
    {
        CovarianceEstimate estimate = options.Estimator switch
        {
            Estimator.Empirical => new(CovarianceParameters.From(Empirical())),
            Estimator.Helmert => new(CovarianceParameters.From(Helmert(Empirical()))),
            _ => SearchScaleFactor(),
        };
        if (!converged)
            warnings.Add("The variance components did not settle; the last iteration is used.");
        if (estimate.Parameters.Family == CovarianceFamily.None)
            warnings.Add(
                "The empirical covariance shows no signal, so the result is the trend alone and sigma leaves out whatever lies between the points."
            );
        else if (solver.Problem.Count < 30)
            warnings.Add(
                "So few points barely determine a covariance, and this estimator's sigma does not allow for that. REML's does."
            );
        return estimate;
    }

    // The noise is the user's, else the file's, else the step from C(0) down to the fitted curve. That step is kept
    // above 1% of C(0): binned products cannot resolve less, and without any noise a Gaussian swings wildly.
    private CovarianceModel Empirical()
    {
        IEnumerable<CovarianceFamily> families = options.Covariance is { } only ? [only] : Correlation.Families;
        var (family, fit) = families
            .Select(f => (f, bins.Fit(f, spacing.LogLengths, options.Given.Signal, options.Length)))
            .MinBy(pair => pair.Item2.Misfit);
        double noise = options.Given.Noise
            ?? statedSigma * statedSigma
            ?? Math.Max(bins.Variance - fit.SignalVariance, 0.01 * bins.Variance);
        return new(
            new StationarySignal(family, fit.Length, Anisotropy.None),
            noise == 0 && fit.SignalVariance == 0 ? bins.Variance : fit.SignalVariance,
            noise
        );
    }

    private CovarianceModel Helmert(CovarianceModel start)
    {
        start = start with
        {
            SignalVariance = options.Given.Signal ?? Math.Max(start.SignalVariance, 0.1 * bins.Variance),
        };
        (CovarianceModel model, converged) = VarianceComponents.Iterate(
            solver,
            start,
            options.Given,
            options.Estimator == Estimator.Helmert ? control : control.Silent
        );
        return model;
    }

    // C(d_max) = R C(0) gives length² = −d_max²/ln R for the Gaussian (their 14), so the search runs over the length.
    private CovarianceEstimate SearchScaleFactor()
    {
        CovarianceFamily family = options.Covariance ?? CovarianceFamily.Gaussian;
        var start = new CovarianceModel(null, options.Given.Signal ?? bins.Variance, Empirical().NoiseFactor);
        var tried = new List<(double Length, double Rms, CovarianceModel Model, bool Converged)>();
        double Rms(double length)
        {
            control.Report("Searching the scale factor", tried.Count / 19.0);
            CovarianceModel model = start with { Signal = new StationarySignal(family, length, Anisotropy.None) };
            if (options.Estimator == Estimator.Adaptive)
                model = Helmert(model);
            double rms = Vectors.Rms(
                LeaveOneOut.Compute(solver.Solve(model, control.Silent), control.Silent).Residuals
            );
            tried.Add((length, double.IsNaN(rms) ? double.MaxValue : rms, model, converged));
            return rms;
        }

        if (options.Length is { } given)
            Rms(given);
        else
        {
            // A scan, then four halvings of the step about the best.
            double[] scan = Vectors.Spaced(Math.Log(spacing.Nearest / 2), Math.Log(spacing.Extent), 11);
            foreach (double x in scan)
                Rms(Math.Exp(x));
            for (int halving = 1; halving <= 4; halving++)
            {
                double centre = tried.MinBy(t => t.Rms).Length,
                    factor = Math.Exp((scan[1] - scan[0]) / (1 << halving));
                Rms(centre / factor);
                Rms(centre * factor);
            }
        }

        var best = tried.MinBy(t => t.Rms);
        converged = best.Converged;
        double farthest = LargestDistance(solver.Problem.Sites);
        return new(CovarianceParameters.From(best.Model))
        {
            ScaleFactorSearch =
            [
                .. tried
                    .OrderBy(t => t.Length)
                    .Select(t => new ScaleFactorTrial(family.LogAt(farthest / t.Length), t.Rms)),
            ],
        };
    }

    private static double LargestDistance(Sites sites)
    {
        // The two ends are among the points furthest from the centroid, which is the origin.
        sites = sites.Take([
            .. Enumerable.Range(0, sites.Count).OrderByDescending(i => double.Hypot(sites.X[i], sites.Y[i])).Take(6000),
        ]);
        double largest = 0;
        for (int i = 0; i < sites.Count; i++)
        {
            for (int j = 0; j < i; j++)
                largest = Math.Max(largest, sites.Distance(i, j));
        }
        return largest;
    }
}
