using Plumbline.Collocation;
using Plumbline.Numerics;

namespace Plumbline.Surfaces;

/// <summary>
/// Weighted least squares with an intercept. Columns are centred and factorised by QR, so raw map coordinates lose no
/// digits. The weights are scaled to a mean of 1, which changes only the sums of squares.
/// </summary>
internal sealed class LinearRegression
{
    private readonly double[] means,
        roots;
    private readonly double mean;
    private readonly TrendFit fit;

    public LinearRegression(double[] y, double[][] x, double[]? weights)
    {
        int n = y.Length;
        (WeightScale, Freedom) = (weights?.Average() ?? 1, n - x.Length - 1);
        roots = Vectors.Build(n, i => Math.Sqrt(weights?[i] / WeightScale ?? 1));
        double Mean(double[] column) =>
            column[0] + column.Select((value, i) => (value - column[0]) * roots[i] * roots[i]).Average();
        (mean, means) = (Mean(y), [.. x.Select(Mean)]);
        double[] centred = Vectors.Build(n, i => (y[i] - mean) * roots[i]);
        TotalSquares = Vectors.Dot(centred, centred);
        fit = TrendFit.Solve(
            [
                [.. roots],
                .. x.Select((column, j) => Vectors.Build(n, i => (column[i] - means[j]) * roots[i])),
            ],
            centred,
            0
        );
    }

    public bool IsDetermined => fit.Qr.Independence > 1e-9;

    public int Freedom { get; }

    /// <summary>What the given weights were divided by.</summary>
    public double WeightScale { get; }

    public double TotalSquares { get; }

    public double ResidualSquares => fit.Likelihood.Quadratic;

    /// <summary>Of an observation with the mean weight.</summary>
    public double Variance => Freedom > 0 ? ResidualSquares / Freedom : double.NaN;

    /// <summary>The intercept first.</summary>
    public double[] Coefficients => [Predict(new double[means.Length]).Value, .. fit.Coefficients[1..]];

    /// <summary>The covariance of the coefficients for a unit variance.</summary>
    public double[][] Cofactors
    {
        get
        {
            double[][] g =
            [
                [1, .. means.Select(m => -m)],
                .. Vectors.Build(means.Length, j => Vectors.Unit(means.Length + 1, j + 1)),
            ];
            foreach (double[] row in g)
                fit.Qr.SolveTransposed(row);
            return [.. g.Select(a => g.Select(b => Vectors.Dot(a, b)).ToArray())];
        }
    }

    public double Residual(int row) => fit.WhitenedResiduals[row] / roots[row];

    public (double Value, double Sigma) Predict(double[] x)
    {
        var g = new double[x.Length + 1];
        return (
            mean
                + fit.Evaluate(
                    [
                        [1],
                        .. x.Select((value, j) => new[] { value - means[j] }),
                    ],
                    0,
                    g
                ),
            Math.Sqrt(Variance * Vectors.Dot(g, g))
        );
    }
}
