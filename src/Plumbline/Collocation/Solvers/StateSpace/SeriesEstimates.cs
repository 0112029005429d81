namespace Plumbline.Collocation.Solvers.StateSpace;

/// <summary>The predictions of one time series at some times.</summary>
/// <param name="Values">Trend plus signal.</param>
/// <param name="Variances">The variance of each value's error.</param>
/// <param name="SignalRates">The rate of change of the signal alone, in its unit per unit of time.</param>
internal sealed record SeriesEstimates(double[] Values, double[] Variances, double[] SignalRates);
