using System.Collections.Immutable;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Regression;

/// <summary>
/// Ordinary or weighted least squares, y = b₀ + b₁x₁ + … + bₖxₖ + e, with its tests and 95% intervals. The errors are
/// taken as independent and normal, with variances σ²/w. It is immutable, and may be used from many threads at once.
/// </summary>
/// <remarks>
/// The weights are scaled to a mean of 1, which changes only the sums of squares and makes σ that of an observation
/// with the mean weight. All sums of squares are weighted. With only as many rows as coefficients the fit is exact, and
/// all that depends on σ is NaN.
/// </remarks>
public sealed class LinearRegression
{
    /// <summary>The chance that an interval misses.</summary>
    internal const double Alpha = 0.05;

    private readonly CentredFit fit;
    private readonly double[][] cofactors;

    /// <summary>Student's t for the intervals.</summary>
    private readonly double t;

    private LinearRegression(CentredFit fit, double[][] cofactors, double t)
    {
        this.fit = fit;
        this.cofactors = cofactors;
        this.t = t;
    }

    /// <summary>The intercept b₀, and then the coefficient of each column in order.</summary>
    public IReadOnlyList<RegressionCoefficient> Coefficients { get; private init; } = [];

    /// <summary>The analysis of variance, with the F test of all columns together.</summary>
    public VarianceAnalysis Anova => new(fit.ColumnCount, Freedom, fit.ResidualSquares, fit.TotalSquares);

    /// <summary>The degrees of freedom: rows less coefficients.</summary>
    public int Freedom => fit.Freedom;

    /// <summary>The estimate of σ, in the unit of y.</summary>
    public double ResidualSigma => Math.Sqrt(fit.Variance);

    /// <summary>The share of the variation of y about its mean that the columns explain.</summary>
    public double RSquared => Anova.Regression.SumOfSquares / fit.TotalSquares;

    /// <summary>That share, less what so many columns would explain by chance.</summary>
    public double AdjustedRSquared => 1 - fit.Variance * Anova.Total.Freedom / fit.TotalSquares;

    /// <summary>Observed minus fitted, for each row.</summary>
    public ImmutableArray<double> Residuals { get; private init; }

    /// <summary>The fitted value of each row.</summary>
    public ImmutableArray<double> Fitted { get; private init; }

    /// <summary>What should be known before the fit is trusted.</summary>
    public IReadOnlyList<Notice> Notices => Freedom > 0 ? [] : [ExactFit()];

    /// <summary>Fits one column to others. There is always an intercept.</summary>
    /// <param name="y">The values to explain.</param>
    /// <param name="columns">The columns that explain them, each as long as <paramref name="y"/>.</param>
    /// <param name="weights">For each row, any multiple of one over its variance; null weighs all alike.</param>
    /// <exception cref="ArgumentException">There is no column, or the lengths differ.</exception>
    /// <exception cref="PlumblineException">
    /// The rows are too few, the columns are collinear, a value is not finite, or a weight is not positive.
    /// </exception>
    public static LinearRegression Fit(
        IReadOnlyList<double> y,
        IReadOnlyList<IReadOnlyList<double>> columns,
        IReadOnlyList<double>? weights = null
    )
    {
        RegressionChecks.RequireUsable(y, columns, weights);
        CentredFit fit = CentredFit.Solve(y, columns, weights);
        if (!fit.IsDetermined)
            throw new PlumblineException(RegressionChecks.Collinear());

        double t = fit.Freedom > 0 ? Quantiles.TwoSidedStudent(Alpha, fit.Freedom) : double.NaN;
        double[][] q = fit.Cofactors();
        double[] b = fit.Coefficients();
        RegressionCoefficient CoefficientOf(int j) => new(b[j], Math.Sqrt(fit.Variance * q[j][j]), t, fit.Freedom);

        double[] residuals = Vectors.Build(y.Count, fit.Residual);
        return new(fit, q, t)
        {
            Coefficients = Vectors.Build(b.Length, CoefficientOf).AsReadOnly(),
            Residuals = residuals.Freeze(),
            Fitted = Vectors.Build(y.Count, row => y[row] - residuals[row]).Freeze(),
        };
    }

    /// <summary>The covariance of two of the <see cref="Coefficients"/>, by their indices.</summary>
    public double Covariance(int first, int second) => fit.Variance * Cofactor(first, second);

    /// <summary>The correlation of two of the <see cref="Coefficients"/>, by their indices.</summary>
    public double Correlation(int first, int second) =>
        Cofactor(first, second) / Math.Sqrt(Cofactor(first, first) * Cofactor(second, second));

    /// <summary>The value for a new row, with the intervals of the mean and of a new observation.</summary>
    /// <param name="x">The row's value in each column.</param>
    /// <param name="weight">Its weight, on the scale of those that were fitted; null for their mean.</param>
    /// <exception cref="ArgumentException">There is not one value for each column.</exception>
    /// <exception cref="PlumblineException">A value is not finite, or the weight is not positive.</exception>
    public RegressionPrediction Predict(IReadOnlyList<double> x, double? weight = null)
    {
        RegressionChecks.RequireUsableRow(x, fit.ColumnCount, weight);
        (double value, double sigma) = fit.Predict(x);
        double noiseVariance = fit.Variance * (weight is { } own ? fit.MeanWeight / own : 1);
        return new(value, sigma, Math.Sqrt(sigma * sigma + noiseVariance), t);
    }

    private static Notice ExactFit() =>
        new(
            "no-redundancy",
            "There are only as many rows as coefficients, so the fit is exact and says nothing of its accuracy."
        );

    private double Cofactor(int first, int second)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(first);
        ArgumentOutOfRangeException.ThrowIfNegative(second);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(first, fit.ColumnCount);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(second, fit.ColumnCount);
        return cofactors[first][second];
    }
}
