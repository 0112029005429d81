using Plumbline.Collocation;

namespace Plumbline.Surfaces.Comparison;

/// <summary>How one estimator of the covariance did in an <see cref="EstimatorComparison"/>.</summary>
public sealed class EstimatorScore
{
    /// <summary>It keeps the figures and not the model, whose factor may be large.</summary>
    internal EstimatorScore(Estimator? estimator, CollocationModel model, SurfaceCheck? check)
    {
        Estimator = estimator;
        Covariance = model.Covariance;
        LeaveOneOutRms = model.LeaveOneOutRms;
        LeaveOneOutCoverage = model.LeaveOneOutCoverage;
        Check = check;
    }

    /// <summary>The estimator; null for the trend alone.</summary>
    public Estimator? Estimator { get; }

    /// <summary>The covariance that it found.</summary>
    public CovarianceParameters Covariance { get; }

    /// <inheritdoc cref="CollocationModel.LeaveOneOutRms"/>
    public double? LeaveOneOutRms { get; }

    /// <inheritdoc cref="CollocationModel.LeaveOneOutCoverage"/>
    public Coverage LeaveOneOutCoverage { get; }

    /// <summary>Its model against the known values; null without any.</summary>
    public SurfaceCheck? Check { get; }
}
