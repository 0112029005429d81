using Plumbline.Collocation.Local;
using Plumbline.Collocation.Solvers;
using Plumbline.Collocation.Solvers.Dense;
using Plumbline.Collocation.Solvers.Neighbours;
using Plumbline.Numerics;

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
        ScalarModel model = new AdaptableField(field, solver, options, control).Run();

        bool validates = options.Validate || options.RejectOutliers;
        LeaveOneOut? validation = validates ? LeaveOneOut.Compute(model.Solution, control) : null;
        FittedPoint[] points = Decomposition.Of(model, validation, control);
        int[] outliers = FindOutliers(model, points, validation, options, control);
        foreach (int index in outliers)
            points[index] = points[index] with { IsOutlier = true };

        var fit = new ScalarFit(model, points, Notices: []);
        Notice?[] notices = [layout, .. model.Estimate.Notices, .. Diagnose(fit, solver, options)];
        model.Solution.Trim();
        return new(fit with { Notices = [.. notices.OfType<Notice>()] }, outliers);
    }

    private static int[] FindOutliers(
        ScalarModel model,
        FittedPoint[] points,
        LeaveOneOut? validation,
        CollocationOptions options,
        RunControl control
    )
    {
        int[] blunders = Vectors.Where(points.Length, i => points[i].Weight < 1);
        if (validation is null || model.IsExact)
            return blunders;

        int[] order = model.Field.Order;
        ScaleSource scale = options.Given.ScaleIsFree ? ScaleSource.Estimated : ScaleSource.Given;
        IEnumerable<int> rows = model.Local is null
            ? validation.FindOutliers(scale, control)
            : FailingLocally(model, points);
        return [.. blunders.Union(rows.Select(row => order[row]))];
    }

    /// <summary>The rows that fail by their local sigma, the worst first.</summary>
    private static IEnumerable<int> FailingLocally(ScalarModel model, FittedPoint[] points)
    {
        double SquareOf(FittedPoint point) => Math.Pow(point.LeaveOneOutResidual / point.LeaveOneOutSigma ?? 0, 2);

        double[] squares = Array.ConvertAll(model.Field.Order, index => SquareOf(points[index]));
        double limit = Math.Pow(Quantiles.TwoSidedNormal(LeaveOneOut.FalseAlarmRate / squares.Length), 2);
        return LocalOutliers.Find(squares, limit, model.Field.Problem.Sites).OrderByDescending(row => squares[row]);
    }

    private static IEnumerable<Notice> Diagnose(ScalarFit fit, ISolver solver, CollocationOptions options)
    {
        Coverage coverage = fit.LeaveOneOutCoverage;
        if (coverage.FallsShort)
            yield return ScalarNotices.LowCoverage(coverage);

        Notice[] ofShape =
        [
            .. ShapeNotices.OfTrendAlone(fit.Model, options),
            .. RepeatNotice.Of(fit.Model, fit.LeaveOneOutRms),
            .. TerraceNotice.Of(fit.Model.Field.Problem),
        ];
        foreach (Notice notice in ofShape)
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
