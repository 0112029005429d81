namespace Plumbline.Collocation.Scalar;

/// <summary>The warnings that the fit of a scalar field can give, in the order in which they can arise.</summary>
internal static class ScalarNotices
{
    public static Notice NearlyCollinear() =>
        new(
            "nearly-collinear",
            "The points lie almost on one line, so the tilt across it is weak and sigma grows quickly away from it."
        )
        {
            Remedy = "A constant trend may serve better.",
        };

    public static Notice NoRedundancy() =>
        new(
            "no-redundancy",
            "There are only as many points as the trend has parameters, so nothing checks them, "
                + "and sigma assumes that the trend is the whole truth."
        );

    public static Notice ExactlyOnTrend() =>
        new("exactly-on-trend", "The values lie exactly on the trend, so they show neither signal nor noise.");

    public static Notice OnePosition() =>
        new(
            "one-position",
            "All points are at one position, so they say nothing about any other. Sigma holds only there."
        );

    public static Notice NoCorrelation() =>
        new(
            "no-correlation",
            "No spatial correlation was found, so the result is the trend alone and its scatter counts as noise. "
                + "Sigma leaves out any detail finer than the spacing of the points."
        );

    public static Notice FewPoints(CollocationProblem problem, CovarianceModel best)
    {
        string trendAlone = best.HasSignal ? "" : "The values are those of the trend alone. ";
        return new(
            "few-points",
            $"{problem.Count} points barely determine a covariance. {trendAlone}"
                + $"Sigma is widened for the few degrees of freedom ({problem.Redundancy}) "
                + "and for the signals that the data cannot rule out."
        );
    }

    public static Notice ComponentsUnsettled() =>
        new("variance-components-unsettled", "The variance components did not settle; the last iteration is used.");

    public static Notice NoEmpiricalSignal() =>
        new(
            "no-empirical-signal",
            "The empirical covariance shows no signal, so the result is the trend alone "
                + "and sigma leaves out whatever lies between the points."
        );

    public static Notice FewPointsForEstimator() =>
        new(
            "few-points-for-estimator",
            "So few points barely determine a covariance, and this estimator's sigma does not allow for that. "
                + "REML's does."
        );

    public static Notice LowCoverage(Coverage coverage)
    {
        string percent = FormattableString.Invariant($"{100 * coverage.Share:0}%");
        return new(
            "low-leave-one-out-coverage",
            $"Only {percent} of the leave-one-out residuals lie within their 95% intervals: "
                + "this covariance makes sigma too small."
        );
    }

    public static Notice ExactRepeatsDiffer() =>
        new(
            "exact-repeats-differ",
            "The noise is zero, yet coincident points differ in value. The surface passes through their mean."
        );

    public static Notice TooSmooth() =>
        new(
            "too-smooth-without-noise",
            "This covariance is too smooth to pass through every point without noise, "
                + "and the surface may swing between them."
        )
        {
            Remedy = "Allow some noise, or choose a rougher family.",
        };
}
