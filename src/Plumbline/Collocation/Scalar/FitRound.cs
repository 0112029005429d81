using Plumbline.Collocation.Solvers;
using Plumbline.Collocation.Solvers.Dense;
using Plumbline.Collocation.Solvers.Neighbours;

namespace Plumbline.Collocation.Scalar;

/// <summary>One fit to all the observations that it is given. It flags outliers, and rejects none.</summary>
/// <param name="Fit">The fit.</param>
/// <param name="Outliers">
/// The indices of the flagged observations, in the order found, which is the worst first.
/// </param>
internal sealed record FitRound(ScalarFit Fit, IReadOnlyList<int> Outliers)
{
    /// <summary>
    /// A surface that is meant to be exact may miss a point by this share of the signal's sigma, unremarked.
    /// </summary>
    private const double LargestMiss = 1e-3;

    /// <param name="data">Observations that are all usable numbers.</param>
    /// <param name="options">Sound options.</param>
    /// <param name="control">For progress and cancellation.</param>
    public static FitRound Run(ScalarData data, CollocationOptions options, RunControl control)
    {
        LayoutCheck.RequireCount(data, options);
        if (!options.ExcludesSignal && options.Solver == Solver.Exact)
            DenseSolver.RequireMemory(data.Count);
        ScalarField field = ScalarField.Pose(data, options);
        Notice? layout = LayoutCheck.RequireSpread(field);

        ISolver solver = options.Solver.For(field.Problem, options.Neighbours);
        CovarianceEstimate estimate = new ScalarEstimation(field, options, control).Run(solver);
        ScalarModel model = ScalarModel.Solve(field, estimate, solver, control);

        bool validates = options.Validate || options.RejectOutliers;
        LeaveOneOut? validation = validates ? LeaveOneOut.Compute(model.Solution, control) : null;
        int[] outliers = FindOutliers(model, validation, options, control);
        FittedPoint[] points = Decomposition.Of(model, validation);
        foreach (int index in outliers)
            points[index] = points[index] with { IsOutlier = true };

        var fit = new ScalarFit(model, points, Notices: []);
        Notice?[] notices = [layout, .. estimate.Notices, .. Diagnose(fit, solver, options)];
        return new(fit with { Notices = [.. notices.OfType<Notice>()] }, outliers);
    }

    private static int[] FindOutliers(
        ScalarModel model,
        LeaveOneOut? validation,
        CollocationOptions options,
        RunControl control
    )
    {
        if (validation is null || model.IsExact)
            return [];
        ScaleSource scale = options.Given.ScaleIsFree ? ScaleSource.Estimated : ScaleSource.Given;
        return [.. validation.FindOutliers(scale, control).Select(row => model.Field.Order[row])];
    }

    private static IEnumerable<Notice> Diagnose(ScalarFit fit, ISolver solver, CollocationOptions options)
    {
        Coverage coverage = fit.LeaveOneOutCoverage;
        if (coverage.FallsShort)
            yield return ScalarNotices.LowCoverage(coverage);

        foreach (
            Notice notice in ShapeNotices
                .OfTrendAlone(fit.Model, options)
                .Concat(RepeatNotice.Of(fit.Model, fit.LeaveOneOutRms))
        )
            yield return notice;

        ScalarField field = fit.Model.Field;
        if (field.ExactRepeats.Any(rows => field.Sorted.Values[rows].Distinct().Count() > 1))
            yield return ScalarNotices.ExactRepeatsDiffer();

        if (options.NoiseSigma == 0 && MissesPoints(fit.Model, solver))
            yield return ScalarNotices.TooSmooth();
    }

    /// <summary>
    /// Where there is no noise, the solvers add a floor of it, as a share of the signal's variance σ². The surface then
    /// misses point i by floor × σ² kᵢ, which grows large as C nears singularity.
    /// </summary>
    private static bool MissesPoints(ScalarModel model, ISolver solver)
    {
        double sigma = model.Covariance.SignalSigma;
        double floor = solver is DenseSolver ? DenseSolver.NoiseFloor : LocalSolve.NoiseFloor;
        return sigma > 0 && model.Solution.Weights().Max(Math.Abs) * floor * sigma > LargestMiss;
    }
}
