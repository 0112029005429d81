using Plumbline.Numerics;

namespace Plumbline.Surfaces.Regression;

/// <summary>One coefficient of a <see cref="LinearRegression"/>, in the unit of y over that of its column.</summary>
public sealed class RegressionCoefficient
{
    private readonly double criticalT;
    private readonly int freedom;

    internal RegressionCoefficient(double value, double sigma, double criticalT, int freedom)
    {
        Value = value;
        Sigma = sigma;
        this.criticalT = criticalT;
        this.freedom = freedom;
    }

    /// <summary>The estimate.</summary>
    public double Value { get; }

    /// <summary>Its standard error.</summary>
    public double Sigma { get; }

    /// <summary>Student's t: the estimate in standard errors.</summary>
    public double T => Value / Sigma;

    /// <summary>The chance of a t this far from zero, on either side, if the true coefficient is zero.</summary>
    public double P => Quantiles.FisherTail(Math.Pow(T, 2), 1, freedom);

    /// <summary>The lower end of its 95% interval.</summary>
    public double Low => Value - criticalT * Sigma;

    /// <summary>The upper end of its 95% interval.</summary>
    public double High => Value + criticalT * Sigma;
}
