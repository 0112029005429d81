namespace Plumbline;

/// <summary>A predicted value and its error bar.</summary>
/// <param name="Value">Trend plus signal.</param>
/// <param name="Sigma">
/// The standard error of the noise-free value, the trend's uncertainty included, widened where the covariance was
/// estimated from few points so that ±1.96 sigma is a 95% interval.
/// </param>
public readonly record struct Prediction(double Value, double Sigma);
