using Plumbline.Numerics;
using Plumbline.Surfaces.Polynomials;

namespace Plumbline.Surfaces.Comparison;

/// <summary>One method's errors at all the held-out points of a comparison, with NaN where it has no value.</summary>
internal sealed record MethodErrors(SurfaceMethod Method, double[] Residuals, bool?[] Covered);

/// <summary>Fits any method to the same parts of some data, and tests it on the same points.</summary>
/// <param name="data">The observations.</param>
/// <param name="options">The options of the comparison.</param>
/// <param name="complete">Turns a fitted surface into the one that the known values are compared with.</param>
/// <param name="control">For cancellation.</param>
internal sealed class MethodContest(
    ScalarData data,
    ComparisonOptions options,
    Func<Surface, Surface> complete,
    RunControl control
)
{
    /// <summary>Fewer points than these cannot carry quadratic patches.</summary>
    private const int FewestForQuadratic = 30;

    private readonly SurfaceEstimator own = options.Estimator ?? new();
    private readonly Lazy<int[][]> folds = new(() => Folds.Deal(data, options.Seed));

    private CollocationOptions Collocation => own.CollocationOptions ?? new();

    /// <exception cref="PlumblineException">The method cannot be fitted to these data.</exception>
    public MethodErrors Test(SurfaceMethod method)
    {
        SurfaceEstimator estimator = EstimatorOf(method);
        SurfaceCheck[] checks = options.Known is { } known
            ? [Check(complete(Fit(estimator, data)), known)]
            : [.. folds.Value.Select(heldOut => CheckWithout(heldOut, estimator))];
        return new(
            method,
            [.. checks.SelectMany(check => check.Residuals)],
            [.. checks.SelectMany(check => Vectors.Build(check.Known.Count, check.Covers))]
        );
    }

    private SurfaceCheck CheckWithout(int[] heldOut, SurfaceEstimator estimator)
    {
        ScalarData rest = data.Take([.. Enumerable.Range(0, data.Count).Except(heldOut)]);
        return Check(Fit(estimator, rest), data.Take(heldOut));
    }

    private Surface Fit(SurfaceEstimator estimator, ScalarData part) =>
        estimator.Fit(part, progress: null, control.Cancellation);

    private SurfaceCheck Check(Surface surface, ScalarData known) =>
        surface.Check(known, progress: null, control.Cancellation);

    private SurfaceEstimator EstimatorOf(SurfaceMethod method)
    {
        SurfaceEstimator estimator = own with { Method = method };
        return method switch
        {
            SurfaceMethod.Collocation => estimator with { CollocationOptions = Collocation with { Validate = false } },
            SurfaceMethod.Polynomial => estimator with
            {
                CollocationOptions = new() { Trend = Collocation.Trend, Validate = false },
            },
            SurfaceMethod.Stepwise => estimator with { StepwiseOptions = WithNoiseOfAllData() },
            SurfaceMethod.Patch when own.PatchworkOptions is null && data.Count < FewestForQuadratic => estimator with
            {
                PatchworkOptions = new() { Trend = Trend.Plane },
            },
            _ => estimator,
        };
    }

    /// <summary>The noise is found once, so that every part is tested against the same.</summary>
    private StepwiseOptions WithNoiseOfAllData()
    {
        StepwiseOptions stepwise = own.StepwiseOptions ?? new();
        double? given = stepwise.NoiseSigma ?? (Collocation.NoiseSigma > 0 ? Collocation.NoiseSigma : null);
        return stepwise with { NoiseSigma = NoiseLevel.Of(data, given, control.Silent).Sigma };
    }
}
