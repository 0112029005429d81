using Plumbline.Collocation.Screening;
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

    /// <summary>Whether the methods are tested on known values, and not on parts of the data.</summary>
    public bool UsesKnownValues => options.Known is not null;

    public IReadOnlyList<Notice> Notices => data.ScreeningNotices;

    private CollocationOptions Collocation => own.CollocationOptions ?? new();

    /// <summary>Screens the data, and leaves out the known values that are no new evidence.</summary>
    /// <param name="data">The observations.</param>
    /// <param name="whole">The same as the known values measure them, with any part that was taken off.</param>
    /// <param name="options">The options of the comparison.</param>
    /// <param name="complete">Adds that part to a fitted surface.</param>
    /// <param name="control">For cancellation.</param>
    public static MethodContest Prepare(
        ScalarData data,
        ScalarData whole,
        ComparisonOptions options,
        Func<Surface, Surface> complete,
        RunControl control
    )
    {
        ScalarData screened = data.Screened();
        if (options.Known is not { } known)
            return new(screened, options, complete, control);

        CheckOverlap overlap = CheckOverlap.Of(whole, known);
        int[] fresh = Vectors.Where(known.Count, overlap.IsNew);
        return new(screened, options with { Known = fresh.Length > 0 ? known.Take(fresh) : null }, complete, control);
    }

    /// <exception cref="PlumblineException">The method cannot be fitted to these data, or to any part.</exception>
    public MethodErrors Test(SurfaceMethod method)
    {
        SurfaceEstimator estimator = EstimatorOf(method);
        if (options.Known is { } known)
            return ErrorsAt(known, complete(Fit(estimator, data)), method);

        var parts = new List<MethodErrors>();
        int failures = 0;
        foreach (int[] heldOut in folds.Value)
        {
            try
            {
                ScalarData rest = data.Take([.. Enumerable.Range(0, data.Count).Except(heldOut)]);
                parts.Add(ErrorsAt(data.Take(heldOut), Fit(estimator, rest), method));
            }
            catch (PlumblineException) when (failures < folds.Value.Length - 1)
            {
                // The method cannot do without this part, so it does not reach it. It is judged on the others.
                failures++;
                parts.Add(new(method, Vectors.Build(heldOut.Length, _ => double.NaN), new bool?[heldOut.Length]));
            }
        }
        return new(method, [.. parts.SelectMany(part => part.Residuals)], [.. parts.SelectMany(part => part.Covered)]);
    }

    private Surface Fit(SurfaceEstimator estimator, ScalarData part) =>
        estimator.Fit(part, progress: null, control.Cancellation);

    private MethodErrors ErrorsAt(ScalarData known, Surface surface, SurfaceMethod method)
    {
        Predictions predicted = surface.Predict(known.Locations, progress: null, control.Cancellation);
        SurfaceCheck check = SurfaceCheck.Of(surface, known, predicted, CheckOverlap.None(known.Count));
        return new(method, [.. check.Residuals], Vectors.Build(known.Count, check.Covers));
    }

    private SurfaceEstimator EstimatorOf(SurfaceMethod method)
    {
        SurfaceEstimator estimator = own with { Method = method };
        return method switch
        {
            SurfaceMethod.Collocation => estimator with { CollocationOptions = Collocation with { Validate = false } },
            SurfaceMethod.Polynomial => estimator with
            {
                CollocationOptions = new()
                {
                    Trend = Collocation.Trend,
                    Terms = Collocation.Terms,
                    Validate = false,
                },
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
