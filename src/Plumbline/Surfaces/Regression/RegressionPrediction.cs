namespace Plumbline.Surfaces.Regression;

/// <summary>What a <see cref="LinearRegression"/> gives for a new row, in the unit of y.</summary>
public readonly record struct RegressionPrediction
{
    private readonly double observationSigma;
    private readonly double criticalT;

    internal RegressionPrediction(double value, double sigma, double observationSigma, double criticalT)
    {
        Value = value;
        Sigma = sigma;
        this.observationSigma = observationSigma;
        this.criticalT = criticalT;
    }

    /// <summary>The estimated mean of y for such rows.</summary>
    public double Value { get; }

    /// <summary>The standard error of that mean.</summary>
    public double Sigma { get; }

    /// <summary>The lower end of the mean's 95% interval, by Student's t.</summary>
    public double MeanLow => Value - criticalT * Sigma;

    /// <summary>The upper end of the mean's 95% interval.</summary>
    public double MeanHigh => Value + criticalT * Sigma;

    /// <summary>The lower end of the 95% interval of one new observation, which adds that one's own error.</summary>
    public double ObservationLow => Value - criticalT * observationSigma;

    /// <summary>The upper end of the 95% interval of one new observation.</summary>
    public double ObservationHigh => Value + criticalT * observationSigma;
}
