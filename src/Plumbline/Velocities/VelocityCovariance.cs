using Plumbline.Collocation;
using Plumbline.Collocation.Signals;
using Plumbline.Velocities.Signals;

namespace Plumbline.Velocities;

/// <summary>The covariance of a velocity field's deformation and noise.</summary>
public sealed record VelocityCovariance
{
    /// <summary>Even a sigma from one degree of freedom is widened only 6.5 times, so this is beyond any fit.</summary>
    private const double MostWidening = 100;

    /// <summary>That of the east component.</summary>
    public required ComponentCovariance East { get; init; }

    /// <summary>That of the north component. For the coupled method it equals <see cref="East"/>.</summary>
    public required ComponentCovariance North { get; init; }

    /// <summary>
    /// The share of the coupled deformation's variance that is free of curl, from 0 to 1. The rest is free of
    /// divergence. It is null for separate components, and if there is no deformation.
    /// </summary>
    public double? CurlFreeShare { get; init; }

    /// <summary>That of the coupled deformation, whose length is along its azimuth.</summary>
    public Anisotropy Anisotropy { get; init; } = Anisotropy.None;

    /// <summary>How sigma and the velocities follow the ground; null if this covariance serves everywhere.</summary>
    public LocalVariation? Variation { get; init; }

    /// <summary>The factor on every sigma that allows for the degrees of freedom of an estimated scale.</summary>
    public double Widening { get; init; } = 1;

    /// <summary>Whether there is no deformation, so that the stations move by their rotation alone.</summary>
    public bool IsRigid => East.SignalSigma + North.SignalSigma == 0;

    /// <summary>Whether the velocities have derivatives, and so a strain rate.</summary>
    public bool IsSmooth => East.IsSmooth && North.IsSmooth;

    internal bool IsSound =>
        this is { East.IsSound: true, North.IsSound: true }
        && CurlFreeShare is null or (>= 0 and <= 1)
        && Anisotropy is not null
        && new CollocationOptions { Anisotropy = Anisotropy }.FindFault() is null
        && Widening is >= 1 and < MostWidening;

    /// <summary>The model for a problem whose noise has been scaled already.</summary>
    internal CovarianceModel ToModel()
    {
        double variance = (East.SignalVariance + North.SignalVariance) / 2;
        if (!(variance > 0))
            return new(Signal: null, SignalVariance: 0, NoiseFactor: 1);

        ISignalCorrelation signal = CurlFreeShare is { } share
            ? new CoupledSignal(East.LengthOrOne, share, Anisotropy)
            : new SeparateSignal(East, North);
        return new(signal, variance, NoiseFactor: 1);
    }
}
