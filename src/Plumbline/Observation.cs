namespace Plumbline;

/// <summary>A measured value at a position.</summary>
/// <typeparam name="TPosition"><see cref="PlanarPosition"/> or <see cref="GeographicPosition"/>.</typeparam>
/// <param name="Position">Where it was measured. Several observations may share a position.</param>
/// <param name="Value">The value, in any unit.</param>
/// <param name="Sigma">Its standard deviation, known up to a factor common to all observations. Give it for all or for none.</param>
public readonly record struct Observation<TPosition>(TPosition Position, double Value, double? Sigma = null)
    where TPosition : struct, IPosition;

/// <summary>A predicted value and its error bar.</summary>
/// <param name="Value">Trend plus signal.</param>
/// <param name="Sigma">
/// The standard error of the noise-free value, the trend's uncertainty included, widened where the covariance was
/// estimated from few points so that ±1.96 sigma is a 95% interval.
/// </param>
public readonly record struct Prediction(double Value, double Sigma);
