using Plumbline.Collocation.Solvers;
using Plumbline.Numerics;

namespace Plumbline.Surfaces.Regression;

/// <summary>
/// The arithmetic of a <see cref="LinearRegression"/>. Every column is centred on its weighted mean and multiplied by
/// √w, and the design is factorised as Q R, so that raw map coordinates lose no digits.
/// </summary>
internal sealed class CentredFit
{
    /// <summary>A column that keeps less than this share of itself beside the others follows from them.</summary>
    private const double LeastIndependence = 1e-9;

    private readonly TrendFit fit;
    private readonly double[] rootWeights;
    private readonly double meanY;
    private readonly double[] meanX;

    private CentredFit(TrendFit fit, double[] rootWeights, double meanY, double[] meanX)
    {
        this.fit = fit;
        this.rootWeights = rootWeights;
        this.meanY = meanY;
        this.meanX = meanX;
    }

    /// <summary>What the given weights were divided by.</summary>
    public double MeanWeight { get; private init; }

    /// <summary>Σ w (y − ȳ)².</summary>
    public double TotalSquares { get; private init; }

    /// <summary>Σ w e².</summary>
    public double ResidualSquares => fit.Likelihood.Quadratic;

    /// <summary>The number of columns, the intercept's not counted.</summary>
    public int ColumnCount => meanX.Length;

    public int Freedom => fit.Likelihood.Redundancy;

    public bool IsDetermined => fit.Qr.Independence > LeastIndependence;

    /// <summary>The estimate of σ².</summary>
    public double Variance => Freedom > 0 ? ResidualSquares / Freedom : double.NaN;

    public static CentredFit Solve(
        IReadOnlyList<double> y,
        IReadOnlyList<IReadOnlyList<double>> columns,
        IReadOnlyList<double>? weights
    )
    {
        double meanWeight = weights?.Average() ?? 1;
        double[] roots = Vectors.Build(y.Count, row => weights is null ? 1 : Math.Sqrt(weights[row] / meanWeight));
        double meanY = WeightedMean(y, roots);
        double[] meanX = [.. columns.Select(column => WeightedMean(column, roots))];

        double[] values = Centred(y, meanY, roots);
        double totalSquares = Vectors.Dot(values, values);
        double[] intercept = [.. roots];
        double[][] design = [intercept, .. columns.Select((column, j) => Centred(column, meanX[j], roots))];
        return new(TrendFit.Solve(design, values, logDeterminant: 0), roots, meanY, meanX)
        {
            MeanWeight = meanWeight,
            TotalSquares = totalSquares,
        };
    }

    /// <summary>Those of the columns as given. Only the intercept, the value at x = 0, depends on centring.</summary>
    public double[] Coefficients() => [Predict(new double[ColumnCount]).Value, .. fit.Coefficients[1..]];

    /// <summary>The covariance of <see cref="Coefficients"/> for σ = 1.</summary>
    public double[][] Cofactors()
    {
        // Each coefficient is gᵀb for the centred coefficients b, so two of them have the cofactor (R⁻ᵀg)·(R⁻ᵀg′).
        double[][] roots = Vectors.Build(ColumnCount + 1, j => Vectors.Unit(ColumnCount + 1, j));
        for (int j = 0; j < ColumnCount; j++)
            roots[0][j + 1] = -meanX[j];
        foreach (double[] g in roots)
            fit.Qr.SolveTransposed(g);
        return [.. roots.Select(a => Array.ConvertAll(roots, b => Vectors.Dot(a, b)))];
    }

    public double Residual(int row) => fit.WhitenedResiduals[row] / rootWeights[row];

    /// <summary>For the centred row a, the value is ȳ + aᵀb and its sigma σ |R⁻ᵀa|.</summary>
    public Prediction Predict(IReadOnlyList<double> x)
    {
        var a = new double[ColumnCount + 1];
        a[0] = 1;
        for (int j = 0; j < ColumnCount; j++)
            a[j + 1] = x[j] - meanX[j];

        double value = meanY + Vectors.Dot(a, fit.Coefficients);
        fit.Qr.SolveTransposed(a);
        return new(value, Math.Sqrt(Variance * Vectors.Dot(a, a)));
    }

    /// <summary>It sums the differences from the first value, so a constant column centres to exact zeros.</summary>
    private static double WeightedMean(IReadOnlyList<double> column, double[] roots)
    {
        double first = column[0];
        return first + column.Select((value, row) => (value - first) * roots[row] * roots[row]).Average();
    }

    private static double[] Centred(IReadOnlyList<double> column, double mean, double[] roots) =>
        Vectors.Build(roots.Length, row => (column[row] - mean) * roots[row]);
}
