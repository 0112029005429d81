using Plumbline.Collocation.Scalar;

namespace Plumbline;

/// <summary>
/// Least-squares collocation of a scalar field: it splits observations into trend, signal and noise. This is the way
/// in for single observations whose kind of position the compiler knows. For columns, such as those read from a file,
/// <see cref="CollocationModel.Fit"/> fits the same model.
/// </summary>
public static class Collocator
{
    /// <inheritdoc cref="CollocationModel.Fit"/>
    public static CollocationModel<TPosition> Fit<TPosition>(
        IEnumerable<Observation<TPosition>> observations,
        CollocationOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
        where TPosition : struct, IPosition
    {
        ScalarData data = ScalarData.From(observations);
        return new(data, ScalarFit.Run(data, options ?? new(), new(progress, cancellationToken)));
    }
}
