using Plumbline.Collocation;
using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline;

/// <summary>A fitted scalar field. It is immutable, and may be used from many threads at once.</summary>
/// <typeparam name="TPosition">The kind of position that it was fitted to.</typeparam>
public sealed class CollocationModel<TPosition>
    where TPosition : struct, IPosition
{
    private readonly ScalarFit fit;

    internal CollocationModel(ScalarFit fit) => this.fit = fit;

    /// <summary>The covariance, as given or estimated.</summary>
    public CovarianceParameters Covariance => fit.Model.Covariance;

    /// <summary>The observations after the fit, in the order given.</summary>
    public IReadOnlyList<FittedPoint> Points => fit.Points.AsReadOnly();

    /// <summary>The RMS of the leave-one-out residuals of the observations in the model; null if there are none.</summary>
    public double? LeaveOneOutRms => fit.LeaveOneOutRms is >= 0 and var rms ? rms : null;

    /// <summary>What should be known before the model is trusted, in words meant for the user.</summary>
    public IReadOnlyList<string> Warnings => [.. fit.Warnings.Select(notice => notice.ToString())];

    /// <summary>The value at one position. For many positions the other overload is much faster.</summary>
    public Prediction Predict(TPosition position) => Predict([position])[0];

    /// <summary>The values at many positions, in their order, computed on all cores.</summary>
    public IReadOnlyList<Prediction> Predict(
        IEnumerable<TPosition> positions,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(positions);
        (double[] values, double[] sigmas) = fit.Model.Predict(
            Locations.From<TPosition>([.. positions]),
            new(progress, cancellationToken)
        );
        return Vectors.Build(values.Length, i => new Prediction(values[i], sigmas[i]));
    }

    /// <summary>
    /// Css W Css, the covariance of the estimated signal at the observations that were not rejected, in their order.
    /// It describes the estimate and not its error, and is largest where the data are best; the error is
    /// <see cref="Prediction.Sigma"/>.
    /// </summary>
    public double[,] SignalEstimateCovariance(CancellationToken cancellationToken = default) =>
        InInputOrder(ofSignal: true, cancellationToken);

    /// <summary>Cnn W Cnn, the covariance of the estimated noise at the observations that were not rejected, in their order.</summary>
    public double[,] NoiseEstimateCovariance(CancellationToken cancellationToken = default) =>
        InInputOrder(ofSignal: false, cancellationToken);

    private double[,] InInputOrder(bool ofSignal, CancellationToken cancellationToken)
    {
        double[][] sorted = fit.Model.CovarianceOfEstimate(ofSignal, new(null, cancellationToken));
        int[] order = fit.Model.Field.Order;
        var matrix = new double[order.Length, order.Length];
        for (int i = 0; i < order.Length; i++)
        {
            for (int j = 0; j < order.Length; j++)
                matrix[order[i], order[j]] = sorted[i][j];
        }
        return matrix;
    }
}
