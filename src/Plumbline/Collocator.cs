using Plumbline.Collocation;
using Plumbline.Geodesy;

namespace Plumbline;

/// <summary>Least-squares collocation of a scalar field: it splits observations into trend, signal and noise.</summary>
public static class Collocator
{
    /// <summary>Fits a model. With no options, the trend is a plane and the covariance is estimated from the observations.</summary>
    /// <exception cref="PlumblineException">The observations cannot give a model: they are too few, collinear or not numbers.</exception>
    /// <exception cref="ArgumentException">The options contradict themselves.</exception>
    public static CollocationModel<TPosition> Fit<TPosition>(
        IEnumerable<Observation<TPosition>> observations,
        CollocationOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
        where TPosition : struct, IPosition
    {
        ArgumentNullException.ThrowIfNull(observations);
        Observation<TPosition>[] all = [.. observations];
        double[] sigmas = [.. all.Select(o => o.Sigma).OfType<double>()];
        if (sigmas.Length > 0 && sigmas.Length < all.Length)
            throw new PlumblineException(
                "Some observations have a sigma and some have none. Give it for all or for none."
            );
        var data = new ScalarData(
            Locations.From([.. all.Select(o => o.Position)]),
            [.. all.Select(o => o.Value)],
            sigmas.Length > 0 ? sigmas : null
        );
        return new(ScalarFit.Run(data, options ?? new(), new(progress, cancellationToken)));
    }
}
