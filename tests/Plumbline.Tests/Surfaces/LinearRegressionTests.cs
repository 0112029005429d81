using Plumbline.Surfaces.Regression;
using Plumbline.Tests.Support;

namespace Plumbline.Tests.Surfaces;

/// <summary>The library's regression, against the closed formulas of a straight line.</summary>
public class LinearRegressionTests
{
    // Here x̄ = 3, Sxx = 10, Sxy = 6 and Syy = 6, so y = 2.2 + 0.6 x, with Σe² = 2.4 and σ² = 0.8.
    private static readonly double[] X = [1, 2, 3, 4, 5];
    private static readonly double[] Y = [2, 4, 5, 4, 5];

    /// <summary>The two-sided 5% point of Student's t on three degrees of freedom.</summary>
    private const double T3 = 3.182446305;

    [Fact]
    public void A_line_has_the_textbook_coefficients()
    {
        LinearRegression fit = LinearRegression.Fit(Y, [X]);
        RegressionCoefficient slope = fit.Coefficients[1];
        double sigma = Math.Sqrt(0.8 / 10);

        Close.All([2.2, 0.6, sigma], [fit.Coefficients[0].Value, slope.Value, slope.Sigma], 1e-12);
        Close.All([0.6 - T3 * sigma, 0.6 + T3 * sigma], [slope.Low, slope.High], 1e-8);
        Close.All([-0.8 * 3 / 10, -3 / Math.Sqrt(11)], [fit.Covariance(0, 1), fit.Correlation(0, 1)], 1e-12);
        Close.All([-0.8, 0.6, 1, -0.6, -0.2], fit.Residuals, 1e-12);
        Close.All([2.8, 3.4, 4, 4.6, 5.2], fit.Fitted, 1e-12);
        Assert.Empty(fit.Notices);
    }

    [Fact]
    public void A_line_has_the_textbook_analysis_of_variance()
    {
        LinearRegression fit = LinearRegression.Fit(Y, [X]);
        VarianceAnalysis anova = fit.Anova;

        Close.All([3.6, 2.4, 4.5], [anova.Regression.SumOfSquares, anova.Residual.SumOfSquares, anova.F], 1e-12);
        Close.All([0.6, 1 - 0.8 / 1.5, anova.P], [fit.RSquared, fit.AdjustedRSquared, fit.Coefficients[1].P], 1e-12);
        Assert.Equal([1, 3, 4], [anova.Regression.Freedom, anova.Residual.Freedom, anova.Total.Freedom]);
    }

    [Fact]
    public void A_new_observation_has_the_noise_of_its_weight()
    {
        LinearRegression fit = LinearRegression.Fit(Y, [X], weights: [7, 7, 7, 7, 7]);
        double variance = 0.8 * (1.0 / 5 + 9.0 / 10);
        RegressionPrediction usual = fit.Predict([6]);
        RegressionPrediction precise = fit.Predict([6], weight: 28);

        Close.All([5.8, 5.8 - T3 * Math.Sqrt(variance)], [usual.Value, usual.MeanLow], 1e-8);
        Assert.Equal(5.8 + T3 * Math.Sqrt(variance + 0.8), usual.ObservationHigh, 1e-8);
        Assert.Equal(5.8 + T3 * Math.Sqrt(variance + 0.2), precise.ObservationHigh, 1e-8);
    }

    [Fact]
    public void An_exact_fit_says_that_it_knows_no_sigma()
    {
        LinearRegression fit = LinearRegression.Fit(Y[..2], [X[..2]]);

        Assert.Equal("no-redundancy", Assert.Single(fit.Notices).Code);
        Assert.True(double.IsNaN(fit.Predict([3]).MeanHigh));
    }

    [Fact]
    public void What_cannot_be_fitted_is_refused()
    {
        static string CodeOf(Func<object> call) => Assert.Throws<PlumblineException>(call).Notice.Code;

        Assert.Equal("too-few-points", CodeOf(() => LinearRegression.Fit(Y[..1], [X[..1]])));
        Assert.Equal("undetermined", CodeOf(() => LinearRegression.Fit(Y, [X, X])));
        Assert.Equal("bad-value", CodeOf(() => LinearRegression.Fit([2, 4, double.NaN, 4, 5], [X])));
        Assert.Equal("bad-value", CodeOf(() => LinearRegression.Fit(Y, [X], weights: [1, 1, 0, 1, 1])));
        Assert.Throws<ArgumentException>(() => LinearRegression.Fit(Y, [X[..4]]));
        Assert.Throws<ArgumentException>(() => LinearRegression.Fit(Y, [X]).Predict([1, 2]));
    }
}
