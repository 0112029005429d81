using MathNet.Numerics;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>
/// A trend's residuals r, of length 1, seen through a Gaussian window about each cell. The windows are the rows of a
/// matrix K. With M = I − Q Qᵀ, noise alone puts r anywhere on the unit sphere in the range of M, which fixes the
/// distribution of both statistics whatever the layout and the trend.
/// </summary>
/// <param name="projected">The rows of K M: each window less its part along the trend.</param>
/// <param name="sums">K r.</param>
/// <param name="variances">The diagonal of K M K.</param>
/// <param name="likeness">rᵀK r, which is Moran's I but for a constant and a factor.</param>
/// <param name="freedom">The rank f of M.</param>
internal sealed class ResidualWindows(
    double[][] projected,
    double[] sums,
    double[] variances,
    double likeness,
    int freedom
)
{
    /// <summary>A window of which the trend leaves less variance than this shows only rounding.</summary>
    private const double LeastVariance = 1e-8;

    /// <summary>A χ² with more degrees of freedom than this is normal, for all that a test can tell.</summary>
    private const double MostFreedom = 1e4;

    /// <param name="cells">The cells.</param>
    /// <param name="width">The windows' width, as a share of the cells' spread.</param>
    /// <param name="terms">The columns of Q, gathered.</param>
    /// <param name="residuals">r, gathered.</param>
    /// <param name="freedom">The degrees of freedom of r.</param>
    public static ResidualWindows Of(SiteCells cells, double width, double[][] terms, double[] residuals, int freedom)
    {
        double length = width * cells.Spread;
        double[][] windows = Vectors.Build(cells.Count, cell => Window(cells, cell, length));
        double[][] projected = Array.ConvertAll(windows, window => LessTrend(window, terms));
        double[] sums = Array.ConvertAll(windows, window => Vectors.Dot(window, residuals));
        double[] variances = Vectors.Build(cells.Count, cell => Vectors.Dot(windows[cell], projected[cell]));
        return new(projected, sums, variances, Vectors.Dot(sums, residuals), freedom);
    }

    /// <summary>
    /// The chance that noise gives so large a likeness t. It is that of a positive form in M (K − t I) M, whose first
    /// three cumulants are matched to a χ², as Imhof (1961) does after Pearson.
    /// </summary>
    public double ChanceOfLikeness()
    {
        (double s1, double s2, double s3) = TracesOfPowers();
        double t = likeness;
        double c1 = s1 - freedom * t;
        double c2 = s2 - 2 * t * s1 + freedom * t * t;
        double c3 = s3 - 3 * t * s2 + 3 * t * t * s1 - freedom * t * t * t;
        if (!(c2 > LeastVariance && c1 < 0))
            return 1;

        double h = Math.Min(MostFreedom, c2 * c2 * c2 / (c3 * c3));
        double excess = -c1 * Math.Sqrt(h / c2);
        if (c3 > 0)
            return SpecialFunctions.GammaUpperRegularized(h / 2, (h + excess) / 2);

        // The form is skewed to the left, and so is matched to a χ² with its sign turned.
        return SpecialFunctions.GammaLowerRegularized(h / 2, Math.Max(0, h - excess) / 2);
    }

    /// <summary>
    /// The window that would gain most as a further term of the trend, and the chance of that gain by its F test.
    /// </summary>
    public (int Cell, double Chance) WorstWindow()
    {
        double ShareExplained(int cell) =>
            variances[cell] > LeastVariance ? sums[cell] * sums[cell] / variances[cell] : 0;

        int worst = Enumerable.Range(0, sums.Length).MaxBy(ShareExplained);
        double share = Math.Min(1, ShareExplained(worst));
        return (worst, Quantiles.FisherTail((freedom - 1) * share / (1 - share), 1, freedom - 1));
    }

    private static double[] Window(SiteCells cells, int centre, double length)
    {
        double Weight(int cell)
        {
            double dx = (cells.X[cell] - cells.X[centre]) / length;
            double dy = (cells.Y[cell] - cells.Y[centre]) / length;
            return Math.Exp(-dx * dx - dy * dy);
        }

        return Vectors.Build(cells.Count, Weight);
    }

    private static double[] LessTrend(double[] window, double[][] terms)
    {
        double[] rest = [.. window];
        foreach (double[] term in terms)
            Vectors.AddScaled(rest, -Vectors.Dot(term, window), term);
        return rest;
    }

    /// <summary>The traces of K M, its square and its cube.</summary>
    private (double First, double Second, double Third) TracesOfPowers()
    {
        int count = projected.Length;
        double[][] columns = Vectors.Build(count, j => Array.ConvertAll(projected, row => row[j]));
        double first = 0;
        double second = 0;
        double third = 0;
        for (int i = 0; i < count; i++)
        {
            double[] row = projected[i];
            double[] rowOfSquare = Array.ConvertAll(columns, column => Vectors.Dot(row, column));
            first += row[i];
            second += rowOfSquare[i];
            third += Vectors.Dot(rowOfSquare, columns[i]);
        }
        return (first, second, third);
    }
}
