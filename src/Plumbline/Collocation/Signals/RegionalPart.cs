namespace Plumbline.Collocation.Signals;

/// <summary>
/// The part of a <see cref="StationarySignal"/> that is a Matérn 3/2 of its own length. The default is none.
/// </summary>
/// <param name="Share">Its share of the signal's variance, from 0 to 1.</param>
/// <param name="Length">Its correlation length along the anisotropy's azimuth.</param>
internal readonly record struct RegionalPart(double Share, double Length);
