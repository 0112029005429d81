namespace Plumbline;

/// <summary>
/// An observation after the fit. Its value is <see cref="Trend"/> + <see cref="Signal"/> + <see cref="Noise"/>, and all
/// the numbers here are in the unit of the values.
/// </summary>
public sealed record FittedPoint
{
    internal FittedPoint(double trend, double signal, double noise)
    {
        Trend = trend;
        Signal = signal;
        Noise = noise;
    }

    /// <summary>The trend at the observation.</summary>
    public double Trend { get; }

    /// <summary>The estimated signal there.</summary>
    public double Signal { get; }

    /// <summary>Observed minus model.</summary>
    public double Noise { get; }

    /// <summary>
    /// Observed minus the prediction from all other observations. It is null without validation, and where the
    /// others do not determine the trend.
    /// </summary>
    public double? LeaveOneOutResidual { get; internal init; }

    /// <summary>
    /// The standard deviation that the model expects of <see cref="LeaveOneOutResidual"/>, noise included.
    /// </summary>
    public double? LeaveOneOutSigma { get; internal init; }

    /// <summary>Whether the leave-one-out residual is too large to be chance.</summary>
    public bool IsOutlier { get; internal init; }

    /// <summary>The share of its weight that it has: 1, or next to nothing for a lone blunder, or 0 if it was rejected.</summary>
    public double Weight { get; internal init; } = 1;

    /// <summary>Whether the observation was dropped as an outlier, and so has no part in the model.</summary>
    public bool IsRejected { get; internal init; }

    /// <summary>
    /// For an observation that only repeats another, the index of that one, which stands for both in the model and in
    /// the validation; else null.
    /// </summary>
    public int? CopyOf { get; internal init; }

    /// <summary>Whether the observation is a row of the equations.</summary>
    internal bool IsInModel => !IsRejected && CopyOf is null;
}
