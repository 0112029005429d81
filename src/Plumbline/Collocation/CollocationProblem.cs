using Plumbline.Numerics;

namespace Plumbline.Collocation;

/// <summary>The known parts of l = A x + s + n.</summary>
/// <param name="Sites">Where the signal s is observed.</param>
/// <param name="Values">l.</param>
/// <param name="Design">The columns of A.</param>
/// <param name="Noise">The covariance of n, up to a factor.</param>
internal sealed record CollocationProblem(Sites Sites, double[] Values, double[][] Design, NoiseCovariance Noise)
{
    public int Count => Values.Length;

    /// <summary>1 for a scalar field, and 2 for a field of vectors.</summary>
    public int RowsPerPlace { get; init; } = 1;

    public int Redundancy => Count - Design.Length;

    /// <summary>Whether the observations determine every parameter of the trend.</summary>
    public bool DeterminesTrend => Redundancy >= 0 && FactoriseDesign().Independence > 1e-8;

    public CollocationProblem Take(int[] rows) =>
        new(
            Sites.Take(rows),
            Vectors.Take(Values, rows),
            [.. Design.Select(column => Vectors.Take(column, rows))],
            Noise.Take(rows)
        )
        {
            RowsPerPlace = RowsPerPlace,
        };

    /// <summary>The residuals of the trend fitted by ordinary least squares.</summary>
    public double[] TrendResiduals()
    {
        double[] residuals = [.. Values];
        FactoriseDesign().Project(residuals);
        return residuals;
    }

    private ThinQr FactoriseDesign() => ThinQr.Factorise(Design);
}
