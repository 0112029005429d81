using Plumbline.Numerics;

namespace Plumbline.Surfaces.Regression;

/// <summary>What a <see cref="LinearRegression"/> gives for a new row, in the unit of y.</summary>
public readonly record struct RegressionPrediction
{
    private readonly double observationSigma;
    private readonly double criticalT;

    internal RegressionPrediction(double value, double standardError, double observationSigma, double criticalT)
    {
        Value = value;
        StandardError = standardError;
        this.observationSigma = observationSigma;
        this.criticalT = criticalT;
    }

    /// <summary>The estimated mean of y for such rows.</summary>
    public double Value { get; }

    /// <summary>The standard error of that mean.</summary>
    public double StandardError { get; }

    /// <summary>
    /// The same, widened for the degrees of freedom so that ±1.96 sigma is the 95% interval, as on any surface.
    /// </summary>
    public double Sigma => StandardError * criticalT / Quantiles.TwoSidedNormal(LinearRegression.Alpha);

    /// <summary>The lower end of the mean's 95% interval, by Student's t.</summary>
    public double MeanLow => Value - criticalT * StandardError;

    /// <summary>The upper end of the mean's 95% interval.</summary>
    public double MeanHigh => Value + criticalT * StandardError;

    /// <summary>The lower end of the 95% interval of one new observation, which adds that one's own error.</summary>
    public double ObservationLow => Value - criticalT * observationSigma;

    /// <summary>The upper end of the 95% interval of one new observation.</summary>
    public double ObservationHigh => Value + criticalT * observationSigma;
}
