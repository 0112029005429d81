using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>
/// The whole fit of a scalar field: estimate the covariance, solve, validate, and reject outliers if asked.
/// </summary>
/// <param name="Model">Built on the observations that were not rejected.</param>
/// <param name="Points">All the observations, in the input's order.</param>
/// <param name="Notices">What the user should know before trusting the model.</param>
internal sealed record ScalarFit(ScalarModel Model, FittedPoint[] Points, IReadOnlyList<Notice> Notices)
{
    /// <summary>Over the observations that have their weight; NaN if none has a leave-one-out residual.</summary>
    public double LeaveOneOutRms => Vectors.Rms(Validated.Select(point => point.LeaveOneOutResidual!.Value));

    /// <summary>How many of those residuals lie within their 95% intervals.</summary>
    public Coverage LeaveOneOutCoverage =>
        Validated.Aggregate(default(Coverage), (coverage, point) => coverage.With(IsCovered(point)));

    private IEnumerable<FittedPoint> Validated =>
        Points.Where(point => point is { IsInModel: true, Weight: 1, LeaveOneOutResidual: not null });

    /// <exception cref="ArgumentException">The options contradict themselves.</exception>
    /// <exception cref="PlumblineException">The observations cannot give a model.</exception>
    public static ScalarFit Run(ScalarData data, CollocationOptions options, RunControl control)
    {
        if (options.FindFault() is { } fault)
            throw new ArgumentException(fault, nameof(options));
        data.Validate();
        if (data.IsScreened || data.HasCorrelatedNoise)
            return OfScreened(data, options, control);

        DataScreening screening = DataScreening.Run(data);
        return CopiedPoints.PutBack(OfScreened(screening.Data, options, control), data, screening);
    }

    private static ScalarFit OfScreened(ScalarData data, CollocationOptions options, RunControl control)
    {
        // Sigmas that are all zero have no median to scale, and say that there is no noise.
        if (data.Sigmas is [_, ..] sigmas && sigmas.Max() == 0)
            options = options with { NoiseSigma = options.NoiseSigma ?? 0 };

        return options.RejectOutliers
            ? OutlierRejection.Run(data, options, control)
            : FitRound.Run(data, options, control).Fit;
    }

    /// <summary>An exact model has intervals of no width, and its residuals are only rounding.</summary>
    private bool IsCovered(FittedPoint point) =>
        Model.IsExact
        || Coverage.Covers(point.LeaveOneOutResidual!.Value, point.LeaveOneOutSigma ?? double.NaN) == true;
}
