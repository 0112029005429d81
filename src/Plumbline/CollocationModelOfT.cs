using Plumbline.Collocation.Scalar;
using Plumbline.Geodesy;

namespace Plumbline;

/// <summary>
/// A <see cref="CollocationModel"/> that takes single positions of the kind that it was fitted to, so that the
/// compiler refuses the other kind.
/// </summary>
/// <typeparam name="TPosition">The kind of position that it was fitted to.</typeparam>
public sealed class CollocationModel<TPosition> : CollocationModel
    where TPosition : struct, IPosition
{
    internal CollocationModel(ScalarData data, ScalarFit fit)
        : base(data, fit) { }

    // The members marked "new" only repeat the base class's, as compiled programs look for them in this class.

    /// <inheritdoc cref="CollocationModel.Covariance"/>
    public new CovarianceParameters Covariance => base.Covariance;

    /// <inheritdoc cref="CollocationModel.Points"/>
    public new IReadOnlyList<FittedPoint> Points => base.Points;

    /// <inheritdoc cref="CollocationModel.LeaveOneOutRms"/>
    public new double? LeaveOneOutRms => base.LeaveOneOutRms;

    /// <summary>The text of the <see cref="Surface.Notices"/>, in words meant for the user.</summary>
    public IReadOnlyList<string> Warnings => [.. Notices.Select(notice => notice.ToString())];

    /// <summary>The value at one position. For many positions the other overload is much faster.</summary>
    public Prediction Predict(TPosition position) => At(position);

    /// <summary>The values at many positions, in their order, computed on all cores.</summary>
    public IReadOnlyList<Prediction> Predict(
        IEnumerable<TPosition> positions,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    ) => Predict(Locations.From(positions), progress, cancellationToken);

    /// <inheritdoc cref="CollocationModel.SignalEstimateCovariance"/>
    public new double[,] SignalEstimateCovariance(CancellationToken cancellationToken = default) =>
        base.SignalEstimateCovariance(cancellationToken);

    /// <inheritdoc cref="CollocationModel.NoiseEstimateCovariance"/>
    public new double[,] NoiseEstimateCovariance(CancellationToken cancellationToken = default) =>
        base.NoiseEstimateCovariance(cancellationToken);
}
