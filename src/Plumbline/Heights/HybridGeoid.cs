using System.Collections.Immutable;
using Plumbline.Collocation.Screening;
using Plumbline.Geodesy;
using Plumbline.Numerics;
using Plumbline.Surfaces;
using Plumbline.Surfaces.Comparison;
using static System.FormattableString;

namespace Plumbline.Heights;

/// <summary>
/// The undulation N = h − H between ellipsoidal and levelled heights, fitted to benchmarks that have both, as in the
/// thesis. With a geoid model it is that model plus a correction: remove, fit, restore. The model's own error is
/// part of what the correction is fitted to, so the correction's sigma is that of N. All values are in metres.
/// </summary>
public sealed class HybridGeoid : Surface
{
    /// <summary>So many benchmarks keep an error to a line or two.</summary>
    private const int MostListed = 5;

    private HybridGeoid(ScalarData benchmarks, Surface correction, GeoidModel? model, GeoidMisfit? misfit)
        : base(benchmarks)
    {
        Correction = correction;
        Model = model;
        Misfit = misfit;
    }

    /// <summary>The geoid model; null if it was fitted without one.</summary>
    public GeoidModel? Model { get; }

    /// <summary>The surface that was fitted to N less the model, or without a model to N itself.</summary>
    public Surface Correction { get; }

    /// <summary>How the benchmarks differ from the model; null without one.</summary>
    public GeoidMisfit? Misfit { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<Notice> Notices =>
        [.. Data.ScreeningNotices.Except(Correction.Notices), .. Misfit?.Notices ?? [], .. Correction.Notices];

    /// <summary>Fits the geoid to benchmarks.</summary>
    /// <param name="benchmarks">Their undulations N = h − H, with the sigmas of those if they are known.</param>
    /// <param name="model">A geoid model to correct, which must cover all benchmarks; or null.</param>
    /// <param name="estimator">How to fit the correction. By default it is a collocation.</param>
    /// <param name="progress">Is told how far the work has come.</param>
    /// <param name="cancellationToken">Stops it.</param>
    /// <exception cref="PlumblineException">The benchmarks cannot give a surface, or lie outside the model.</exception>
    /// <exception cref="ArgumentException">An option is outside its range.</exception>
    public static HybridGeoid Fit(
        ScalarData benchmarks,
        GeoidModel? model = null,
        SurfaceEstimator? estimator = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(benchmarks);
        estimator ??= new();
        if (model is null)
            return FromCorrection(estimator.Fit(benchmarks, progress, cancellationToken), model: null);

        benchmarks.Validate();
        RequireCovered(model.Undulations(benchmarks.Locations), model);

        // Copies are told by the digits of their values, which taking off the model would blur.
        benchmarks = benchmarks.Screened();
        ImmutableArray<double> modelled = model.Undulations(benchmarks.Locations);
        ScalarData reduced = Less(benchmarks, modelled);
        estimator = estimator.WithVertices(vertices => Less(vertices, model.Undulations(vertices.Locations)));
        Surface correction = estimator.Fit(reduced, progress, cancellationToken);
        return new(benchmarks, correction, model, new(modelled, reduced.Values));
    }

    /// <summary>Puts a geoid together from its two parts, as when it is loaded.</summary>
    /// <param name="correction">See <see cref="Correction"/>.</param>
    /// <param name="model">The model that the correction belongs to, or null.</param>
    public static HybridGeoid FromCorrection(Surface correction, GeoidModel? model)
    {
        ArgumentNullException.ThrowIfNull(correction);
        ScalarData reduced = correction.Data;
        if (model is null)
            return new(reduced, correction, model: null, misfit: null);

        ImmutableArray<double> modelled = model.Undulations(reduced.Locations);
        ScalarData benchmarks = reduced.WithValues(Vectors.Build(reduced.Count, i => reduced.Values[i] + modelled[i]));
        return new(benchmarks, correction, model, new(modelled, reduced.Values));
    }

    /// <summary>The levelled height H = h − N of one GNSS point, with the sigma √(σN² + σh²).</summary>
    /// <param name="position">The point.</param>
    /// <param name="ellipsoidal">Its ellipsoidal height h.</param>
    /// <param name="sigma">The standard deviation of h; 0 leaves that error out.</param>
    /// <exception cref="ArgumentException">
    /// The position is not of the benchmarks' kind, or the sigma is negative.
    /// </exception>
    public Prediction LevelledHeight(IPosition position, double ellipsoidal, double sigma = 0)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(sigma, 0);
        return Levelled(At(position), ellipsoidal, sigma);
    }

    /// <summary>The levelled heights of many GNSS points.</summary>
    /// <param name="points">
    /// Their ellipsoidal heights h and the sigmas of those. Either may be NaN where it is unknown.
    /// </param>
    /// <param name="progress">Is told how far the work has come.</param>
    /// <param name="cancellationToken">Stops it.</param>
    /// <exception cref="ArgumentException">
    /// The positions are not of the benchmarks' kind, or a sigma is negative.
    /// </exception>
    public LevelledHeights LevelledHeights(
        ScalarData points,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(points);
        if (points.Sigmas?.Any(sigma => sigma < 0) == true)
            throw new ArgumentException("The sigma of an ellipsoidal height is negative.", nameof(points));

        Predictions undulations = Predict(points.Locations, progress, cancellationToken);
        var heights = new double[points.Count];
        var sigmas = new double[points.Count];
        for (int i = 0; i < points.Count; i++)
            (heights[i], sigmas[i]) = Levelled(undulations[i], points.Values[i], points.Sigmas?[i] ?? 0);
        return new(new(heights, sigmas), undulations);
    }

    /// <summary>Ranks the methods that could fit the correction. Known values are undulations.</summary>
    /// <inheritdoc cref="MethodComparison.Run" path="/exception"/>
    public MethodComparison CompareMethods(
        ComparisonOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    ) =>
        MethodComparison.RunCompleting(Correction.Data, Data, options ?? new(), With, new(progress, cancellationToken));

    /// <summary>
    /// Ranks the estimators of the correction's covariance, on the benchmarks that a collocation did not reject. Known
    /// values are undulations.
    /// </summary>
    /// <inheritdoc cref="EstimatorComparison.Run" path="/exception"/>
    public EstimatorComparison CompareEstimators(
        CollocationOptions? options = null,
        ScalarData? known = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ScalarData kept = (Correction as CollocationModel)?.KeptData ?? Correction.Data;
        return EstimatorComparison.RunCompleting(kept, options ?? new(), known, With, new(progress, cancellationToken));
    }

    internal override Predictions Evaluate(Locations targets, RunControl control)
    {
        Predictions correction = Correction.Evaluate(targets, control);
        if (Model is null)
            return correction;

        ImmutableArray<double> modelled = Model.Undulations(targets);
        double[] values = Vectors.Build(targets.Count, i => correction.Values[i] + modelled[i]);
        double[] sigmas = Vectors.Build(targets.Count, i =>
            double.IsNaN(values[i]) ? double.NaN : correction.Sigmas[i]
        );
        return new(values, sigmas);
    }

    internal override IEnumerable<double> SoundValues() => [];

    internal override double NoiseSigmaOf(double? stated) => Correction.NoiseSigmaOf(stated);

    internal override double[] NoiseFactorsAt(Locations positions) => Correction.NoiseFactorsAt(positions);

    /// <summary>Without a model it is the correction's own check, which may be one of logarithms.</summary>
    internal override SurfaceCheck Compare(ScalarData known, CheckOverlap overlap, RunControl control) =>
        Model is null ? Correction.Compare(known, overlap, control) : base.Compare(known, overlap, control);

    internal override double[] SigmasOfSums(Locations targets, double[][] weights, RunControl control) =>
        Correction.SigmasOfSums(targets, weights, control);

    private static ScalarData Less(ScalarData undulations, ImmutableArray<double> modelled) =>
        undulations.WithValues(Vectors.Build(modelled.Length, i => undulations.Values[i] - modelled[i]));

    private static Prediction Levelled(Prediction undulation, double ellipsoidal, double sigma) =>
        new(ellipsoidal - undulation.Value, sigma > 0 ? double.Hypot(undulation.Sigma, sigma) : undulation.Sigma);

    private static void RequireCovered(ImmutableArray<double> modelled, GeoidModel model)
    {
        int[] outside = Vectors.Where(modelled.Length, i => double.IsNaN(modelled[i]));
        if (outside.Length == 0)
            return;

        string list = Wording.List(outside.Select(i => Invariant($"benchmark {i + 1}")), MostListed);
        throw new PlumblineException(
            new Notice("outside-coverage", $"{model.Name} has no value at {list}.")
            {
                Remedy = "Check the coordinates, or use a model that covers all benchmarks.",
            }
        );
    }

    /// <summary>The same model with another correction.</summary>
    private HybridGeoid With(Surface correction) => new(Data, correction, Model, Misfit);
}
