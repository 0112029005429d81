using Plumbline.Surfaces.Breaklines;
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

    /// <summary>Lines along which the ground bends, for a collocation or a TIN. The first is then a <see cref="BreaklineModel"/>.</summary>
    public IReadOnlyList<Breakline> Breaklines { get; init; } = [];

    /// <summary>Whether the method is fitted to the logarithms of the values, which gives a <see cref="LogSurface"/>.</summary>
    public bool IsLogarithmic { get; init; }

    /// <summary>Fits a surface, as the method's own <c>Fit</c> does.</summary>
    /// <exception cref="PlumblineException">The observations cannot give a surface by this method.</exception>
    /// <exception cref="ArgumentException">An option is outside its range, or the method takes no breaklines.</exception>
    public Surface Fit(
        ScalarData data,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(data);
        if (Breaklines.Count > 0 && Method is not (SurfaceMethod.Collocation or SurfaceMethod.Tin))
            throw new ArgumentException("Only a collocation and a TIN take breaklines.");
        if (!IsLogarithmic)
            return FitValues(data, progress, cancellationToken);

        SurfaceEstimator ofLogarithms = WithVertices(LogSurface.LogarithmsOf);
        return LogSurface.Fit(data, logarithms => ofLogarithms.FitValues(logarithms, progress, cancellationToken));
    }

    /// <summary>The same with other values along its breaklines.</summary>
    internal SurfaceEstimator WithVertices(Func<ScalarData, ScalarData> change) =>
        this with
        {
            Breaklines = [.. Breaklines.Select(line => new Breakline(line.Name, change(line.Vertices)))],
        };

    private Surface FitValues(
        ScalarData data,
        IProgress<ProgressReport>? progress,
        CancellationToken cancellationToken
    ) =>
        Method switch
        {
            SurfaceMethod.Collocation when Breaklines.Count > 0 => BreaklineModel.Fit(
                data,
                Breaklines,
                CollocationOptions,
                progress,
                cancellationToken
            ),
            SurfaceMethod.Collocation => CollocationModel.Fit(data, CollocationOptions, progress, cancellationToken),
            SurfaceMethod.Polynomial => CollocationModel.Fit(data, WithoutSignal(), progress, cancellationToken),
            SurfaceMethod.Stepwise => Stepwise.Fit(data, StepwiseOptions, progress, cancellationToken),
            SurfaceMethod.Patch => Patchwork.Fit(data, PatchworkOptions, progress, cancellationToken),
            SurfaceMethod.Idw => InverseDistance.Fit(data, InverseDistanceOptions, progress, cancellationToken),
            SurfaceMethod.Tin => Tin.FitAlong(data, Breaklines, progress, cancellationToken),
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
