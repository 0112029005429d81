namespace Plumbline.Collocation.Signals;

/// <summary>A signal that a <see cref="SignalCovariance"/> can describe, so that it can be shown and saved.</summary>
internal interface IDescribedSignal : ISignalCorrelation
{
    /// <summary>The covariance that is this correlation times a variance.</summary>
    SignalCovariance Describe(double variance);
}
