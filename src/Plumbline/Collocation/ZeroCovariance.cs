using Plumbline.Collocation.Signals;

namespace Plumbline.Collocation;

/// <summary>The covariance where there is no signal. Its one value is <see cref="SignalCovariance.None"/>.</summary>
public sealed record ZeroCovariance : SignalCovariance
{
    internal ZeroCovariance() { }

    /// <inheritdoc/>
    public override double Variance => 0;

    internal override IReadOnlyList<SignalCovariance> Summands => [];

    /// <inheritdoc/>
    public override double At(double distance, double azimuth) => 0;

    internal override IDescribedSignal? ToCorrelation() => null;
}
