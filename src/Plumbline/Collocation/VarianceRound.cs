namespace Plumbline.Collocation;

/// <summary>The variance components at one round of Helmert's iteration, as sigmas in the unit of the values.</summary>
/// <param name="SignalSigma">That of the signal.</param>
/// <param name="NoiseSigma">That of the noise, for an observation of the median weight.</param>
public readonly record struct VarianceRound(double SignalSigma, double NoiseSigma);
