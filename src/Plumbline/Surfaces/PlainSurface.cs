using Plumbline.Surfaces.Polynomials;

namespace Plumbline.Surfaces;

/// <summary>
/// A surface by one of the classical methods, which have no covariance. Only the <see cref="Stepwise"/> polynomial has
/// a model of its errors; the others give NaN for every sigma.
/// </summary>
public abstract class PlainSurface : Surface
{
    private protected PlainSurface(ScalarData data)
        : base(data) { }

    /// <summary>
    /// The method and the options that fit this same surface again from its <see cref="Surface.Data"/>.
    /// </summary>
    public abstract SurfaceEstimator Estimator { get; }

    /// <summary>Predicts each observation from all the others.</summary>
    public CrossValidation CrossValidate(
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    ) => LeaveEachOut(new(progress, cancellationToken));

    internal override double NoiseSigmaOf(double? stated) => double.NaN;

    /// <summary>
    /// The opening of every fit: it refuses data that are empty or not numbers, reports the start, and gives the
    /// screened observations.
    /// </summary>
    private protected static ScalarData BeginFit(ScalarData data, RunControl control)
    {
        ArgumentNullException.ThrowIfNull(data);
        data.ValidateForFit();
        control.Report("Fitting", 0);
        return data.Screened();
    }

    private protected abstract CrossValidation LeaveEachOut(RunControl control);
}
