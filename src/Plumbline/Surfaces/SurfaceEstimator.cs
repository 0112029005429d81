using Plumbline.Surfaces.Interpolation;
using Plumbline.Surfaces.Polynomials;

namespace Plumbline.Surfaces;

/// <summary>
/// A method with its options, for a choice that is made at run time. Each method reads only its own options. By default
/// it is a collocation with everything estimated.
/// </summary>
public sealed record SurfaceEstimator
{
    /// <summary>The method.</summary>
    public SurfaceMethod Method { get; init; }

    /// <summary>The options of a collocation. One polynomial takes its trend, noise and validation from them.</summary>
    public CollocationOptions? CollocationOptions { get; init; }

    /// <summary>The options of the stepwise polynomial.</summary>
    public StepwiseOptions? StepwiseOptions { get; init; }

    /// <summary>The options of the patchwork.</summary>
    public PatchworkOptions? PatchworkOptions { get; init; }

    /// <summary>The options of the inverse distance.</summary>
    public InverseDistanceOptions? InverseDistanceOptions { get; init; }

    /// <summary>Fits a surface, as the method's own <c>Fit</c> does.</summary>
    /// <exception cref="PlumblineException">The observations cannot give a surface by this method.</exception>
    /// <exception cref="ArgumentException">An option is outside its range.</exception>
    public Surface Fit(
        ScalarData data,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    ) =>
        Method switch
        {
            SurfaceMethod.Collocation => CollocationModel.Fit(data, CollocationOptions, progress, cancellationToken),
            SurfaceMethod.Polynomial => CollocationModel.Fit(data, WithoutSignal(), progress, cancellationToken),
            SurfaceMethod.Stepwise => Stepwise.Fit(data, StepwiseOptions, progress, cancellationToken),
            SurfaceMethod.Patch => Patchwork.Fit(data, PatchworkOptions, progress, cancellationToken),
            SurfaceMethod.Idw => InverseDistance.Fit(data, InverseDistanceOptions, progress, cancellationToken),
            SurfaceMethod.Tin => Tin.Fit(data, progress, cancellationToken),
            SurfaceMethod.SteepestSlope => SteepestSlope.Fit(data, progress, cancellationToken),
            _ => throw new ArgumentException("The method is not a known one."),
        };

    private CollocationOptions WithoutSignal() =>
        (CollocationOptions ?? new()) with
        {
            Covariance = CovarianceFamily.None,
            SignalSigma = null,
            Length = null,
        };
}
