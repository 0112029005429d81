using Plumbline.Numerics;
using static System.FormattableString;

namespace Plumbline.Collocation.Scalar;

/// <summary>The whole fit of a scalar field: estimate the covariance, solve, validate, and reject outliers if asked.</summary>
/// <param name="Model">Built on the observations that were not rejected.</param>
/// <param name="Points">All observations, in the input's order.</param>
/// <param name="Warnings">What the user should know before trusting the model.</param>
internal sealed record ScalarFit(ScalarModel Model, FittedPoint[] Points, IReadOnlyList<Notice> Warnings)
{
    private const int MostRejectionRounds = 5;

    /// <summary>Over the observations in the model; NaN if there is none to give.</summary>
    public double LeaveOneOutRms => Vectors.Rms(Validated.Select(point => point.LeaveOneOutResidual!.Value));

    /// <summary>The share of leave-one-out residuals within 1.96 of their sigma.</summary>
    public Coverage LeaveOneOutCoverage =>
        Validated.Aggregate(default(Coverage), (sum, point) =>
            sum.With(
                Model.IsExact
                    || Coverage.Covers(point.LeaveOneOutResidual!.Value, point.LeaveOneOutSigma ?? double.NaN) == true
            )
        );

    private IEnumerable<FittedPoint> Validated =>
        Points.Where(point => point is { IsRejected: false, LeaveOneOutResidual: not null });

    public static ScalarFit Run(ScalarData data, CollocationOptions options, RunControl control)
    {
        if (options.FindFault() is { } fault)
            throw new ArgumentException(fault, nameof(options));
        data.Validate();
        if (data.Sigmas is [_, ..] sigmas && sigmas.Max() == 0)
            options = options with { NoiseSigma = options.NoiseSigma ?? 0 };

        int[] kept = Vectors.Build(data.Count, i => i);
        ScalarFit fit = Once(data, options, control, out List<int> outliers);
        for (
            int round = 0, allowed = Math.Max(1, data.Count / 5);
            options.RejectOutliers && round < MostRejectionRounds;
            round++
        )
        {
            HashSet<int> dropped = [.. outliers.Take(allowed - (data.Count - kept.Length))];
            if (dropped.Count == 0)
                break;
            int[] rest = [.. kept.Where((_, i) => !dropped.Contains(i))];
            fit = Once(data.Take(rest), options, control, out outliers);
            kept = rest;
        }
        return kept.Length == data.Count ? fit : fit.WithRejected(data, kept, control);
    }

    private static ScalarFit Once(
        ScalarData data,
        CollocationOptions options,
        RunControl control,
        out List<int> outliers
    )
    {
        var warnings = new List<Notice>();
        LayoutCheck.RequireCount(data, options);
        if (!options.ExcludesSignal && options.Solver == Solver.Exact)
            DenseSolver.RequireMemory(data.Count);
        var field = new ScalarField(data, options.Trend, options.NoiseSigma == 0);
        LayoutCheck.RequireSpread(field, warnings);
        ISolver solver = options.Solver.For(field.Problem, options.Neighbours);
        var model = new ScalarModel(field, Estimate(field, solver, options, warnings, control), solver, control);

        LeaveOneOut? validation =
            options.Validate || options.RejectOutliers ? LeaveOneOut.Compute(model.Solution, control) : null;
        List<int> rows =
            validation is null || model.IsExact
                ? []
                : validation.FindOutliers(
                    options.Given.ScaleIsFree ? ScaleSource.Estimated : ScaleSource.Given,
                    control
                );
        FittedPoint[] sorted = model.Decompose(validation),
            points = new FittedPoint[data.Count];
        foreach (int row in rows)
            sorted[row] = sorted[row] with { IsOutlier = true };
        for (int row = 0; row < sorted.Length; row++)
            points[field.Order[row]] = sorted[row];
        outliers = [.. rows.Select(row => field.Order[row])];

        var fit = new ScalarFit(model, points, warnings);
        if (validation is not null && fit.LeaveOneOutCoverage.FallsShort)
        {
            warnings.Add(
                Invariant(
                    $"Only {100 * fit.LeaveOneOutCoverage.Share:0}% of the leave-one-out residuals lie within their 95% intervals: this covariance makes sigma too small."
                )
            );
        }
        if (field.ExactRepeats.Any(repeats => field.Sorted.Values[repeats].Distinct().Count() > 1))
        {
            warnings.Add(
                "The noise is zero, yet coincident points differ in value. The surface passes through their mean."
            );
        }
        if (
            options.NoiseSigma == 0
            && model.Covariance.SignalSigma > 0
            && model.Solution.Weights().Max(Math.Abs)
                * (solver is DenseSolver ? DenseSolver.NoiseFloor : LocalSolve.NoiseFloor)
                * model.Covariance.SignalSigma
                > 1e-3
        )
        {
            warnings.Add(
                "This covariance is too smooth to pass through every point without noise, and the surface may swing between them. Allow some noise, or choose a rougher family."
            );
        }
        return fit;
    }

    private static CovarianceEstimate Estimate(
        ScalarField field,
        ISolver solver,
        CollocationOptions options,
        List<Notice> warnings,
        RunControl control
    )
    {
        Anisotropy anisotropy = options.Anisotropy ?? Anisotropy.None;
        static CovarianceEstimate TrendAlone(double noiseSigma) =>
            new(new CovarianceParameters(SignalCovariance.None, noiseSigma));
        if (options.ExcludesSignal && options.NoiseSigma > 0)
            return TrendAlone(options.NoiseSigma.Value);
        if (
            options is
            { Covariance: { } family, SignalSigma: > 0 and { } signal, Length: { } length, NoiseSigma: { } noise }
        )
        {
            return new(new CovarianceParameters(new StationaryCovariance(family, signal, length, anisotropy), noise));
        }

        int[] distinct = field.DistinctRows();
        if (distinct.Length < field.Problem.Count && distinct.Length > field.Problem.Design.Length)
        {
            solver = solver.For(field.Problem.Take(distinct));
            if (options.NoiseSigma != 0)
                warnings.Add(
                    Invariant(
                        $"Rows that repeat another's position and value exactly: {field.Problem.Count - distinct.Length}. If they are copies and not new measurements, remove them: they flatter sigma and leave-one-out."
                    )
                );
        }

        CollocationProblem problem = solver.Problem;
        if (
            options.SignalSigma is not > 0
            && Vectors.Rms(problem.TrendResiduals()) <= 1e-13 * field.Sorted.Values.Max(Math.Abs)
        )
        {
            warnings.Add(
                problem.Redundancy == 0
                    ? "There are only as many points as the trend has parameters, so nothing checks them, and sigma assumes that the trend is the whole truth."
                    : "The values lie exactly on the trend, so they show neither signal nor noise."
            );
            return TrendAlone(options.NoiseSigma ?? (problem.Redundancy > 0 ? field.MedianSigma : null) ?? 0);
        }

        SiteSpacing spacing = SiteSpacing.Of(problem.Sites);
        CovarianceEstimate estimate;
        if (options.ExcludesSignal || spacing.Extent == 0)
        {
            if (options.NoiseSigma == 0)
                throw new PlumblineException(
                    "With neither signal nor noise the values must lie exactly on the trend, and they do not. Allow one of the two."
                );
            if (!options.ExcludesSignal)
                warnings.Add(
                    "All points are at one position, so they say nothing about any other. Sigma holds only there."
                );
            estimate = new(
                CovarianceParameters.From(RemlObjective.NoiseOnly(solver, options.Given.Noise, control).Model)
            );
        }
        else
        {
            estimate =
                options.Estimator == Estimator.Reml
                    ? AutomaticEstimator.Estimate(solver, options, spacing, warnings, control)
                    : new ClassicalEstimators(solver, options, spacing, field.MedianSigma, control).Estimate(warnings);
        }
        return options.Given.ScaleIsFree
            ? estimate with
            {
                Widening = Quantiles.Widening(problem.Redundancy),
            }
            : estimate;
    }

    private ScalarFit WithRejected(ScalarData data, int[] kept, RunControl control)
    {
        var points = new FittedPoint[data.Count];
        for (int i = 0; i < kept.Length; i++)
            points[kept[i]] = Points[i];
        int[] rejected = [.. Enumerable.Range(0, data.Count).Except(kept)];
        Locations at = data.Locations.Take(rejected);
        (double[] values, double[] sigmas) = Model.Predict(at, control.Silent);
        double[] trend = Model.TrendAt(at);
        for (int i = 0; i < rejected.Length; i++)
        {
            double residual = data.Values[rejected[i]] - values[i];
            points[rejected[i]] = new(trend[i], values[i] - trend[i], residual)
            {
                LeaveOneOutResidual = residual,
                LeaveOneOutSigma = double.Hypot(sigmas[i], Model.NoiseSigmaOf(data.Sigmas?[rejected[i]])),
                IsOutlier = true,
                IsRejected = true,
            };
        }
        return this with { Points = points };
    }
}
