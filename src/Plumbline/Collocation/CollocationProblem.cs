using Plumbline.Numerics;

namespace Plumbline.Collocation;

/// <summary>The known parts of l = A x + s + n. Nothing writes to its arrays.</summary>
/// <param name="Sites">Where the signal s is observed.</param>
/// <param name="Values">The observations l.</param>
/// <param name="Design">The columns of A, one for each parameter of the trend.</param>
/// <param name="Noise">The covariance of n, up to a factor.</param>
internal sealed record CollocationProblem(Sites Sites, double[] Values, double[][] Design, NoiseCovariance Noise)
{
    /// <summary>
    /// A column of A with less than this share of its length outside the others' span counts as dependent. Its
    /// parameter would keep fewer than half the digits of a double.
    /// </summary>
    private const double LeastIndependence = 1e-8;

    /// <summary>The number of rows, each of which is one observed number.</summary>
    public int Count => Values.Length;

    /// <summary>1 for a scalar field, and 2 for a field of vectors.</summary>
    public int RowsPerPlace { get; init; } = 1;

    /// <summary>The observations less the trend's parameters.</summary>
    public int Redundancy => Count - Design.Length;

    /// <summary>Whether the observations determine every parameter of the trend.</summary>
    public bool DeterminesTrend => Redundancy >= 0 && ThinQr.Factorise(Design).Independence > LeastIndependence;

    /// <summary>The problem of these rows alone, in their order.</summary>
    public CollocationProblem Take(int[] rows) =>
        this with
        {
            Sites = Sites.Take(rows),
            Values = Vectors.Take(Values, rows),
            Design = Array.ConvertAll(Design, column => Vectors.Take(column, rows)),
            Noise = Noise.Take(rows),
        };

    /// <summary>The residuals of the trend fitted by ordinary least squares.</summary>
    public double[] TrendResiduals()
    {
        double[] residuals = [.. Values];
        ThinQr.Factorise(Design).Project(residuals);
        return residuals;
    }
}
